use std::time::Duration;

use embedded_hal::digital::OutputPin;
use embedded_hal::spi::SpiDevice;
use inkplane::TriColor::{Black, White};
use inkplane::emulator::Misuse::*;
use inkplane::emulator::{Emulator, Fault};
use inkplane::panel::Gdew042z15;

use crate::host::*;

#[test]
fn a_command_while_busy_is_ignored_with_its_data() {
    let host = ultrachip();
    host.run("12 71")
        .fill(0x10, 0)
        .run("wait 12 wait")
        .shows(mono);
    assert_eq!(host.take_misuse(), [CommandWhileBusy { command: 0x10 }]);
    assert_eq!(host.misuse(), []);
}

#[test]
fn a_command_in_deep_sleep_is_ignored() {
    let host = solomon();
    host.run("10:01 20 wait").shows(|_| White);
    assert_eq!(host.misuse(), [CommandWhileAsleep { command: 0x20 }]);
}

#[test]
fn a_command_in_reset_is_ignored() {
    let host = Host::new("gdew042z15");
    host.reset().set_low().unwrap();
    assert!(!host.run("04").is_powered());
    assert_eq!(host.misuse(), [CommandInReset { command: 0x04 }]);
}

#[test]
fn the_power_pin_loses_registers_and_ram() {
    let host = ultrachip();
    host.power().set_high().unwrap();
    assert!(host.is_powered());
    host.power().set_low().unwrap();
    assert!(!host.run("04").is_powered());
    host.power().set_high().unwrap();
    host.run("04 wait 12 wait");
    assert_eq!(host.last_refresh().unwrap().area, rect(0, 0, 96, 212));
    assert_eq!(
        host.misuse(),
        [CommandWithoutSupply { command: 0x04 }, UnwrittenRamShown]
    );
}

#[test]
fn data_needs_a_command() {
    let host = Host::new("gdew042z15");
    host.dc().set_high().unwrap();
    host.spi().write(&[0x04]).unwrap();
    assert_eq!(host.misuse(), [DataWithoutCommand]);
}

#[test]
fn the_uc8159_temperature_must_be_waited_for() {
    let host = uc8159();
    assert_eq!(host.read(0x40, 2), [0, 0]);
    assert_eq!(host.misuse(), [ReadWhileBusy { command: 0x40 }]);
}

#[test]
fn a_refresh_without_power_moves_no_ink() {
    for (host, script) in [
        (ultrachip(), "02 wait 12"),
        (ultrachip(), "00:8d 04 12"),
        (solomon(), "22:b4 20"),
    ] {
        assert_eq!(host.run(script).finish(), [RefreshWithoutPower]);
        host.shows(|_| White);
    }
}

#[test]
fn a_measurement_needs_power() {
    let misuse = solomon().run("15:04").misuse();
    assert_eq!(misuse, [MeasurementWithoutPower { command: 0x15 }]);
    let misuse = ultrachip().run("02 wait 80:11").misuse();
    assert_eq!(misuse, [MeasurementWithoutPower { command: 0x80 }]);
}

#[test]
fn a_solomon_refresh_needs_a_waveform() {
    let host = solomon();
    assert_eq!(host.run("22:c7 20").finish(), [RefreshWithoutWaveform]);
    host.shows(|_| White);
}

#[test]
fn the_flash_sleeps_through_a_reset_until_it_is_woken() {
    let host = uc8159();
    host.run("65:01 b9 65:00 reset 00:cf 04 wait 12 wait")
        .shows(|_| White);
    assert_eq!(host.take_misuse(), [FlashAsleep]);
    // Without access, the wake command never reaches the flash.
    assert_eq!(host.run("ab 12 wait").take_misuse(), [FlashAsleep]);
    host.run("65:01 ab 65:00 12 wait").shows(|_| Black);
    host.run("65:01 b9 65:00").inject(Fault::BrownOut);
    assert_eq!(host.run("04 wait 12 wait").misuse(), [UnwrittenRamShown]);
}

#[test]
fn a_short_waveform_table_is_reported() {
    let short = |command, expected, received| WaveformTooShort {
        command,
        expected,
        received,
    };
    let host = solomon();
    assert_eq!(
        host.send(0x32, &[1; 153]).run("22:c7 20").finish(),
        [short(0x32, 227, 153)]
    );

    let host = ultrachip();
    host.run("00:af")
        .send(0x20, &[1; 42])
        .send(0x22, &[1; 42])
        .send(0x23, &[1; 50]);
    assert_eq!(
        host.run("12").misuse(),
        [short(0x20, 44, 42), short(0x24, 42, 0)]
    );

    let host = uc8159();
    host.run("00:ef")
        .send(0x20, &[1; 220])
        .send(0x21, &[1; 260])
        .send(0x22, &[1; 259]);
    assert_eq!(host.run("12").misuse(), [short(0x22, 260, 259)]);
}

#[test]
fn unwritten_ram_shows_as_seeded_noise() {
    let glass = |seed| {
        let host = Host(Emulator::with_seed(Gdew042z15, seed));
        assert_eq!(host.run("04 wait 12 wait").misuse(), [UnwrittenRamShown]);
        host.glass()
    };
    assert_eq!(glass(1), glass(1));
    assert_ne!(glass(1), glass(2));
    assert!((25_000..35_000).contains(&glass(1).count(Black)));
}

