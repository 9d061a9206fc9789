//! CPU time, bytes and transactions of updates of a panel, beside the peers that have the panel.

extern crate alloc;

mod updates;

use std::time::Duration;

use criterion::Criterion;

use updates::{Traffic, Update};

fn main() {
    let mut criterion: Criterion = Criterion::default()
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_millis(700))
        .sample_size(30)
        .nresamples(2_000)
        .configure_from_args();
    let mut table: String = format!(
        "{:24}{:18}{:>8}{:>8}{:>14}",
        "update", "driver", "pixels", "bytes", "transactions"
    );
    updates::each(&mut |Update {
                            group,
                            driver,
                            pixels,
                            traffic,
                            run,
                        }| {
        let Traffic {
            bytes,
            transactions,
        } = traffic;
        table += &format!("\n{group:24}{driver:18}{pixels:8}{bytes:8}{transactions:14}");
        criterion
            .benchmark_group(group)
            .bench_function(driver, |bencher| bencher.iter(&mut *run));
    });
    criterion.final_summary();
    // Test runners read the list of benchmarks from standard output.
    eprintln!("{table}");
}
