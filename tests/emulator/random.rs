use std::time::Duration;

use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::spi::{Operation, SpiDevice};
use fastrand::Rng;
use inkplane::emulator::trace::{self, Event};
use inkplane::emulator::{Emulator, Fault, RamBehavior, command_name};
use inkplane::panel;

use crate::host::*;
use crate::mutation::mutate;
use crate::traces::{encodings, events};

fn parameters(rng: &mut Rng) -> Vec<u8> {
    let length = if rng.u8(..10) == 0 {
        rng.usize(..2000)
    } else {
        rng.usize(..11)
    };
    (0..length)
        .map(|_| [0, 1, 0xff, 0xa5, rng.u8(..), rng.u8(..)][rng.usize(..6)])
        .collect()
}

#[test]
fn no_commands_pins_or_faults_panic_any_controller() {
    for (seed, &spec) in panel::ALL.iter().enumerate() {
        let mut rng = Rng::with_seed(seed as u64);
        let host = Host(Emulator::new(spec));
        host.inject(Fault::RamAfterDifferential(RamBehavior::Swap));
        let known: Vec<u8> = (0..=255)
            .filter(|&opcode| command_name(spec.controller(), opcode).is_some())
            .collect();
        for _ in 0..6000 {
            let mut bytes = parameters(&mut rng);
            match rng.u8(..100) {
                0 => host.pulse(rng.u32(..30)),
                1 => {
                    _ = host
                        .power()
                        .set_state(rng.bool().into())
                        .and(host.power().set_high())
                }
                2 => host.inject(Fault::BrownOutAt {
                    after: rng.u64(..50),
                }),
                3 if rng.bool() => host.play(&Event::Select([rng.u8(..8) > 0, rng.bool()])),
                3 => _ = host.busy().is_high(),
                4 => _ = host.send(rng.u8(..), &bytes),
                5..=7 => {
                    let mut spi = if rng.bool() {
                        host.spi()
                    } else {
                        host.spi_three_wire()
                    };
                    let (mut read, mut other) = (parameters(&mut rng), parameters(&mut rng));
                    let mut operations = [
                        Operation::Transfer(&mut read, &known),
                        Operation::DelayNs(5),
                        Operation::TransferInPlace(&mut bytes),
                        Operation::Read(&mut other),
                    ];
                    spi.transaction(&mut operations[rng.usize(..4)..]).unwrap();
                }
                8..=15 => _ = host.read(known[rng.usize(..known.len())], bytes.len()),
                16..=18 if host.is_asleep() => _ = host.run("reset"),
                16..=18 => _ = host.run("wait 04 wait 91"),
                19..=22 if command_name(spec.controller(), 0x7f).is_some() => {
                    _ = host.run("wait 22:ff 20")
                }
                19..=22 => _ = host.run("wait 04 wait 12"),
                _ => {
                    _ = host
                        .run("wait")
                        .send(known[rng.usize(..known.len())], &bytes)
                }
            }
        }
        assert!(host.stats().refreshes > 20, "{}", spec.name());
        assert_eq!(
            host.glass().pixels().count() as u32,
            spec.size().width * spec.size().height
        );
    }
}

#[test]
fn extreme_settings_saturate_the_clock() {
    let host = ultrachip();
    host.configure(|setup| {
        setup.spi_hz = 0;
        setup.internal_temperature_c = f32::NAN;
        setup.measured_vcom = inkplane::Millivolts(i16::MIN);
        setup.shortest_reset = Duration::MAX;
        setup.delay_tick = Duration::MAX;
    });
    host.inject(Fault::FailFrom { after: u64::MAX });
    host.inject(Fault::Stall {
        after: 9,
        time: Duration::MAX,
    });
    host.inject(Fault::BusyLate(Duration::MAX));
    host.inject(Fault::RefreshTakes(Duration::MAX));
    host.run("80:01 wait 12 wait reset").advance(Duration::MAX);
    assert_eq!(host.read(0x40, 1), [0]);
    assert_eq!(host.now(), Duration::from_nanos(u64::MAX));
}

#[test]
fn damaged_files_give_events_or_an_error_with_a_line_inside_the_file() {
    let samples = [
        "# inkplane trace version 1\nreset\ncmd 04\nwait\ncmd 10\ndata ff 00 3c\ndelay 18446744073709551615\ncmd 12\n",
        "Time [s],MOSI,DC,RST\n0,,,0\n0.5,0x04,0,1\n\"1,5\",10,0,1\n1e300,ff,1,1\n1e301,12,0,1\n",
        "# inkplane trace version 2\nreset\nchip 0 1\ncmd 04\nwait\ncmd 13\ndata 00 0f\ndelay 0.5\ncmd 12\n",
        "title\nDC;Data\n0;4\n0;16\n1;255\n0;18\n",
    ];
    let files: Vec<_> = samples.into_iter().flat_map(encodings).collect();
    mutate(&files, 20_000, 1_000..19_000, |file| {
        let read = events(file);
        assert_eq!(
            Host::new("gdew0102t4").replay(file).err(),
            read.clone().err()
        );
        let is_clear = |error: &trace::Error| {
            error.line() <= Some(file.len() as u64) && error.to_string().len() < 400
        };
        read.inspect_err(|error| assert!(is_clear(error))).is_ok()
    });
}

#[test]
fn any_events_survive_being_written_and_read() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..200 {
        let written: Vec<_> = (0..rng.usize(1..30))
            .map(|_| match rng.u8(..6) {
                0 => Event::Reset,
                4 => Event::Select([rng.bool(), rng.bool()]),
                1 => Event::Wait,
                2 => Event::Command(rng.u8(..)),
                3 => Event::Delay(ms(rng.u64(..))),
                _ => Event::Data((0..rng.usize(1..=32)).map(|_| rng.u8(..)).collect()),
            })
            .collect();
        assert_eq!(events(trace::to_text(&written)).unwrap(), written);
    }
}
