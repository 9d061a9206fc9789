//! Our pixel bytes against those of the recordings in colour and in greys.

use std::collections::BTreeMap;
use std::path::Path;

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use inkplane::emulator::trace::{Event, Reader};
use inkplane::panel::{self, Spec};
use inkplane::picture::Palette;

use crate::common::*;

/// The bytes in each RAM, by its chip and its command.
type Rams = BTreeMap<(String, u8), Vec<u8>>;

/// What `events` have written by their last refresh.
fn rams(spec: &Spec, events: &[Event]) -> Rams {
    let per_byte = if spec.inks().list().len() > 4 { 2 } else { 4 };
    let (mut rams, mut shown, mut chip, mut window) =
        (Rams::new(), Rams::new(), String::new(), None);
    let starts_anew = |event: &Event| !matches!(event, Event::Data(_) | Event::Delay(_));
    for part in events.chunk_by(|_, next| !starts_anew(next)) {
        if part[0].to_string().starts_with("chip") {
            chip = part[0].to_string();
        }
        let Some(Sent::Command(opcode, data)) = commands(part).pop() else {
            continue;
        };
        let is_ram = match is_solomon(spec) {
            true => matches!(opcode & 0x7f, 0x24 | 0x26),
            false => opcode == 0x10 || opcode == 0x13 && is_gray(spec),
        };
        match (opcode, window) {
            _ if opcode == if is_solomon(spec) { 0x20 } else { 0x12 } => shown = rams.clone(),
            (0xa2, _) => chip = format!("{data:?}"),
            (0x83, _) => {
                let number = |at: usize| usize::from(u16::from_be_bytes([data[at], data[at + 1]]));
                window = (number(4) > 0)
                    .then(|| (number(0) / per_byte, number(2) / per_byte, number(4)));
            }
            (_, Some((left, right, top))) if is_ram => {
                let ram = rams.get_mut(&(chip.clone(), opcode)).unwrap();
                let row_len = ram.len() / spec.size().height as usize;
                for (row, bytes) in ram
                    .chunks_mut(row_len)
                    .skip(top)
                    .zip(data.chunks(right + 1 - left))
                {
                    row[left..=right].copy_from_slice(bytes);
                }
            }
            _ if is_ram => _ = rams.insert((chip.clone(), opcode), data),
            _ => {}
        }
    }
    shown
}

fn is_half_a_turn(ours: &Rams, theirs: &Rams) -> bool {
    let turned = |ram: &[u8]| Vec::from_iter(ram.iter().rev().map(|byte| byte.reverse_bits()));
    ours.iter().all(|((chip, opcode), ram)| {
        let twins = [*opcode, opcode ^ 0x80].map(|opcode| theirs.get(&(chip.clone(), opcode)));
        twins.contains(&Some(&turned(ram)))
    })
}

fn difference(trace: &Path, name: &str) -> Option<&'static str> {
    let glass = panel::find(name.split("--").next().unwrap()).unwrap();
    let spec = glass.in_grays().unwrap_or(glass);
    let picture = image::open(trace.with_file_name(format!("{name}.png")))
        .unwrap()
        .into_rgb8();
    let palette = Palette::new(spec.inks());
    let inks = picture
        .pixels()
        .map(|it| palette.nearest(Rgb888::new(it[0], it[1], it[2])));
    let mut rig = Rig::new(spec);
    let all = rig.model.bounding_box();
    let Ok(()) = rig.model.in_inks().fill_contiguous(&all, inks);
    rig.redraw();
    rig.emulator.record();
    rig.flush();

    let events: Result<Vec<_>, _> = Reader::new(open_recording(trace)).unwrap().collect();
    let (ours, theirs) = (
        rams(spec, &rig.emulator.take_trace()),
        rams(spec, &events.unwrap()),
    );
    assert!(!ours.is_empty() && ours.keys().eq(theirs.keys()), "{name}");
    let all = |holds: &dyn Fn(&[u8], &[u8]) -> bool| {
        ours.values().zip(theirs.values()).all(|(a, b)| holds(a, b))
    };
    if ours == theirs {
        None
    } else if all(&|ours, theirs| theirs.starts_with(ours)) {
        Some("the recording has surplus bytes after them")
    } else if all(&|ours, theirs| {
        let row_len = ours.len() / spec.size().height as usize;
        let visible = |ram: &[u8]| {
            Vec::from_iter(
                ram.chunks(row_len)
                    .map(|row| (row[..30].to_vec(), row[30] >> 4)),
            )
        };
        spec.size().width == 122 && visible(ours) == visible(theirs)
    }) {
        Some("other padding, beyond the 122 columns")
    } else if is_half_a_turn(&ours, &theirs) {
        Some("each chip is written from the opposite corner")
    } else {
        Some("other bytes")
    }
}

#[test]
#[ignore = "needs the reference material in INKPLANE_REFERENCE"]
fn each_recordings_picture_is_sent_as_its_bytes_or_has_the_difference_listed() {
    let (mut listed, mut count) = (Vec::new(), 0);
    for folder in ["traces-colour", "traces-grey"] {
        for entry in field().join(folder).read_dir().unwrap() {
            let path = entry.unwrap().path();
            if let Some((name, _)) = path
                .file_name()
                .unwrap()
                .to_str()
                .unwrap()
                .split_once(".trace")
            {
                listed.extend(difference(&path, name).map(|what| format!("{name}: {what}")));
                count += 1;
            }
        }
    }
    listed.sort();
    // docs/evidence.md gives the reasons.
    assert_eq!(
        listed,
        [
            "epd2in13gv2--waveshare-py--fast: other padding, beyond the 122 columns",
            "epd2in13gv2--waveshare-py--full: other padding, beyond the 122 columns",
            "gdeq0426t82--adafruit--grey: other bytes",
            "gdey0579f51--gxepd2--full: the recording has surplus bytes after them",
            "gdey0579t93--waveshare-py--grey: each chip is written from the opposite corner",
            "inky-phat-jd79661--inky--full: other padding, beyond the 122 columns",
            "thinkink-352-ajhe5--adafruit--full: the recording has surplus bytes after them",
        ]
    );
    assert_eq!(count, 63 + 19);
}
