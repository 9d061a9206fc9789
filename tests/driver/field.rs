//! Our bytes against recordings of drivers that run on real panels.

use std::collections::BTreeSet;

use inkplane::emulator::trace::{Event, Reader};
use inkplane::panel::{self, Spec, WindowedRefresh};
use inkplane::{Refresh, TriColor};

use crate::common::*;
use crate::registers::{Setting, settings};

struct Recording {
    vendor: String,
    is_gray: bool,
    events: Vec<Event>,
}

fn recordings(spec: &Spec) -> Vec<Recording> {
    let mut found = Vec::new();
    let folders = [
        "traces",
        "traces-more",
        "traces-mono",
        "traces-doubtful",
        "traces-colour",
        "traces-boards",
    ];
    for folder in folders
        .into_iter()
        .chain(is_gray(spec).then_some("traces-grey"))
    {
        let entries = std::fs::read_dir(field().join(folder)).unwrap();
        let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
        paths.sort();
        for path in paths {
            let name = path.file_name().unwrap().to_str().unwrap();
            let parts: Vec<_> = name.split("--").collect();
            let glass = match parts[0] {
                "thinkink-420-mfgn" | "thinkink-290-eaamfgn" => {
                    panel::find(parts[0]).unwrap().name()
                }
                "waa0270a2" if folder == "traces-grey" && spec.name() == "gdey027t91" => {
                    spec.name()
                }
                model => model,
            };
            // The anti-aliased pages have a test of their own.
            let is_page = folder == "traces-boards" && name.contains("grey");
            if glass != spec.name() || !name.contains(".trace") || is_page {
                continue;
            }
            let vendor = match parts[1].split('-').next().unwrap() {
                "gxepd1" => "GxEPD",
                "gxepd2" => "GxEPD2",
                "waveshare" => "Waveshare",
                "adafruit" => "Adafruit",
                "inky" | "pimoroni" => "Pimoroni",
                "antirez" => "antirez",
                "freeink" => "FreeInk",
                "heltec" => "Heltec",
                "inkplate" => "Soldered",
                "m5gfx" => "M5Stack",
                "meshtastic" => "Meshtastic",
                "seeed" => "Seeed",
                other => panic!("who is {other}?"),
            };
            let doubt = match folder {
                "traces-doubtful" => ", doubtful",
                _ => "",
            };
            let events = Reader::new(open_recording(&path)).unwrap();
            found.push(Recording {
                vendor: format!("{vendor}{doubt}"),
                is_gray: folder == "traces-grey",
                events: events.collect::<Result<_, _>>().unwrap(),
            });
        }
    }
    assert!(
        !found.is_empty() || spec.in_grays().is_some(),
        "no recording of {}",
        spec.name()
    );
    found
}

fn kinds(spec: &Spec) -> impl Iterator<Item = Refresh> {
    let has_black_white = spec.black_white_refresh_ms().is_some();
    [Refresh::Full, Refresh::Fast, Refresh::Differential]
        .into_iter()
        .filter(move |&kind| {
            spec.refresh_ms(kind).is_some() || kind == Refresh::Differential && has_black_white
        })
}

/// The first refresh, or a change of another kind.
fn ours(spec: &'static Spec, refresh: Refresh) -> Setting {
    let mut rig = Rig::new(spec);
    rig.configure(|config| config.refresh = Some(refresh));
    rig.emulator.record();
    rig.flush();
    if refresh != Refresh::Full {
        rig.fill(rect(40, 20, 4, 4), TriColor::Black);
        rig.flush();
    }
    let setting = settings(spec, &rig.emulator.take_trace()).pop().unwrap();
    assert!(is_kind(&rig.emulator.last_refresh().unwrap(), refresh));
    setting
}

/// What `ours` lacks of `theirs`, and what it sets that no recording of the panel does.
fn differences(
    spec: &Spec,
    ours: &Setting,
    theirs: &Setting,
    field: &[(&str, Setting)],
) -> Vec<String> {
    let hex = |data: &[u8]| {
        data.iter()
            .map(|byte| format!("{byte:02x}"))
            .collect::<String>()
    };
    let mut list = Vec::new();
    for (register @ (opcode, _), data) in &theirs.registers {
        match ours.registers.get(register) {
            Some(own) if own == data => {}
            Some(own) => {
                let recorded = match hex(data).as_str() {
                    "" => "no data".to_owned(),
                    bytes => format!("`{bytes}`"),
                };
                list.push(format!("`{opcode:02x}:{}` instead of {recorded}", hex(own)));
            }
            None => list.push(format!("omits `{opcode:02x}:{}`", hex(data))),
        }
    }
    for (register @ (opcode, _), data) in &ours.registers {
        let is_seen = field
            .iter()
            .any(|(_, it)| it.registers.get(register) == Some(data));
        // docs/protocol.md lists these for all panels.
        let is_usual = match is_solomon(spec) {
            true => (*opcode, &data[..]) == (0x18, &[0x80][..]),
            false => *opcode == 0x61 || (*opcode, &data[..]) == (0xe0, &[0x00][..]),
        };
        if !theirs.registers.contains_key(register) && !is_seen && !is_usual {
            list.push(format!("adds `{opcode:02x}:{}`", hex(data)));
        }
    }
    list
}

/// Their full refresh has no recording. docs/evidence.md says what it is based on.
const UNRECORDED: [&str; 6] = [
    "gdeq0426t82 in greys",
    "gdew0154m09",
    "gdew0213t5",
    "thinkink-154-m05",
    "thinkink-213-mfgn",
    "thinkink-266-mfgn",
];

