//! Quick refreshes leave ghosts, and a full one clears them.

use inkplane::{Refresh, TriColor};

use crate::common::*;

/// The kinds that the emulator saw in 13 updates after the first.
fn kinds(rig: &mut Rig) -> Vec<Refresh> {
    for x in 0..14 {
        rig.fill(rect(x, 0, 1, 1), TriColor::Black);
        rig.flush();
    }
    let seen = rig.emulator.take_refreshes();
    let whole = |refresh: &inkplane::emulator::RefreshRecord| {
        refresh.area.size == rig.emulator.spec().size()
    };
    assert!(
        seen.iter()
            .all(|refresh| refresh.kind != Refresh::Full || whole(refresh))
    );
    // To the emulator a fast table is just a full one, other than the first.
    let kind = |refresh: &inkplane::emulator::RefreshRecord| match refresh.kind {
        Refresh::Full if refresh.waveform != seen[0].waveform => Refresh::Fast,
        kind => kind,
    };
    seen[1..].iter().map(kind).collect()
}

#[test]
fn after_five_quick_refreshes_the_next_is_full() {
    on_every_panel(|spec| {
        for quick in [Refresh::Fast, Refresh::Differential] {
            if spec.refresh_ms(quick).is_some() {
                let mut rig = Rig::new(spec);
                rig.configure(|config| config.refresh = Some(quick));
                let expected =
                    (1..14).map(|count| if count % 6 == 0 { Refresh::Full } else { quick });
                assert_eq!(kinds(&mut rig), expected.collect::<Vec<_>>());
            }
        }
    });
}

#[test]
fn the_count_is_a_setting() {
    for (limit, full) in [(Some(0), 13), (Some(2), 4), (None, 0)] {
        let mut rig = Rig::new(inkplane::panel::Waa0270a2);
        rig.configure(|config| config.care.full_after = limit);
        assert_eq!(
            kinds(&mut rig)
                .iter()
                .filter(|&&kind| kind == Refresh::Full)
                .count(),
            full
        );
    }
}
