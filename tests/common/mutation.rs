//! Feeding a parser seeded mutations of valid files.
//!
//! The test runs again in a process of its own, so that a hang or a vast allocation fails it too.
//! `INKPLANE_MUTATION_SECONDS` repeats it with further seeds for that long.

use std::any::type_name_of_val;
use std::format;
use std::ops::Range;
use std::process::Command;
use std::string::String;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::vec::Vec;
use std::{env, panic, process, thread};

use fastrand::Rng;

/// Set in the second process.
const SEED: &str = "INKPLANE_MUTATION_SEED";
const MOST_KIB: u32 = 256 << 10;
/// Thousands of times what a file takes.
const HANG: Duration = Duration::from_secs(120);

/// Gives `accepts` `rounds` mutations of `files`. The count that it accepts must be in `expected`.
pub fn mutate(
    files: &[Vec<u8>],
    rounds: usize,
    expected: Range<usize>,
    mut accepts: impl FnMut(&[u8]) -> bool,
) {
    let seed: u64 = match env::var(SEED) {
        Ok(seed) => seed.parse().unwrap(),
        Err(_) if cfg!(target_os = "linux") => {
            let (_, path) = type_name_of_val(&accepts).split_once("::").unwrap();
            return run_confined(path.trim_end_matches("::{{closure}}"), rounds);
        }
        Err(_) => 0,
    };
    let (beat, beats) = mpsc::channel::<Vec<u8>>();
    thread::spawn(move || {
        let mut file = Vec::new();
        loop {
            match beats.recv_timeout(HANG) {
                Ok(next) => file = next,
                Err(RecvTimeoutError::Disconnected) => return,
                Err(RecvTimeoutError::Timeout) => break,
            }
        }
        std::eprintln!("no end with {}", file.escape_ascii());
        process::exit(1);
    });
    let (mut rng, mut accepted) = (Rng::with_seed(seed), 0);
    for file in files.iter().cycle().take(rounds) {
        let file = mutated(file, &mut rng);
        beat.send(file.clone()).unwrap();
        let outcome = panic::catch_unwind(panic::AssertUnwindSafe(|| accepts(&file)));
        accepted += usize::from(outcome.unwrap_or_else(|_| panic!("{}", file.escape_ascii())));
    }
    assert!(expected.contains(&accepted), "{accepted} accepted");
}

fn run_confined(test: &str, rounds: usize) {
    let script = format!("ulimit -d {MOST_KIB}; exec \"$0\" --exact {test} --nocapture");
    let seconds = env::var("INKPLANE_MUTATION_SECONDS").map_or(0, |it| it.parse().unwrap());
    let start = Instant::now();
    for seed in 0.. {
        let mut shell = Command::new("sh");
        shell.args(["-c", &script]).arg(env::current_exe().unwrap());
        let output = shell.env(SEED, format!("{seed}")).output().unwrap();
        let [out, errors] = [&output.stdout, &output.stderr].map(|it| String::from_utf8_lossy(it));
        assert!(out.contains("ok. 1 passed"), "seed {seed}: {out}{errors}");
        if start.elapsed().as_secs() >= seconds {
            return std::println!("{test}: {} mutations", (seed + 1) * rounds);
        }
    }
}

/// Makes a few changes, half of them in the header.
pub fn mutated(file: &[u8], rng: &mut Rng) -> Vec<u8> {
    const EDGES: [&[u8]; 8] = [
        b"\0\0\0\0",
        b"\xff\xff\xff\xff",
        b"\xff\xff\xff\x7f",
        b"\0\0\0\x80",
        b"18446744073709551615",
        b"1e308",
        b"-1",
        b"\"\n\x1b,",
    ];
    let mut file = file.to_vec();
    for _ in 0..rng.usize(1..4) {
        let reach = if rng.bool() {
            file.len().min(80)
        } else {
            file.len()
        };
        let (at, other) = (rng.usize(..reach), rng.usize(..file.len()));
        let (edge, end) = (
            rng.choice(EDGES).unwrap(),
            (at + rng.usize(..40)).min(file.len() - 1),
        );
        match rng.u8(..16) {
            0..3 => file[at] = rng.u8(..),
            3..6 => file[at] = rng.choice([0, 1, 2, 0x7f, 0x80, 0xff]).unwrap(),
            6..8 => file[at] ^= 1 << rng.u8(..8),
            8..10 => file[at] = file[other],
            10 => file
                .iter_mut()
                .skip(at)
                .zip(edge)
                .for_each(|(to, from)| *to = *from),
            11 => drop(file.splice(at..at, edge.iter().copied())),
            12 => drop(file.drain(at..end)),
            13 => drop(file.splice(other..other, file[at..end].to_vec())),
            14 => file.truncate(other + 1),
            _ => file.extend_from_within(other..),
        }
    }
    file
}