/// What is sent to these is based on a step that no recording of the panel shows.
const INFERRED: [&str; 3] = ["epd4in01f", "epd7in5hd", "waa0270a2"];

/// How many independent authors have a driver that is recorded on this panel, in these inks.
fn witnesses(spec: &Spec, recordings: &[Recording]) -> &'static str {
    let sound = (recordings.iter())
        .filter(|it| it.is_gray == is_gray(spec) && !it.vendor.contains("doubtful"));
    // GxEPD and GxEPD2 have one author.
    let authors: BTreeSet<&str> = sound.map(|it| it.vendor.trim_end_matches('2')).collect();
    match authors.len() {
        _ if INFERRED.contains(&spec.name()) || UNRECORDED.contains(&&*label(spec)) => "inferred",
        0 => "inferred",
        1 => "one",
        _ => "two or more",
    }
}

/// A panel's row in the table of evidence.
fn evidence(spec: &'static Spec) -> String {
    let recordings = recordings(spec);
    let in_recordings = |is_gray: bool| -> Vec<(&str, Setting)> {
        (recordings.iter().filter(|it| it.is_gray == is_gray))
            .flat_map(|it| {
                settings(spec, &it.events)
                    .into_iter()
                    .map(|setting| (&*it.vendor, setting))
            })
            .collect()
    };
    let (field, in_grays) = (in_recordings(false), in_recordings(true));
    let (mut agree, mut differ, mut unproven) = (Vec::new(), Vec::new(), Vec::new());
    for kind in kinds(spec) {
        let ours = ours(spec, kind);
        let field = if is_gray(spec) && kind == Refresh::Full {
            &in_grays
        } else {
            &field
        };
        // On colour panels the kinds differ only in registers, which are listed.
        let is_like = |theirs: &Setting| theirs.kind == ours.kind || is_colorful(spec);
        let nearest = (field.iter())
            .filter(|(_, theirs)| is_like(theirs) && ours.drives_like(theirs, spec))
            .map(|(vendor, theirs)| (vendor, differences(spec, &ours, theirs, field)))
            .min_by_key(|(vendor, list)| (vendor.contains("doubtful"), list.len()));
        match nearest {
            Some((vendor, list)) if list.is_empty() => agree.push(format!("{kind} ({vendor})")),
            Some((vendor, list)) => differ.push(format!("{kind} ({vendor}): {}", list.join(", "))),
            None => {
                assert!(
                    ours.table.is_none() || UNRECORDED.contains(&&*label(spec))
                    // Its partial waveform is that of a like panel.
                    || spec.name() == "inky-phat-ssd1608-black",
                    "no recording runs the {kind} table of {}",
                    spec.name()
                );
                unproven.push(kind.to_string());
            }
        }
    }
    assert_eq!(
        unproven.contains(&"full".into()),
        UNRECORDED.contains(&&*label(spec))
    );
    let mut rig = Rig::new(spec);
    rig.flush();
    rig.fill(rect(40, 20, 4, 4), TriColor::Black);
    let writes_windows =
        rig.flush().windows().next() != Some(rect(0, 0, spec.size().width, spec.size().height));
    let refreshes_windows = spec.windowed_refresh() != WindowedRefresh::Absent;
    for (name, is_ours, is_theirs) in [
        (
            "windowed write",
            writes_windows,
            field.iter().any(|(_, it)| it.windowed_write),
        ),
        (
            "windowed refresh",
            refreshes_windows,
            field.iter().any(|(_, it)| it.windowed_refresh),
        ),
    ] {
        if is_ours {
            if is_theirs { &mut agree } else { &mut unproven }.push(name.into());
        }
    }
    let cells = [agree.join(", "), differ.join("; "), unproven.join(", ")];
    let witnesses = witnesses(spec, &recordings);
    format!(
        "| {} | {witnesses} | {} |\n",
        label(spec),
        cells.join(" | ")
    )
    .replace("differential", "partial")
    .replace("|  ", "| ")
    .replace("|  ", "| ")
}

/// It also holds each built-in waveform to the levels and frames of a recording.
#[test]
#[ignore = "needs the reference material in INKPLANE_REFERENCE"]
fn every_refresh_agrees_with_a_recording_or_has_its_differences_listed() {
    const HEAD: &str = "| Panel | Independent drivers | Matches a recording | Differs from a recording | Not recorded |\n|---|---|---|---|---|\n";
    let table = HEAD.to_owned() + &on_every_panel(evidence).concat();
    assert_pinned("docs/evidence.md", Some(HEAD), &table);
}

#[test]
#[ignore = "needs the reference material in INKPLANE_REFERENCE"]
fn every_panel_falls_asleep_as_a_recording_of_its_controller_does() {
    let last = |events: &[Event]| match commands(events).pop() {
        // Only the low two bits are defined.
        Some(Sent::Command(0x10, data)) => Some(Sent::Command(0x10, vec![data[0] & 0x03])),
        last => last,
    };
    let theirs = on_every_panel(|spec| {
        let ends = recordings(spec)
            .into_iter()
            .map(|it| (spec.controller(), last(&it.events)));
        ends.collect::<Vec<_>>()
    })
    .concat();
    // No recording of these two ends in sleep. They get their family's command.
    for spec in panels().filter(|spec| !["e0213a367", "lcmen2r13efc1"].contains(&spec.name())) {
        let mut rig = Rig::new(spec);
        rig.emulator.record();
        rig.display.sleep().unwrap();
        let ours = (spec.controller(), last(&rig.emulator.take_trace()));
        assert!(theirs.contains(&ours), "{}", spec.name());
    }
}
