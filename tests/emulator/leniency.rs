//! Vendors' slips, which only a replay gets away with.

use inkplane::emulator::{Emulator, Leniency, Misuse, Slip};
use inkplane::panel::{Badger2040, Gdew029t5};

use crate::host::Host;

/// It powers on, does not wait, and never powers off.
const HASTY: &str = "cmd 04\ncmd 50\ndata 97\n";
const UNFORGIVEN: [Misuse; 2] = [
    Misuse::CommandWhileBusy { command: 0x50 },
    Misuse::LeftPowered,
];

fn replayed(emulator: Emulator, leniency: Option<Leniency>) -> (Vec<Misuse>, Vec<Slip>) {
    emulator.configure(|setup| setup.leniency = leniency.unwrap_or(setup.leniency));
    emulator.replay(HASTY.as_bytes()).unwrap();
    (emulator.finish(), emulator.tolerated_slips())
}

#[test]
fn a_replay_overlooks_a_slip_on_the_panel_whose_driver_has_it_and_says_so() {
    let slips = vec![Slip::CommandWhilePoweringOn, Slip::NoPowerOff];
    assert_eq!(replayed(Emulator::new(Badger2040), None), (vec![], slips));
    let strict = (UNFORGIVEN.to_vec(), vec![]);
    assert_eq!(
        replayed(Emulator::new(Badger2040), Some(Leniency::Never)),
        strict
    );
    assert_eq!(replayed(Emulator::new(Gdew029t5), None), strict);
}

#[test]
fn a_running_driver_gets_no_leniency_even_after_a_replay() {
    let host = Host::new("badger2040");
    host.replay("reset\n".as_bytes()).unwrap();
    assert_eq!(host.run("04 50:97").finish(), UNFORGIVEN);
    assert_eq!(host.tolerated_slips(), []);

    host.configure(|setup| setup.leniency = Leniency::Always);
    assert_eq!(host.run("reset 04 50:97").finish(), []);
}
