use std::fmt::Write;
use std::time::Duration;

use inkplane::emulator::Misuse;
use inkplane::emulator::trace::{ErrorKind, Event};

use crate::host::*;
use crate::traces::{encodings, events};

fn bytes_only(text: impl AsRef<[u8]>) -> Vec<Event> {
    let mut events = events(text).unwrap();
    events.retain(|event| matches!(event, Event::Command(_) | Event::Data(_)));
    events
}

#[test]
fn columns_are_found_by_their_headers() {
    let expected = [Event::Command(0x10), Event::Data(vec![0x03, 0xff])];
    for text in [
        "Time [s],Packet ID,MOSI,MISO,DC\n0.1,0,0x10,,0\n0.2,1,0x03,,1\n0.3,1,0xff,,1\n",
        "name,type,start_time,duration,\"mosi\",\"dc\"\n\"SPI\",\"enable\",0.1,2e-08,,0\n\"SPI\",\"result\",0.1,2e-06,0x10,\n\"SPI\",\"result\",0.2,2e-06,0x03,0xff\n\"SPI\",\"result\",0.3,2e-06,0xff,\n",
        "; sigrok export\nTime (ms),SPI: MOSI data,D/C#\n1,10,0\n2,03,1\n3,ff,1\n",
        "sep=;\nTime [µs];D/C;Data\n0,5;low;16\n;;\n1,5;high;3\n2,5;high;255\n",
        "My capture\n\nbyte\tdc\t\n10h\tcmd\t\n0b00000011\tdata\t\nffh\tdata\t\n",
        "data,dc\n10,0\n3,1\nff,1\n",
    ] {
        for file in encodings(text) {
            assert_eq!(bytes_only(&file), expected, "{text}");
        }
    }
}

#[test]
fn bytes_that_could_be_decimal_or_hex_are_refused_unless_the_header_says() {
    let error = events("MOSI,DC\n4,0\n12,0\n").unwrap_err();
    assert_eq!(
        (error.kind(), error.line()),
        (ErrorKind::AmbiguousNumber, Some(3))
    );
    assert!(error.to_string().contains("`12` could be decimal or hex"));
    assert_eq!(bytes_only("MOSI (hex),DC\n12,0\n"), [Event::Command(0x12)]);
    assert_eq!(bytes_only("mosi_dec,DC\n12,0\n"), [Event::Command(12)]);
    let mixed = events("MOSI,DC\nff,0\n255,0\n").unwrap_err();
    assert_eq!(
        (mixed.kind(), mixed.line()),
        (ErrorKind::AmbiguousNumber, Some(3))
    );
}

#[test]
fn a_bad_row_or_header_says_what_is_wrong() {
    for (text, line, cause) in [
        ("Time [s],MOSI,MISO\n0,0x04,0x00\n", 1, "no D/C column"),
        ("Time [s],CLK,MOSI,DC\n0,1,0,1\n", 1, "raw samples"),
        ("Time [min],MOSI,DC\n0,0x04,0\n", 1, "`min`"),
        ("MOSI,DC\n0x04,0\n0x104,0\n", 3, "not a byte"),
        ("DC,MOSI\n0,0x04\n1,0x0", 3, "not a byte"),
        ("MOSI,DC\n0x04,2\n", 2, "not a level"),
        ("MOSI,DC\n0x04,\n", 2, "no D/C level"),
        ("MOSI,DC\n0x04,0\n0x04", 3, "fields"),
        ("Time,MOSI,DC\n0,5,0x04,0\n", 2, "fields"),
        ("Time,MOSI,DC\n#REF!,0x04,0\n", 2, "not a time"),
        ("Time,MOSI,DC\nnan,0x04,0\n", 2, "not a time"),
        ("Time,MOSI,DC\n2,0x04,0\n1,0x04,0\n", 3, "backwards"),
        ("MOSI,DC,RST\n0x04,0,0\n", 2, "reset column"),
    ] {
        let error = events(text).unwrap_err();
        assert_eq!(error.line(), Some(line), "{text}");
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn times_become_delays_and_a_low_reset_column_a_reset() {
    let text = "Time [ms],MOSI,DC,RST\n0,,,0\n1,,,0\n2,,,1\n12.5,0x04,0,1\n";
    let delay = Event::Delay(Duration::from_micros(12_500));
    assert_eq!(
        events(text).unwrap(),
        [Event::Reset, delay, Event::Command(0x04)]
    );
}

#[test]
fn only_a_capture_with_times_can_show_that_busy_was_ignored() {
    let host = ultrachip();
    host.replay(&b"MOSI,DC\n0x12,0\n0x02,0\n"[..]).unwrap();
    assert_eq!(host.finish(), []);

    let host = ultrachip();
    host.replay(&b"Time,MOSI,DC\n1.0,0x12,0\n1.1,0x02,0\n"[..])
        .unwrap();
    assert_eq!(host.misuse(), [Misuse::CommandWhileBusy { command: 2 }]);
}

#[test]
fn a_capture_without_the_reset_line_is_taken_to_wake_the_panel() {
    let host = Host::new("gdew042z15");
    host.record();
    host.run("07:a5 reset 04 wait")
        .plane(0x10, |at| !black(at))
        .plane(0x13, |at| !red(at));
    let mut text = String::from("MOSI,DC\n");
    for event in host.run("12 wait 02").take_trace() {
        match event {
            Event::Command(byte) => writeln!(text, "{byte},0").unwrap(),
            Event::Data(bytes) => bytes
                .iter()
                .for_each(|byte| writeln!(text, "{byte},1").unwrap()),
            _ => {}
        }
    }
    let copy = Host::new("gdew042z15");
    copy.replay(text.as_bytes()).unwrap();
    copy.shows(picture);
    assert_eq!(copy.finish(), []);
}
