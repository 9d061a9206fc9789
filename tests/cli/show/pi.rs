//! The real binary on a stand-in Raspberry Pi: see `stand_in.c`.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus};
use std::sync::LazyLock;

use embedded_hal::digital::PinState;
use image::{Rgb, RgbImage};
use inkplane::panel::{self, Refresh, Spec};

use crate::desk::{BLACK, Desk, RED, WHITE};

pub const HOUR_S: i64 = 3600;

static STAND_IN: LazyLock<PathBuf> = LazyLock::new(|| {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cli/show/stand_in.c");
    let library = Path::new(env!("CARGO_TARGET_TMPDIR")).join("stand_in.so");
    // Another test process may have it loaded.
    let draft = library.with_extension(std::process::id().to_string());
    let mut compiler = Command::new("cc");
    compiler.args(["-shared", "-fPIC", "-O1", "-o"]);
    let status = compiler.args([&draft, &source]).arg("-ldl").status();
    assert!(status.expect("these tests need a C compiler").success());
    fs::rename(draft, &library).unwrap();
    library
});

pub struct Pi {
    pub desk: Desk,
    pub panel: &'static Spec,
    /// Added to each `show`.
    pub options: String,
    /// The stand-in's variables, which last from run to run.
    pub settings: BTreeMap<&'static str, i64>,
    pub holder: &'static str,
}

pub struct Shown {
    pub status: ExitStatus,
    pub output: String,
    pub messages: String,
    /// What the panel heard in this run.
    pub trace: String,
    pub lines: String,
}

impl Pi {
    /// With a Waveshare HAT, and an early kernel of the Pi 5, whose header is not the first chip.
    pub fn new(panel: &str) -> Self {
        let (desk, panel) = (Desk::new(), panel::find(panel).unwrap());
        fs::create_dir(desk.path("dev")).unwrap();
        desk.write("dev/spidev0.0", "");
        desk.write("dev/gpiochip0", "gpio-brcmstb@107d508500");
        desk.write("dev/gpiochip4", "pinctrl-rp1");
        desk.write("whole.trace", "# inkplane trace version 2\n");
        let is_solomon = panel.controller().to_string().starts_with("SSD16");
        let mut settings = BTreeMap::from([
            ("DC", 25),
            ("RESET", 17),
            ("BUSY", 24),
            ("POWER", 18),
            ("BUSY_LEVEL", is_solomon.into()),
            (
                "REFRESH_MS",
                panel.refresh_ms(Refresh::Full).unwrap().into(),
            ),
            ("WALL_S", 1_800_000_000),
            ("UPTIME_S", HOUR_S),
        ]);
        if panel.chip_selects() > 1 {
            settings.extend([("FIRST_SELECT", 8), ("SECOND_SELECT", 7)]);
        }
        Self {
            desk,
            panel,
            options: "--board waveshare --state state".into(),
            settings,
            holder: "",
        }
    }

    /// Lets time pass since the start of the last run.
    pub fn pass(&mut self, seconds: i64) {
        for clock in ["WALL_S", "UPTIME_S"] {
            *self.settings.get_mut(clock).unwrap() += seconds;
        }
    }

    /// A picture in the panel's inks, with a bar at each side whose length is `number`.
    pub fn picture(&self, number: u32) -> RgbImage {
        let (width, height) = self.panel.size().into();
        let color: Rgb<u8> = if self.panel.inks().has_color() {
            RED
        } else {
            BLACK
        };
        RgbImage::from_fn(width, height, |x, y| match (x.min(width - 1 - x), y) {
            (8..24, _) if y < 4 * number => BLACK,
            (_, 70..80) if x > 30 => color,
            _ => WHITE,
        })
    }

    pub fn show(&self, number: u32) -> Shown {
        self.desk.save("in.png", &self.picture(number));
        self.run(&format!("show in.png --panel {}", self.panel.name()))
    }

    pub fn run(&self, command: &str) -> Shown {
        self.desk.write("trace", "");
        self.desk.write("lines", "");
        let devices = "--spi dev/spidev0.0 --gpio dev --i2c dev/i2c-1";
        let output = (self.desk)
            .command(&format!("{command} {devices} {}", self.options))
            .env("LD_PRELOAD", &*STAND_IN)
            .env("HOLDER", self.holder)
            .envs(
                self.settings
                    .iter()
                    .map(|(name, value)| (name, value.to_string())),
            )
            .output()
            .unwrap();
        let text = |name: &str| String::from_utf8(self.desk.read(name)).unwrap();
        self.desk
            .write("whole.trace", text("whole.trace") + &text("trace"));
        Shown {
            status: output.status,
            output: String::from_utf8(output.stdout).unwrap(),
            messages: String::from_utf8(output.stderr).unwrap(),
            trace: text("trace"),
            lines: text("lines"),
        }
    }

    /// A run that must succeed, and say `report`.
    #[track_caller]
    pub fn shows(&self, number: u32, report: &str) -> Shown {
        let shown = self.show(number);
        let is_right = shown.status.success() && shown.messages.contains(report);
        assert!(
            is_right,
            "{}: no `{report}` in {}",
            self.panel.name(),
            shown.messages
        );
        shown
    }

    /// All runs so far, replayed strictly, leave this picture and no high voltage.
    #[track_caller]
    pub fn assert_glass(&self, number: u32) {
        let name = self.panel.name();
        let replay = format!("replay whole.trace --panel {name} --out glass.png --strict");
        let output = self.desk.run(&replay);
        assert!(
            output.status.success(),
            "{name}: {}",
            String::from_utf8_lossy(&output.stdout)
        );
        assert!(
            self.desk.picture("glass.png") == self.picture(number),
            "{name}"
        );
    }
}

impl Shown {
    pub fn last_level(&self, line: u32) -> Option<PinState> {
        let prefix = format!("{line} ");
        let mut events = self
            .lines
            .lines()
            .rev()
            .filter_map(|it| it.strip_prefix(&prefix));
        events.find_map(|event| match event {
            "high" => Some(PinState::High),
            "low" => Some(PinState::Low),
            _ => None,
        })
    }

    /// The seconds that it slept before anything reached the panel.
    pub fn rest_s(&self) -> u64 {
        let delays = self
            .trace
            .lines()
            .map_while(|line| line.strip_prefix("delay "));
        delays.map(|ms| ms.parse::<u64>().unwrap()).sum::<u64>() / 1000
    }
}
