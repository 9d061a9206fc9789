//! Our bytes against recordings of drivers that run on real glass, and the panel table against
//! both.

use std::collections::BTreeMap;

use inkplane::emulator::trace::{Event, Reader};
use inkplane::emulator::{DecodedWaveform, Emulator};
use inkplane::panel::{Spec, WindowedRefresh};
use inkplane::{Extent, Refresh, TriColor};

use crate::common::*;

/// The registers at the start of a refresh.
#[derive(Clone, Debug, Default, PartialEq)]
struct Setting {
    registers: BTreeMap<u8, Vec<u8>>,
    windowed_write: bool,
    windowed_refresh: bool,
}

fn settings(spec: &Spec, sent: &[Sent]) -> Vec<Setting> {
    let (mut found, mut now) = (Vec::new(), Setting::default());
    let (mut partial, mut loaded, mut sensed) = (false, 0, 0);
    let plane_len = spec.size().width.div_ceil(8) * spec.size().height;
    for sent in sent {
        let Sent::Command(opcode, data) = sent else {
            (now, partial) = (Setting::default(), false);
            continue;
        };
        if is_solomon(spec) && matches!(opcode, 0x12 | 0x1a) {
            sensed = 0;
        }
        match (is_solomon(spec), *opcode) {
            (true, 0x12) => now.registers.clear(),
            (false, 0x00) if data[0] & 1 == 0 => now.registers.clear(),
            (true, 0x24 | 0x26) => now.windowed_write |= data.len() < plane_len as usize,
            (false, 0x10 | 0x13) => {
                now.windowed_write |= partial && data.len() < plane_len as usize
            }
            (false, 0x91 | 0x92) => partial = *opcode == 0x91,
            (true, 0x20) => {
                let sequence = now.registers.get(&0x22).map_or(0xff, |data| data[0]);
                sensed |= sequence & 0x20;
                if sequence & 0x04 == 0 {
                    loaded = sequence & 0x30;
                    continue;
                }
                // We sense, load the waveform and power off within the refresh; some take separate
                // steps.
                let load = if sequence & 0x10 == 0 { loaded } else { sensed };
                let mut setting = now.clone();
                setting.registers.insert(0x22, vec![sequence | load | 0x03]);
                if sequence & 0x20 != 0 {
                    // The sensor overwrites a forced temperature.
                    setting.registers.remove(&0x1a);
                }
                found.push(setting);
                now.windowed_write = false;
            }
            (false, 0x12) => {
                found.push(Setting {
                    windowed_refresh: partial,
                    ..now.clone()
                });
                now.windowed_write = false;
            }
            // Addresses, power and the flash are no settings.
            (true, 0x44 | 0x45 | 0x4e | 0x4f)
            | (false, 0x90 | 0x02 | 0x04 | 0x65 | 0xab | 0x71) => {}
            _ => drop(now.registers.insert(*opcode, data.clone())),
        }
    }
    found
}

/// The registers that we set although no recording of the panel does, as docs/protocol.md lists.
fn is_our_addition(spec: &Spec, opcode: u8, data: &[u8]) -> bool {
    match (is_solomon(spec), opcode, data) {
        (false, 0x61, _) | (false, 0xe0, [0x00]) => true,
        (true, 0x01, [0x27, 0x01, 0x00]) | (true, 0x21, [0x00, 0x00]) => spec.name() == "waa0270a2",
        _ => false,
    }
}

/// Whether `ours` sets all that `theirs` does, and beyond it only what the field sets elsewhere.
fn agrees(spec: &Spec, ours: &Setting, theirs: &Setting, field: &[Setting]) -> bool {
    let seen = |opcode, data| {
        field
            .iter()
            .any(|setting| setting.registers.get(opcode) == Some(data))
    };
    ours.windowed_refresh == theirs.windowed_refresh
        && theirs
            .registers
            .iter()
            .all(|(opcode, data)| ours.registers.get(opcode) == Some(data))
        && ours
            .registers
            .iter()
            .all(|(opcode, data)| seen(opcode, data) || is_our_addition(spec, *opcode, data))
}

fn recordings(spec: &Spec) -> Vec<Vec<Event>> {
    let mut found = Vec::new();
    for folder in ["traces", "traces-more", "traces-mono"] {
        for entry in std::fs::read_dir(field().join(folder)).unwrap() {
            let path = entry.unwrap().path();
            let name = path.file_name().unwrap().to_str().unwrap();
            if name.starts_with(&format!("{}--", spec.name())) && name.contains(".trace") {
                let reader = Reader::new(open_recording(&path)).unwrap();
                found.push(reader.collect::<Result<_, _>>().unwrap());
            }
        }
    }
    assert!(!found.is_empty(), "no recording of {}", spec.name());
    found
}

/// The setting of a refresh of this kind and extent, after a first flush, and the table that it
/// ran, if we sent one.
fn ours(
    spec: &'static Spec,
    refresh: Refresh,
    extent: Extent,
) -> (Setting, Option<DecodedWaveform>) {
    let mut rig = Rig::new(spec);
    rig.configure(|config| (config.refresh, config.refresh_extent) = (Some(refresh), extent));
    rig.flush();
    rig.emulator.record();
    rig.fill(rect(40, 20, 4, 4), TriColor::Black);
    rig.flush();
    let setting = settings(spec, &commands(&rig.emulator.take_trace())).remove(0);
    (setting, rig.emulator.last_refresh().unwrap().decoded)
}

