use embedded_hal::digital::{InputPin, OutputPin, PinState};
use embedded_hal::spi::SpiDevice;
use inkplane::TriColor::{Black, White};
use inkplane::emulator::{Fault, Misuse, RamBehavior, WireError};

use crate::host::*;

fn each_kind_of_operation(host: &Host) -> [bool; 6] {
    use embedded_hal_async::digital::Wait;
    [
        host.dc().set_low().is_ok(),
        host.spi().write(&[0x71]).is_ok(),
        host.reset().set_high().is_ok(),
        host.power().set_high().is_ok(),
        host.busy().is_high().is_ok(),
        embassy_futures::block_on(host.busy().wait_for_high()).is_ok(),
    ]
}

#[test]
fn the_nth_operation_fails_once_or_from_then_on() {
    let host = ultrachip();
    for after in 0..6 {
        host.take_stats();
        host.inject(Fault::FailOnce { after });
        assert_eq!(
            each_kind_of_operation(&host),
            [0, 1, 2, 3, 4, 5].map(|n| n != after)
        );
        assert_eq!(host.stats().operations, 6);
        host.inject(Fault::FailFrom { after });
        assert_eq!(
            each_kind_of_operation(&host),
            [0, 1, 2, 3, 4, 5].map(|n| n < after)
        );
        host.clear_faults();
        assert_eq!(each_kind_of_operation(&host), [true; 6]);
    }
}

#[test]
fn a_failed_pin_write_leaves_the_level() {
    let host = ultrachip();
    host.inject(Fault::FailOnce { after: 0 });
    assert_eq!(host.power().set_low(), Err(WireError::Injected));
    assert!(host.is_powered());
}

#[test]
fn a_failed_transfer_delivers_none_or_part_of_its_bytes() {
    for (fault, black) in [
        (Fault::FailOnce { after: 0 }, 0),
        (Fault::FailPartway { after: 0, bytes: 3 }, 24),
    ] {
        let host = ultrachip();
        host.fill(0x10, 0xff).run("10").inject(fault);
        assert_eq!(host.spi().write(&[0; 10]), Err(WireError::Injected));
        assert_eq!(host.run("12 wait").glass().count(Black), black);
    }
}

#[test]
fn busy_sticks_at_either_level_while_the_controller_works_on() {
    for level in [PinState::Low, PinState::High] {
        let host = ultrachip();
        let read = || PinState::from(host.busy().is_high().unwrap());
        host.inject(Fault::BusyStuck(level));
        host.run("12");
        assert_eq!(read(), level);
        host.advance(ms(60_000));
        assert_eq!(read(), level);
        host.shows(mono);
        host.clear_faults();
        assert_eq!(read(), PinState::High);
    }
}

#[test]
fn a_late_busy_reads_idle_while_commands_are_already_refused() {
    let host = ultrachip();
    host.inject(Fault::BusyLate(ms(15)));
    host.run("12").advance(ms(14));
    assert!(host.busy().is_high().unwrap());
    assert_eq!(
        host.run("02").misuse(),
        [Misuse::CommandWhileBusy { command: 0x02 }]
    );
    host.advance(ms(1));
    assert!(host.busy().is_low().unwrap());
}

#[test]
fn a_refresh_can_be_made_to_take_40_seconds() {
    let host = uc8159();
    host.inject(Fault::RefreshTakes(ms(40_000)));
    host.run("12").advance(ms(39_999));
    assert!(host.busy().is_low().unwrap());
    host.shows(|_| White);
    host.advance(ms(1));
    assert!(host.busy().is_high().unwrap());
    host.shows(|_| Black);
}

#[test]
fn a_brown_out_cuts_a_refresh_short_and_is_not_the_drivers_fault() {
    let host = ultrachip();
    host.run("12").inject(Fault::BrownOut);
    assert!(host.busy().is_high().unwrap() && !host.is_powered());
    assert!(host.last_refresh().unwrap().interrupted);
    assert!(wrong_pixels(&host.glass(), mono) > 5000);
    assert_eq!(host.finish(), []);
    assert_eq!(host.run("04 wait 12").misuse(), [Misuse::UnwrittenRamShown]);
}

#[test]
fn a_brown_out_can_wait_for_the_nth_operation() {
    let host = ultrachip();
    host.inject(Fault::BrownOutAt { after: 2 });
    let powered = [(); 3].map(|()| host.dc().set_low().map(|()| host.is_powered()));
    assert_eq!(powered, [Ok(true), Ok(true), Ok(false)]);
}

#[test]
fn after_a_differential_refresh_the_rams_swap_copy_or_stay() {
    let rams = |name, behavior: Option<RamBehavior>, options| {
        let host = Host::new(name);
        if let Some(behavior) = behavior {
            host.inject(Fault::RamAfterDifferential(behavior));
        }
        host.run(options).run("24:aa 4e:00 26:55 20 wait");
        ["41:00 4e:00", "41:01 4e:00"].map(|choice| host.run(choice).read(0x27, 2)[1])
    };
    assert_eq!(rams("waa0270a2", Some(RamBehavior::Swap), ""), [0x55, 0xaa]);
    assert_eq!(rams("waa0270a2", Some(RamBehavior::Copy), ""), [0xaa, 0xaa]);
    assert_eq!(
        rams("waa0270a2", Some(RamBehavior::Neither), ""),
        [0xaa, 0x55]
    );
    assert_eq!(rams("waa0270a2", None, ""), [0x55, 0xaa]);
    assert_eq!(rams("waa0270a2", None, "22:f7"), [0xaa, 0x55]);
    assert_eq!(rams("gdey029t94", None, ""), [0xaa, 0x55]);
    assert_eq!(rams("gdey029t94", None, "37:000000000040"), [0x55, 0xaa]);
}

#[test]
fn the_three_ram_behaviours_apply_to_ultrachip_too() {
    // A second refresh with nothing written turns the change back only after a swap. A third,
    // to white, moves nothing if the old picture is still white or has become so.
    for (behavior, second, third) in [
        (RamBehavior::Swap, White, White),
        (RamBehavior::Copy, Black, White),
        (RamBehavior::Neither, Black, Black),
    ] {
        let host = Host::new("gdey037t03");
        host.inject(Fault::RamAfterDifferential(behavior));
        host.run("00:1f e0:02 e5:6e 04 wait")
            .fill(0x10, 0xff)
            .fill(0x13, 0);
        host.run("12 wait 12 wait").shows(|_| second);
        host.fill(0x13, 0xff).run("12 wait").shows(|_| third);
    }
}

#[test]
fn a_write_over_the_limit_fails_and_delivers_nothing() {
    let host = ultrachip();
    host.fill(0x10, 0xff).run("10").take_stats();
    host.configure(|setup| setup.largest_write = Some(255));
    assert_eq!(host.spi().write(&[0; 256]), Err(WireError::TooLong));
    assert_eq!(host.spi().write(&[0; 255]), Ok(()));
    assert_eq!(host.run("12 wait").glass().count(Black), 255 * 8);
    assert_eq!(host.stats().largest_write, 256);
}
