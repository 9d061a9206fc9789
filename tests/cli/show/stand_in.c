/* A Raspberry Pi with a panel, for LD_PRELOAD. It answers the spidev and GPIO v2 calls on ordinary
 * files, plays BUSY, and makes every sleep instant. A chip's file holds its label, and an I2C bus's
 * file holds the EEPROM on it.
 *
 * It appends what the panel hears to `trace`, and what the lines do to `lines`, in the current
 * folder. `setting` reads the variables that describe the board. */
#define _GNU_SOURCE
#include <asm/ioctls.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <linux/spi/spidev.h>
#include <signal.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

enum { LINES = 54, FILES = 1024, SPIDEV_BUFFER = 4096, NONE = -1 };
enum { SOLOMON_RESET = 0x12, SOLOMON_STEPS = 0x22, SOLOMON_RUN = 0x20, SOLOMON_DISPLAY_STEP = 0x04 };
enum { POWER_OFF = 0x02, POWER_ON = 0x04, REFRESH = 0x12 };
static const int64_t MS = 1000000, SECOND = 1000000000;

static int64_t slept, busy_until;
static bool level[LINES], claimed[LINES], is_refreshing, is_stuck;
/* The line behind each descriptor, plus one. */
static int line_of[FILES];
static int command, solomon_steps, selected = NONE;

static long setting(const char *name) {
    const char *value = getenv(name);
    return value ? atol(value) : NONE;
}

static FILE *trace(void) {
    static FILE *file;
    return file ? file : (file = fopen("trace", "a"));
}

static void log_line(const char *format, ...) {
    static FILE *file;
    file = file ? file : fopen("lines", "a");
    va_list values;
    va_start(values, format);
    vfprintf(file, format, values);
    va_end(values);
    fflush(file);
}

static int fail(int error) {
    errno = error;
    return -1;
}

int clock_gettime(clockid_t clock, struct timespec *time) {
    int64_t now = setting(clock == CLOCK_REALTIME ? "WALL_S" : "UPTIME_S") * SECOND + slept;
    *time = (struct timespec){now / SECOND, now % SECOND};
    return 0;
}

int nanosleep(const struct timespec *time, struct timespec *left) {
    (void)left;
    int64_t pause = time->tv_sec * SECOND + time->tv_nsec;
    slept += pause;
    fprintf(trace(), "delay %lld\n", (long long)((pause + MS - 1) / MS));
    return 0;
}

int clock_nanosleep(clockid_t clock, int flags, const struct timespec *time, struct timespec *left) {
    struct timespec pause = *time, now;
    if (flags & TIMER_ABSTIME) {
        clock_gettime(clock, &now);
        pause = (struct timespec){time->tv_sec - now.tv_sec, time->tv_nsec - now.tv_nsec};
    }
    return nanosleep(&pause, left);
}

static void hear_command(void) {
    bool is_solomon = setting("BUSY_LEVEL") == 1;
    bool is_run = is_solomon && command == SOLOMON_RUN;
    if (is_solomon ? is_run && solomon_steps & SOLOMON_DISPLAY_STEP : command == REFRESH) {
        busy_until = slept + setting("REFRESH_MS") * MS;
        is_refreshing = true;
        is_stuck = setting("STICKS") == 1;
    } else if (is_solomon ? is_run || command == SOLOMON_RESET : command == POWER_ON || command == POWER_OFF) {
        busy_until = slept + 20 * MS;
    }
}

/* A select that the program has not claimed is the SPI device's own, or is not connected. */
static int selects(void) {
    long first = setting("FIRST_SELECT"), second = setting("SECOND_SELECT");
    bool has_first = first == NONE || (claimed[first] && !level[first]);
    return has_first | (second != NONE && claimed[second] && !level[second]) << 1;
}

static int transfer(const struct spi_ioc_transfer *message) {
    const uint8_t *bytes = (const uint8_t *)(uintptr_t)message->tx_buf;
    long power = setting("POWER");
    if (message->len > SPIDEV_BUFFER) return fail(EMSGSIZE);
    if (!selects() || (power != NONE && !level[power])) return message->len;
    if (setting("SECOND_SELECT") != NONE && selects() != selected) {
        selected = selects();
        fprintf(trace(), "chip%s%s\n", selected & 1 ? " 0" : "", selected & 2 ? " 1" : "");
    }
    if (level[setting("DC")]) {
        fputs("data", trace());
        for (uint32_t at = 0; at < message->len; at++) fprintf(trace(), " %02x", bytes[at]);
        fputs("\n", trace());
        if (command == SOLOMON_STEPS) solomon_steps = bytes[0];
        return message->len;
    }
    for (uint32_t at = 0; at < message->len; at++) {
        fprintf(trace(), "cmd %02x\n", command = bytes[at]);
        hear_command();
    }
    return message->len;
}

static bool read_busy(void) {
    if (setting("BUSY_FIXED") != NONE) return setting("BUSY_FIXED");
    bool is_in_reset = claimed[setting("RESET")] && !level[setting("RESET")];
    bool is_busy = is_stuck || is_in_reset || slept < busy_until;
    if (is_refreshing && setting("SIGNAL") != NONE && slept > busy_until - setting("REFRESH_MS") * MS / 2) {
        is_refreshing = false;
        fflush(trace());
        /* A test that runs in the background inherits some signals as ignored. */
        signal(setting("SIGNAL"), SIG_DFL);
        kill(getpid(), setting("SIGNAL"));
    }
    if (!is_busy) fputs("wait\n", trace());
    return is_busy == setting("BUSY_LEVEL");
}

