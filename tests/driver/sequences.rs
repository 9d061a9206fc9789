//! The bytes on the wire, pinned. docs/protocol.md explains how they differ from field drivers'.

use std::fmt::Write;

use inkplane::panel::Spec;
use inkplane::{Inks, Refresh, TriColor};

use crate::common::*;

/// A first flush, a small change, a fast refresh where there is one, and sleep.
fn conversation(spec: &'static Spec) -> String {
    let mut rig = Rig::new(spec);
    rig.emulator.record();
    let mut text = format!("{}\n", label(spec));
    let mut note = |label: &str, rig: &Rig| {
        writeln!(text, "  {label:6} {}", notation(&rig.emulator.take_trace())).unwrap();
    };
    rig.flush();
    note("first", &rig);
    rig.fill(rect(40, 20, 4, 4), TriColor::Black);
    rig.flush();
    note("change", &rig);
    if spec.refresh_ms(Refresh::Fast).is_some() {
        rig.configure(|config| config.refresh = Some(Refresh::Fast));
        rig.fill(rect(40, 20, 4, 4), TriColor::White);
        rig.flush();
        note("fast", &rig);
    }
    rig.display.sleep().unwrap();
    note("sleep", &rig);
    assert!(rig.emulator.is_asleep());
    text
}

#[test]
fn every_panel_sends_its_pinned_sequence() {
    let sent: String = panels().map(conversation).collect();
    assert_pinned("tests/driver/sequences.txt", None, &sent);
}

/// The byte that fills each RAM when the glass is white, black and red.
fn known_bytes(name: &str) -> Vec<(u8, [u8; 3])> {
    let spec = inkplane::panel::by_name(name).unwrap();
    let controller = spec.controller().to_string();
    match (name, &controller[..], spec.inks().has_color()) {
        _ if spec.inks() == Inks::FourColors => vec![(0x10, [0x55, 0x00, 0xff])],
        _ if spec.inks() == Inks::SixColors => vec![(0x10, [0x11, 0x00, 0x33])],
        _ if spec.inks() == Inks::SevenColors => vec![(0x10, [0x11, 0x00, 0x44])],
        ("epd3in52b", ..) => vec![(0x10, [0x00, 0xff, 0x00]), (0x13, [0x00, 0x00, 0xff])],
        ("gdew027c44", ..) => vec![(0x10, [0x00, 0xff, 0x00]), (0x13, [0x00, 0x00, 0xff])],
        (_, "SSD1608" | "IL3895", _) => vec![(0x24, [0xff, 0x00, 0x00])],
        (_, "SSD2677", _) => vec![(0x10, [0xff, 0x00, 0x00])],
        ("gdeq0583z31" | "gdew0583z83" | "gdew075z08" | "epd4in2bv2" | "epd4in37b", ..) => {
            vec![(0x10, [0xff, 0x00, 0xff]), (0x13, [0x00, 0x00, 0xff])]
        }
        (_, "UC8159", true) => vec![(0x10, [0x33, 0x00, 0x44])],
        (_, "UC8159", false) => vec![(0x10, [0x33, 0x00, 0x00])],
        (_, _, true) if !is_solomon(spec) => {
            vec![(0x10, [0xff, 0x00, 0xff]), (0x13, [0xff, 0xff, 0x00])]
        }
        (_, _, false) if !is_solomon(spec) => {
            vec![(0x10, [0xff, 0x00, 0x00]), (0x13, [0xff, 0x00, 0x00])]
        }
        (_, _, true) => vec![(0x24, [0xff, 0x00, 0xff]), (0x26, [0x00, 0x00, 0xff])],
        (_, _, false) => vec![(0x24, [0xff, 0x00, 0x00]), (0x26, [0xff, 0x00, 0x00])],
    }
}

#[test]
fn each_colour_has_its_known_bytes_in_each_ram() {
    // The recordings pin those of greys.
    on_panels(inkplane::panel::ALL.to_vec(), |spec| {
        for (index, color) in COLORS.into_iter().enumerate() {
            let mut rig = Rig::new(spec);
            rig.emulator.record();
            rig.draw(&Doodle::Clear(color));
            rig.flush();
            let sent = commands(&rig.emulator.take_trace());
            for (ram, bytes) in known_bytes(spec.name()) {
                let plane = sent.iter().find_map(|sent| match sent {
                    Sent::Command(opcode, data) if *opcode == ram => Some(data),
                    _ => None,
                });
                // The end of a row may be padding.
                assert_eq!(
                    plane.unwrap()[..8],
                    [bytes[index]; 8],
                    "{color:?} in {ram:#x}"
                );
            }
        }
    });
}
