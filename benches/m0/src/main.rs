//! Instruction counts on Cortex-M0. `benches/m0/run` builds this and runs it under QEMU.

#![no_std]
#![no_main]

extern crate alloc;

mod counter;
#[path = "../../updates/mod.rs"]
mod updates;
#[path = "../../workloads/mod.rs"]
mod workloads;

use alloc::vec::Vec;

use cortex_m_semihosting::{debug, hprintln};
use embedded_alloc::LlffHeap;
use inkplane::TriColor;
use panic_semihosting as _;

use counter::instructions;
use updates::{Traffic, Update};
use workloads::targets::{Inkplane, Spectra, Target, Turn, Waveshare, Weact};

/// Only the input and the checks allocate.
#[global_allocator]
static HEAP: LlffHeap = LlffHeap::empty();

/// The instructions of each workload. The first target leaves its pictures in `pictures`, and the
/// others must draw the same.
#[inline(never)]
fn count<T: Target>(turn: Turn, pictures: &mut Vec<u32>) -> [u32; workloads::ALL.len()] {
    let mut target: T = T::blank();
    let input = target.input(turn);
    core::array::from_fn(|number: usize| {
        let (name, workload) = workloads::ALL[number];
        target.turn(turn);
        workloads::prepare(workload, &mut target);
        let count: u32 = instructions(|| workloads::draw(workload, &mut target, &input));
        let picture: u32 = target.glass().fold(0, hash);
        if pictures.len() == number {
            pictures.push(picture);
        }
        assert!(
            picture == pictures[number],
            "{} draws {name} differently",
            T::NAME
        );
        count
    })
}

/// A step of FNV-1a.
fn hash(hash: u32, ink: TriColor) -> u32 {
    (hash ^ ink as u32).wrapping_mul(0x0100_0193)
}

fn drawing() {
    let names: [&str; 4] = [Inkplane::NAME, Waveshare::NAME, Weact::NAME, Spectra::NAME];
    hprintln!(
        "{:14}{:>10}{:>15}{:>18}{:>13}  fastest peer / inkplane",
        "instructions",
        names[0],
        names[1],
        names[2],
        names[3]
    );
    let counts = [Turn::Deg0, Turn::Deg90].map(|turn: Turn| {
        let pictures: &mut Vec<u32> = &mut Vec::new();
        let ours = count::<Inkplane>(turn, pictures);
        let peers = [count::<Waveshare>, count::<Weact>, count::<Spectra>]
            .map(|count| count(turn, pictures));
        (turn, ours, peers)
    });
    for (number, (name, _)) in workloads::ALL.into_iter().enumerate() {
        for (turn, ours, peers) in &counts {
            let (ours, [a, b, c]) = (ours[number], peers.map(|counts| counts[number]));
            let ratio: f32 = a.min(b).min(c) as f32 / ours as f32;
            let group = alloc::format!("{name}-{}", *turn as u8);
            hprintln!(
                "{:14}{:10}{:15}{:18}{:13}{:8.2}",
                group,
                ours,
                a,
                b,
                c,
                ratio
            );
        }
    }
}

fn flushes() {
    hprintln!(
        "\n{:24}{:18}{:>13}{:>8}{:>14}{:>8}",
        "update",
        "driver",
        "instructions",
        "bytes",
        "transactions",
        "pixels"
    );
    updates::each(&mut |Update {
                            group,
                            driver,
                            pixels,
                            traffic,
                            run,
                        }| {
        let (
            count,
            Traffic {
                bytes,
                transactions,
            },
        ) = (instructions(run), traffic);
        hprintln!(
            "{:24}{:18}{:13}{:8}{:14}{:8}",
            group,
            driver,
            count,
            bytes,
            transactions,
            pixels
        );
    });
}

#[cortex_m_rt::entry]
fn main() -> ! {
    // SAFETY: nothing else uses the 3 MiB above the statics. The stack has the rest of the RAM.
    unsafe { HEAP.init(cortex_m_rt::heap_start() as usize, 3 << 20) };
    counter::start();
    drawing();
    flushes();
    debug::exit(debug::EXIT_SUCCESS);
    unreachable!("QEMU has exited");
}