static void drive(int line, bool high) {
    if (line == setting("RESET") && high && !level[line] && claimed[line]) {
        fputs("reset\n", trace());
        is_stuck = false;
        busy_until = slept;
    }
    if (high != level[line] || !claimed[line]) log_line("%d %s\n", line, high ? "high" : "low");
    level[line] = high;
}

static int claim(int chip, struct gpio_v2_line_request *request) {
    uint32_t line = request->offsets[0];
    const struct gpio_v2_line_config_attribute *first = &request->config.attrs[0];
    char label[GPIO_MAX_NAME_SIZE] = "";
    if (request->num_lines != 1 || line >= LINES || pread(chip, label, sizeof label - 1, 0) < 0) return fail(EINVAL);
    if (claimed[line] || line == setting("HELD")) return fail(EBUSY);
    log_line("%u of %s\n", line, label);
    if (request->config.flags & GPIO_V2_LINE_FLAG_OUTPUT) {
        drive(line, first->attr.id == GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES && first->attr.values & first->mask & 1);
    }
    claimed[line] = true;
    request->fd = dup(chip);
    line_of[request->fd] = line + 1;
    return 0;
}

/* Answers only an address of zero and a read, in one transaction. */
static int read_eeprom(int file, const struct i2c_rdwr_ioctl_data *transfer) {
    const struct i2c_msg *ask = &transfer->msgs[0], *reply = &transfer->msgs[1];
    if (transfer->nmsgs != 2 || ask->addr != 0x50 || reply->addr != 0x50) return fail(EINVAL);
    if (ask->len != 2 || ask->buf[0] || ask->buf[1] || !(reply->flags & I2C_M_RD)) return fail(EINVAL);
    return pread(file, reply->buf, reply->len, 0) == reply->len ? 2 : fail(EREMOTEIO);
}

static int answer(int file, uint32_t request, void *argument) {
    struct gpio_v2_line_values *values = argument;
    struct gpio_v2_line_info *line = argument;
    struct gpiochip_info *chip = argument;
    switch (request) {
    case SPI_IOC_WR_MODE:
        return *(uint8_t *)argument == SPI_MODE_0 ? 0 : fail(EINVAL);
    case SPI_IOC_WR_BITS_PER_WORD:
        return *(uint8_t *)argument == 8 ? 0 : fail(EINVAL);
    case SPI_IOC_WR_MAX_SPEED_HZ:
        return 0;
    case SPI_IOC_MESSAGE(1):
        return transfer(argument);
    case I2C_RDWR:
        return read_eeprom(file, argument);
    case GPIO_GET_CHIPINFO_IOCTL:
        *chip = (struct gpiochip_info){.lines = LINES};
        return pread(file, chip->label, sizeof chip->label - 1, 0) > 0 ? 0 : fail(ENOTTY);
    case GPIO_V2_GET_LINEINFO_IOCTL:
        if (line->offset == setting("HELD")) {
            line->flags = GPIO_V2_LINE_FLAG_USED;
            snprintf(line->consumer, sizeof line->consumer, "%s", getenv("HOLDER"));
        }
        return line->offset < LINES ? 0 : fail(EINVAL);
    case GPIO_V2_GET_LINE_IOCTL:
        return claim(file, argument);
    case GPIO_V2_LINE_GET_VALUES_IOCTL:
        values->bits = line_of[file] - 1 == setting("BUSY") && read_busy();
        return 0;
    case GPIO_V2_LINE_SET_VALUES_IOCTL:
        if (!line_of[file]) return fail(EINVAL);
        drive(line_of[file] - 1, values->bits & values->mask & 1);
        /* A signal may end the program without flushing. */
        fflush(trace());
        return 0;
    default:
        /* Version 1 of GPIO too. */
        return fail(ENOTTY);
    }
}

/* gpiocdev takes only a chip that is in /dev. So each chip's file is said to be there, and every
 * chip in /dev is opened in the folder `dev`, which keeps real chips out of reach. */
char *realpath(const char *path, char *result) {
    char *(*real)(const char *, char *) = dlsym(RTLD_NEXT, "realpath");
    const char *name = strstr(path, "dev/gpiochip");
    if (!name || result) return real(path, result);
    return asprintf(&result, "/%s", name) < 0 ? NULL : result;
}

int open64(const char *path, int flags, ...) {
    va_list rest;
    va_start(rest, flags);
    mode_t mode = flags & O_CREAT ? va_arg(rest, mode_t) : 0;
    va_end(rest);
    return openat(AT_FDCWD, strstr(path, "/dev/gpiochip") == path ? path + 1 : path, flags, mode);
}

/* No such call reaches the kernel, so no real device can be driven. */
int ioctl(int file, unsigned long request, ...) {
    va_list rest;
    va_start(rest, request);
    void *argument = va_arg(rest, void *);
    va_end(rest);
    struct stat status;
    if (file < FILES && !fstat(file, &status) && S_ISREG(status.st_mode)) return answer(file, request, argument);
    /* The standard library reads a child's pipes without blocking. */
    if (request == FIONBIO) return fcntl(file, F_SETFL, *(int *)argument ? O_NONBLOCK : 0);
    return fail(ENOTTY);
}