fn runs_table(spec: &'static Spec, events: &[Event], table: &DecodedWaveform) -> bool {
    let emulator = Emulator::new(spec);
    events.iter().for_each(|event| emulator.play(event));
    (emulator.refreshes().iter()).any(|refresh| refresh.decoded.as_ref() == Some(table))
}

/// The abilities as the panel table names them, each with how to make use of it.
fn abilities(spec: &Spec) -> Vec<(&'static str, Refresh, Extent)> {
    let by_default = spec.windowed_refresh() == WindowedRefresh::ByDefault;
    let extent = if by_default {
        Extent::Changed
    } else {
        Extent::Whole
    };
    let mut list = vec![("full", Refresh::Full, Extent::Whole)];
    list.extend(
        spec.refresh_ms(Refresh::Fast)
            .map(|_| ("fast", Refresh::Fast, Extent::Whole)),
    );
    list.extend(has_differential(spec).then_some(("differential", Refresh::Differential, extent)));
    let black_white = spec.black_white_refresh_ms();
    list.extend(black_white.map(|_| ("black/white (opt-in)", Refresh::Differential, extent)));
    list.push(("windowed write", Refresh::Full, Extent::Whole));
    let kinds = [Refresh::Differential, Refresh::Fast, Refresh::Full];
    let quickest = kinds
        .into_iter()
        .find(|&kind| spec.refresh_ms(kind).is_some())
        .unwrap();
    match spec.windowed_refresh() {
        WindowedRefresh::ByDefault => list.push(("windowed refresh", quickest, Extent::Changed)),
        WindowedRefresh::OptIn => {
            list.push(("windowed refresh (opt-in)", quickest, Extent::Changed))
        }
        _ => {}
    }
    list
}

/// The cells of a panel's row in the table.
fn row(spec: &Spec) -> Vec<&'static str> {
    let start = format!("| {} |", spec.name());
    let line = include_str!("../../docs/panels.md")
        .lines()
        .find(|line| line.starts_with(&start));
    line.unwrap_or_else(|| panic!("no row for {}", spec.name()))
        .trim_matches('|')
        .split('|')
        .map(str::trim)
        .collect()
}

fn listed(cell: &str) -> Vec<&str> {
    cell.split(", ")
        .filter(|ability| !ability.is_empty())
        .collect()
}

#[test]
fn the_panel_table_matches_the_code() {
    for spec in panels() {
        let size = format!("{}x{}", spec.size().width, spec.size().height);
        let (inks, controller) = (spec.inks().to_string(), spec.controller().to_string());
        let row = row(spec);
        assert_eq!(
            row[..5],
            [spec.name(), spec.sold_as(), &size, &inks, &controller]
        );
        let mut in_table: Vec<_> = row[5..].iter().flat_map(|cell| listed(cell)).collect();
        let mut in_code: Vec<_> = abilities(spec).iter().map(|ability| ability.0).collect();
        in_table.sort();
        in_code.sort();
        assert_eq!(in_table, in_code, "{}", spec.name());
    }
    let rows = include_str!("../../docs/panels.md")
        .lines()
        .filter(|line| line.contains("| black/white"));
    assert_eq!(rows.count(), panels().count());
}

#[test]
#[ignore = "needs the reference material in INKPLANE_REFERENCE"]
fn what_the_table_calls_proven_is_what_agrees_with_a_recording() {
    for spec in panels() {
        let recordings = recordings(spec);
        let field: Vec<_> = recordings
            .iter()
            .flat_map(|events| settings(spec, &commands(events)))
            .collect();
        let is_proven = |&(name, refresh, extent): &(&str, Refresh, Extent)| match name {
            "windowed write" => field.iter().any(|setting| setting.windowed_write),
            _ => match ours(spec, refresh, extent) {
                (_, Some(table)) => recordings
                    .iter()
                    .any(|events| runs_table(spec, events, &table)),
                (ours, None) => field
                    .iter()
                    .any(|theirs| agrees(spec, &ours, theirs, &field)),
            },
        };
        let proven = abilities(spec).into_iter().filter(is_proven);
        let proven: Vec<_> = proven.map(|ability| ability.0).collect();
        assert!(
            proven.contains(&"full") || proven.contains(&"fast"),
            "{}",
            spec.name()
        );
        assert_eq!(listed(row(spec)[5]), proven, "{}", spec.name());
    }
}

#[test]
#[ignore = "needs the reference material in INKPLANE_REFERENCE"]
fn every_panel_falls_asleep_as_a_recording_does() {
    for spec in panels() {
        let mut rig = Rig::new(spec);
        rig.emulator.record();
        rig.display.sleep().unwrap();
        let ours = commands(&rig.emulator.take_trace()).pop();
        let mut theirs = recordings(spec)
            .into_iter()
            .map(|events| match commands(&events).pop() {
                // Only the low two bits are defined.
                Some(Sent::Command(0x10, data)) => Some(Sent::Command(0x10, vec![data[0] & 0x03])),
                last => last,
            });
        assert!(theirs.any(|last| last == ours), "{}", spec.name());
    }
}
