use std::io::{self, Read};

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::InputPin;
use inkplane::emulator::Misuse;
use inkplane::emulator::trace::{self, Error, ErrorKind, Event, Reader};

use crate::host::*;

const VERSION_1: &str =
    "# inkplane trace version 1\nreset\ncmd 1a\ndelay 200\ndata ff 00 3c\nwait\n";

pub fn events(input: impl AsRef<[u8]>) -> Result<Vec<Event>, Error> {
    Reader::new(input.as_ref())?.collect()
}

/// The text as Windows and other editors save it.
pub fn encodings(text: &str) -> Vec<Vec<u8>> {
    let windows = text.replace('\n', "\r\n");
    let marked = format!("\u{feff}{windows}");
    let mut files = vec![
        text.replace('\n', "\r").into_bytes(),
        text.trim_end().into(),
        text.to_uppercase().into(),
    ];
    for text in [windows, marked] {
        files.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        files.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
        files.push(text.into_bytes());
    }
    files
}

#[test]
fn a_version_1_trace_reads_and_writes() {
    let expected = [
        Event::Reset,
        Event::Command(0x1a),
        Event::Delay(ms(200)),
        Event::Data(vec![0xff, 0, 0x3c]),
        Event::Wait,
    ];
    assert_eq!(events(VERSION_1).unwrap(), expected);
    assert_eq!(trace::to_text(&expected), VERSION_1);
}

#[test]
fn encoding_case_and_prefixes_change_nothing() {
    let loose = "\n  # über\nreset\n\ncmd\t0x1a # why\ndelay 200\ndata 0xff, 0x00, 3c\nwait\n";
    for file in encodings(VERSION_1).into_iter().chain(encodings(loose)) {
        assert_eq!(events(&file), events(VERSION_1), "{file:?}");
    }
}

#[test]
fn a_newer_version_is_refused() {
    let error = events("# inkplane trace version 3\nreset\n").unwrap_err();
    assert_eq!(
        (error.kind(), error.line()),
        (ErrorKind::NewerVersion, Some(1))
    );
    assert!(error.to_string().contains("version 3"));
}

#[test]
fn a_bad_line_is_named_by_its_number() {
    for bad in [
        "cmd",
        "cmd 123",
        "cmd 12 34",
        "cmd +1",
        "data",
        "data ff f",
        "data zz",
        "delay -1",
        "delay 1.5",
        "wait 3",
        "refresh",
    ] {
        for (text, line) in [
            (format!("# c\r\nreset\r\n\r\n{bad}\r\nwait"), 4),
            (format!("{bad}\nwait"), 1),
        ] {
            let error = events(text).unwrap_err();
            assert_eq!(
                (error.kind(), error.line()),
                (ErrorKind::BadLine, Some(line)),
                "{bad}"
            );
            assert!(error.to_string().starts_with(&format!("line {line}: ")));
        }
    }
}

#[test]
fn empty_and_foreign_input_are_errors() {
    for empty in [
        "",
        "\u{feff}",
        "\n\n",
        "# nothing\n",
        "# inkplane trace version 1\n",
        "MOSI,DC\n",
        "MOSI,DC,RST\n,,0\n",
    ] {
        assert_eq!(
            events(empty).unwrap_err().kind(),
            ErrorKind::Empty,
            "{empty:?}"
        );
    }
    for foreign in [
        &b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"[..],
        b"Dear reader,\nhello\n",
        b"name,price\ntea,3\n",
        b"{}",
    ] {
        assert_eq!(
            events(foreign).unwrap_err().kind(),
            ErrorKind::Foreign,
            "{foreign:?}"
        );
    }
}

#[test]
fn endless_input_is_streamed_or_refused() {
    for byte in [0, b'a', b'#', b' '] {
        assert_eq!(
            Reader::new(io::repeat(byte)).unwrap_err().kind(),
            ErrorKind::Foreign
        );
    }
    let mut reader = Reader::new(b"wait\n".chain(io::repeat(b'a'))).unwrap();
    assert_eq!(reader.next(), Some(Ok(Event::Wait)));
    assert_eq!(reader.next().unwrap().unwrap_err().line(), Some(2));
    assert_eq!(reader.next(), None);
}

#[test]
fn a_failing_read_is_passed_on() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::ErrorKind::BrokenPipe.into())
        }
    }
    let error = Host::new("gdew042z15")
        .replay(b"wait\n".chain(Broken))
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Io(io::ErrorKind::BrokenPipe));
}

#[test]
fn a_recording_replays_to_the_same_glass() {
    let host = Host::new("gdew042z15");
    assert_eq!(host.run("reset").take_trace(), []);
    host.record();
    host.run("reset 04 wait")
        .plane(0x10, |at| !black(at))
        .plane(0x13, |at| !red(at));
    let text = trace::to_text(&host.run("12 wait 02").take_trace());
    assert_eq!(host.take_trace(), []);
    assert_eq!(
        text.lines().map(str::len).max(),
        Some("data".len() + 3 * 32)
    );

    let copy = Host::new("gdew042z15");
    let mut commands = Vec::new();
    copy.replay_with(text.as_bytes(), |line, event| {
        commands.extend(matches!(event, Event::Command(_)).then_some(line));
    })
    .unwrap();
    copy.shows(picture);
    assert_eq!(copy.finish(), []);
    assert_eq!(commands, [3, 5, 475, 945, 947]);
}

#[test]
fn a_polling_loop_is_recorded_as_one_wait() {
    let host = ultrachip();
    host.record();
    host.run("12").delay().delay_us(1500);
    while host.busy().is_low().unwrap() {
        host.delay().delay_ms(10);
    }
    host.delay().delay_ms(7);
    assert_eq!(
        host.take_trace(),
        [
            Event::Command(0x12),
            Event::Delay(ms(2)),
            Event::Wait,
            Event::Delay(ms(7))
        ]
    );
}

#[test]
fn a_replayed_delay_may_be_shorter_than_the_typical_refresh_but_not_by_half() {
    let busy = Misuse::CommandWhileBusy { command: 2 };
    for (delay, misuse) in [(10_000, vec![]), (3_000, vec![busy])] {
        let host = ultrachip();
        host.replay(format!("cmd 12\ndelay {delay}\ncmd 02").as_bytes())
            .unwrap();
        assert_eq!(host.misuse(), misuse);
        host.shows(mono);
    }
}
