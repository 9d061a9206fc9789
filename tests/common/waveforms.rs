//! Plain waveforms that move the emulator's ink, for any controller.

use inkplane::panel::{Controller, Spec};
use inkplane::waveform::{Hertz, Phases, black, red, rest, white};
use inkplane::{Millivolts, Refresh, Waveform, waveform};

pub const VOLTAGE: Millivolts = Millivolts(11_000);
pub const RED_VOLTAGE: Millivolts = Millivolts(4_200);

pub const fn phases(refresh: Refresh) -> Phases {
    Phases::new(refresh, VOLTAGE, Hertz(50))
}

const fn flashing(refresh: Refresh) -> Phases {
    phases(refresh)
        .to_white(const { &[black(20), white(20)] })
        .to_black(const { &[white(20), black(20)] })
}

const fn with_red(refresh: Refresh) -> Phases {
    flashing(refresh)
        .to_red(const { &[white(15), red(40)] })
        .with_red_voltage(RED_VOLTAGE)
}

const QUIET: Phases = phases(Refresh::Differential)
    .black_to_white(&[white(20), rest(1)])
    .white_to_black(&[black(20), rest(1)]);

/// The waveforms of `$phases` for the controller that `$chip` turns out to be at run time.
macro_rules! for_controller {
    ($chip:expr, $($phases:expr),+) => {
        for_controller!(@ $chip, ($($phases),+), Uc8151 Uc8151d Uc8176 Uc8276 Uc8253 Uc8179 Ssd1680 Ssd1680a Ssd1681 Ssd1683
            Uc8171 Il91874 Ssd1677 Ssd1675a Ssd1675b Ssd1619a Jd79653a)
    };
    (@ $chip:expr, $all:tt, $($name:ident)*) => {
        match $chip {
            $(inkplane::panel::Controller::$name => Some(for_controller!(@one $name, $all)),)*
            _ => None,
        }
    };
    (@one $name:ident, ($($phases:expr),+)) => {
        [$(inkplane::waveform!(inkplane::panel::Controller::$name, $phases)),+]
    };
}
pub(crate) use for_controller;

/// Whether [`working_waveform`] has one for this panel.
pub fn takes_waveforms(spec: &Spec) -> bool {
    use Controller::*;
    !super::is_colorful(spec)
        && !matches!(
            spec.controller(),
            Ssd1682 | Ssd1685 | Jd79656 | Il91874Like | Il0376f | Ssd2677 | Jd79686
        )
}

/// For the controllers that drive only black and white, and at 15 V or with two tables.
fn plain_waveform(controller: Controller, refresh: Refresh) -> Option<Waveform> {
    const fn flashing_at_15_v(refresh: Refresh) -> Phases {
        Phases::new(refresh, Millivolts(15_000), Hertz(50))
            .to_white(const { &[black(20), white(20)] })
            .to_black(const { &[white(20), black(20)] })
    }
    const QUIET_AT_15_V: Phases = Phases::new(Refresh::Differential, Millivolts(15_000), Hertz(50))
        .black_to_white(&[white(20), rest(1)])
        .white_to_black(&[black(20), rest(1)]);
    let with_banks = for_controller!(@ controller,
        (flashing_at_15_v(Refresh::Full), flashing_at_15_v(Refresh::Fast), QUIET_AT_15_V), Ssd1608 Il3895);
    let with_two = for_controller!(@ controller, (flashing(Refresh::Full), flashing(Refresh::Fast), QUIET), Uc8175);
    with_banks
        .or(with_two)
        .map(|waveforms| waveforms[refresh as usize])
}

/// A waveform for `refresh` on this panel. With `drives_red` it is one for all three inks.
pub fn working_waveform(spec: &Spec, refresh: Refresh, drives_red: bool) -> Waveform {
    if let Some(waveform) = plain_waveform(spec.controller(), refresh) {
        return waveform;
    }
    use Refresh::{Differential, Fast, Full};
    let Some([full, fast, full_red, fast_red, quiet]) = for_controller!(
        spec.controller(),
        flashing(Full),
        flashing(Fast),
        with_red(Full),
        with_red(Fast),
        QUIET
    ) else {
        assert_eq!(spec.controller(), Controller::Uc8159);
        // The emulator cannot decode these, and takes them to do their job.
        const LEVELS: &[u8] = &[1; 260];
        const TABLES: [&[u8]; 10] = [
            &[2; 220], LEVELS, LEVELS, LEVELS, LEVELS, LEVELS, LEVELS, LEVELS, LEVELS, &[3; 200],
        ];
        return Waveform::new(refresh, &TABLES);
    };
    match (refresh, drives_red) {
        (Differential, _) => quiet,
        (Fast, true) => fast_red,
        (Fast, false) => fast,
        (_, true) => full_red,
        (_, false) => full,
    }
}