#[test]
fn one_unwritten_byte_is_enough() {
    let host = Host::new("gdew042z15");
    host.fill(0x13, 0xff)
        .send(0x10, &[0; 14_999])
        .run("04 wait 12 wait");
    assert_eq!(host.misuse(), [UnwrittenRamShown]);
}

#[test]
fn deep_sleep_loses_an_ultrachips_ram() {
    let host = ultrachip();
    host.run("07:a5 reset 00:8f 61:6800d4 50:77 04 wait 12 wait");
    assert_eq!(host.misuse(), [UnwrittenRamShown]);
}

#[test]
fn the_old_picture_matters_only_to_a_differential_refresh() {
    let host = Host::new("waa0270a2");
    assert_eq!(host.plane(0x24, white).run("22:f7 20").finish(), []);
    assert_eq!(host.run("22:ff 20").finish(), [UnwrittenRamShown]);
}

#[test]
fn a_window_out_of_range_is_reported_when_it_is_used() {
    for window in [
        "90:006f0000000101",
        "90:000f000000d401",
        "90:100f0000000101",
        "90:000f0005000401",
    ] {
        let host = ultrachip();
        assert_eq!(host.run(window).run("91").misuse(), []);
        assert_eq!(
            host.run("10:00").misuse(),
            [WindowOutOfRange { command: 0x90 }],
            "{window}"
        );
    }
    for (script, command) in [
        ("44:1516 4e:15 24:0000", 0x44),
        ("45:00002801 4f:2801 24:00", 0x45),
        ("4e:20 26:00", 0x26),
    ] {
        assert_eq!(
            solomon().run(script).misuse(),
            [WindowOutOfRange { command }]
        );
    }
}

#[test]
fn a_reset_during_a_refresh_spoils_its_area() {
    let host = ultrachip();
    let window = rect(8, 0, 16, 100);
    host.run("12 wait 91 90:08170000006301 12")
        .advance(ms(1000));
    host.run("reset");
    assert_eq!(host.finish(), [RefreshInterrupted]);
    let glass = host.glass();
    assert!(wrong_pixels(&glass, mono) > 500);
    assert_shows(&glass, |at| {
        if window.contains(at) {
            glass.pixel(at).unwrap()
        } else {
            mono(at)
        }
    });
    let refresh = &host.refreshes()[1];
    assert!(refresh.interrupted);
    assert_eq!(refresh.duration.as_millis(), 1000);
}

#[test]
fn a_board_that_needs_a_long_reset_ignores_a_short_one() {
    let host = solomon();
    host.configure(|setup| setup.shortest_reset = ms(10));
    host.run("10:01").pulse(2_000);
    assert!(host.is_asleep());
    host.pulse(10_000);
    assert!(!host.is_asleep());
    assert_eq!(host.misuse(), [ResetTooShort { width: ms(2) }]);
}

#[test]
fn a_board_whose_reset_cuts_the_supply_needs_a_short_pulse() {
    let host = solomon();
    host.configure(|setup| setup.reset_cuts_supply_after = Some(Duration::from_millis(2)));
    host.pulse(2_000);
    assert_eq!(host.run("22:f7 20").finish(), []);
    host.pulse(2_001);
    assert_eq!(
        host.run("22:f7 20").finish(),
        [ResetCutSupply, UnwrittenRamShown]
    );
}

#[test]
fn programming_the_otp_is_reported() {
    assert_eq!(
        ultrachip().run("a0:a5 a1").misuse(),
        [0xa0, 0xa1].map(|command| OtpProgramming { command })
    );
    let expected = [0x08, 0x2a, 0x30, 0x36, 0x39].map(|command| OtpProgramming { command });
    assert_eq!(solomon().run("08 2a 30 36 39:03").misuse(), expected);
}

#[test]
fn only_the_ssd1683_programs_its_otp_with_two_more_commands() {
    assert_eq!(
        Host::new("gdey042t81").run("16 17").misuse(),
        [0x16, 0x17].map(|command| OtpProgramming { command })
    );
    assert_eq!(Host::new("gdey029t94").run("16 17").misuse(), []);
}

#[test]
fn high_voltage_at_the_end_of_a_run_is_reported() {
    let host = ultrachip();
    assert_eq!(host.run("12").finish(), [LeftPowered]);
    assert_eq!(host.run("02").finish(), []);
}

#[test]
fn the_misuse_and_refresh_logs_are_bounded() {
    let host = solomon();
    for _ in 0..1100 {
        host.run("22:f7 20 24 26 wait");
    }
    assert_eq!((host.misuse().len(), host.refreshes().len()), (100, 1024));
    assert_eq!(host.stats().refreshes, 1100);
}

#[test]
fn misuse_is_told_in_plain_words() {
    assert_eq!(
        CommandWhileBusy { command: 2 }.to_string(),
        "command 0x02 came while the controller was busy: wait for BUSY first"
    );
}

#[test]
fn deep_sleep_may_be_asked_for_twice() {
    assert_eq!(solomon().run("10:01 10:01").finish(), []);
    assert_eq!(ultrachip().run("07:a5 07:a5").finish(), []);
}
