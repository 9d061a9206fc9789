//! The drawing workloads beside the peers, in time. `benches/ratios drawing` prints a table.

extern crate alloc;

mod workloads;

use std::time::Duration;

use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion};
use inkplane::TriColor;

use workloads::Workload;
use workloads::targets::{Inkplane, Spectra, Target, Turn, Waveshare, Weact};

fn picture<T: Target>(workload: Workload, turn: Turn) -> Vec<TriColor> {
    let mut target: T = T::blank();
    let input = target.input(turn);
    workloads::prepare(workload, &mut target);
    workloads::draw(workload, &mut target, &input);
    target.glass().collect()
}

/// `memset` is faster at some addresses than at others, so all frames get the same alignment.
#[repr(align(4096))]
struct Aligned<T>(T);

fn time<T: Target>(
    group: &mut BenchmarkGroup<'_, WallTime>,
    workload: Workload,
    turn: Turn,
    expected: &[TriColor],
) {
    assert!(
        picture::<T>(workload, turn) == expected,
        "{} draws {workload:?} differently",
        T::NAME
    );
    let target: &mut T = &mut Box::new(Aligned(T::blank())).0;
    let input = target.input(turn);
    group.bench_function(T::NAME, |bencher| {
        bencher.iter(|| workloads::draw(workload, target, &input));
    });
}

fn drawing(criterion: &mut Criterion) {
    for (name, workload) in workloads::ALL {
        for turn in [Turn::Deg0, Turn::Deg90] {
            let expected: Vec<TriColor> = picture::<Spectra>(workload, turn);
            let mut group = criterion.benchmark_group(format!("{name}-{}", turn as u8));
            time::<Inkplane>(&mut group, workload, turn, &expected);
            time::<Waveshare>(&mut group, workload, turn, &expected);
            time::<Weact>(&mut group, workload, turn, &expected);
            time::<Spectra>(&mut group, workload, turn, &expected);
            group.finish();
        }
    }
}

fn main() {
    let mut criterion: Criterion = Criterion::default()
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_millis(700))
        .sample_size(30)
        .nresamples(2_000)
        .configure_from_args();
    drawing(&mut criterion);
    criterion.final_summary();
}
