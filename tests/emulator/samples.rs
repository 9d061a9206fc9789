//! Captures of raw samples.

use std::io::{self, Read};

use inkplane::emulator::trace::{ErrorKind, Event, Reader};

use crate::analyser::*;
use crate::host::ms;
use crate::traces::encodings;

const NAMED: &str = "Time [s],CLK,MOSI,CS,DC";

fn all(pins: Pins) -> Vec<u8> {
    vec![pins.clock, pins.mosi, pins.select, pins.dc]
}

#[track_caller]
fn assert_reads(text: &str) {
    assert_eq!(words(text, ""), Ok(WORDS.to_vec()), "{text:.200}");
}

#[test]
fn every_spi_mode_reads_with_or_without_names_select_and_d_c() {
    for (mode, bits) in (0..4).flat_map(|mode| [(mode, 8), (mode, 9)]) {
        let samples = sample(&WORDS, bits, mode);
        for header in [
            NAMED,
            "Time(s), SPI_SCK, epd din, nCS, D/C#",
            "Time [s],Channel 0 (clock),spi0_mosi,EPD-CS,EPDDC",
            "Time [s],Channel 0,Channel 1,Channel 2,Channel 3",
            "Time(s), 0, 1, 2, 3",
            "Time,takt,MOSI,gelb,DC",
            "Time,Clock,MOSI,Enable,MISO",
        ] {
            assert_reads(&changes(header, &samples, all));
        }
        for header in ["Time,DC,SDA,SCL", "Time,D0,D1,D2"] {
            assert_reads(&changes(header, &samples, |it| {
                vec![it.dc, it.mosi, it.clock]
            }));
        }
    }
}

#[test]
fn samples_read_as_spreadsheets_save_them() {
    let text = changes(NAMED, &sample(&WORDS, 8, 0), all);
    let semicolons = text.replace(',', ";").replace('.', ",");
    let quoted = format!(
        "\"{}\"",
        text.trim_end()
            .replace(',', "\",\"")
            .replace('\n', "\"\n\"")
    );
    let unnamed = semicolons.replace("CLK;MOSI;CS;DC", "A;B;C;D");
    for file in [text, semicolons, quoted, unnamed]
        .iter()
        .flat_map(|it| encodings(it))
    {
        assert_eq!(words(file, ""), Ok(WORDS.to_vec()));
    }
}

#[test]
fn at_a_fixed_rate_comments_give_the_names_and_the_time() {
    let mut samples = sample(&WORDS, 8, 0);
    samples.splice(..0, vec![samples[0]; 20_000]);
    let rows: String = samples.iter().map(|&it| joined(all(it)) + "\n").collect();
    let comments = "; CSV\n; Channels (4/8): SCK, MOSI, CS, DC\n; Samplerate: 1 MHz\n";
    for header in ["", "logic,logic,logic,logic\n"] {
        let text = format!("{comments}{header}{rows}");
        assert_reads(&text);
        let first = played(&text, "clk=sck").unwrap().remove(0);
        assert!(matches!(first, Event::Delay(time) if (ms(20)..ms(21)).contains(&time)));
    }
    assert_eq!(
        played(&rows, "").unwrap()[..2],
        [Event::Wait, Event::Command(0x12)]
    );
}

#[test]
fn bits_for_another_device_and_broken_words_are_dropped() {
    let mut samples = sample(&WORDS[..1], 8, 0).split_off(17);
    samples.extend(sample(&WORDS[..4], 8, 0));
    samples.extend(
        sample(&WORDS, 9, 0)
            .iter()
            .map(|&it| Pins { select: 1, ..it }),
    );
    samples.extend(sample(&WORDS[4..], 8, 0));
    assert_reads(&changes(NAMED, &samples, all));
}

#[test]
fn without_a_select_the_clock_going_to_its_idle_level_is_no_bit() {
    let mut samples = sample(&WORDS, 8, 3);
    samples.splice(..0, vec![samples[0]; 5_000]);
    samples[0].clock = 0;
    assert_reads(&changes("Time,CLK,MOSI,DC", &samples, |it| {
        vec![it.clock, it.mosi, it.dc]
    }));
}

#[test]
fn a_second_select_and_the_reset_line_become_events() {
    let samples = sample(&WORDS[1..3], 8, 0);
    let cells = |it: Pins| vec![it.clock, it.mosi, it.select | it.dc, it.select, it.dc, 1];
    let text = changes(
        "Time,CLK,MOSI,CS_M,CS_S,DC,RST\n0,0,0,1,1,0,0",
        &samples,
        cells,
    );
    let mut events = played(text, "").unwrap();
    events.retain(|event| !matches!(event, Event::Delay(_)));
    let expected = [
        Event::Reset,
        Event::Select([true, true]),
        Event::Command(0x01),
        Event::Select([false, true]),
        Event::Data(vec![0xc7]),
    ];
    assert_eq!(events, expected);
}

#[test]
fn channels_that_move_alike_need_naming_and_a_missing_d_c_is_refused() {
    let samples = sample(&WORDS, 8, 0);
    let text = changes("Time,A,B,C,D", &samples, |it| {
        vec![it.clock, it.mosi, 1 - it.mosi, it.dc]
    });
    let error = words(&text, "").unwrap_err().to_string();
    assert!(
        error.contains("--columns clk=NAME,mosi=NAME,dc=NAME from 2 `A`"),
        "{error}"
    );
    assert_eq!(words(&text, "mosi=B"), Ok(WORDS.to_vec()));

    let samples = sample(&WORDS[..8], 8, 0);
    let empty = changes(NAMED, &samples, |it| all(it)[..3].to_vec()).replace('\n', ",\n");
    assert_eq!(
        words(empty, "").unwrap_err().kind(),
        ErrorKind::UnclearColumns
    );
    for (header, count) in [("Time,CLK,MOSI,CS", 3), ("Time,CLK,MOSI", 2)] {
        let error = words(
            changes(header, &samples, |it| all(it)[..count].to_vec()),
            "",
        )
        .unwrap_err();
        assert_eq!(error.kind(), ErrorKind::UnclearColumns);
        assert!(error.to_string().contains("no D/C column"), "{error}");
    }
}

#[test]
fn a_long_capture_reads_wherever_its_first_part_ends() {
    let long = WORDS.repeat(200);
    let mut samples = sample(&long, 9, 0);
    samples.dedup();
    let rows: String = samples.iter().map(|&it| joined(all(it)) + "\n").collect();
    // Each pair of these rows moves that end on by a bit.
    for pairs in 0..11 {
        let text = format!(
            "CLK,MOSI,CS,LED\n{}{rows}",
            "0,0,1,0\n0,0,1,1\n".repeat(pairs)
        );
        assert!(words(text, "") == Ok(long.clone()), "{pairs}");
    }
}

/// The same bytes for ever.
struct Endless(std::iter::Cycle<std::vec::IntoIter<u8>>);

impl Read for Endless {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        buffer.fill_with(|| self.0.next().unwrap());
        Ok(buffer.len())
    }
}

#[test]
fn endless_captures_are_streamed() {
    let samples: String = (sample(&WORDS, 8, 0).into_iter())
        .map(|it| joined(all(it)) + "\n")
        .collect();
    for (header, rows) in [
        ("CLK,MOSI,CS,DC\n", &*samples),
        ("MOSI,MISO\n", "0x12,0x00\n0x34,0xff\n"),
        ("", "spi-1: 00\nspi-1: 12\nspi-1: FF\nspi-1: 34\n"),
    ] {
        let rows = Endless(rows.as_bytes().to_vec().into_iter().cycle());
        let events = Reader::new(header.as_bytes().chain(rows)).unwrap();
        let mut resets = events.filter(|event| event.as_ref().unwrap() == &Event::Command(0x12));
        assert!(resets.nth(400).is_some());
    }
}

#[test]
fn damaged_captures_give_events_or_one_short_printable_line() {
    let samples = sample(&WORDS[..4], 8, 0);
    let files = [
        changes(NAMED, &samples, all),
        changes("; Channels (2/8): é, b\n; Samplerate: 1 kHz\nt,logic,logic,C,D", &samples, all),
        "Time [s], Analyzer Name, Decoded Protocol Result\n0,SPI,MOSI: 18;  MISO: 0\n1,SPI,MOSI: 1;  MISO: 255\n".into(),
        "1-9 spi-1: 00\n1-9 spi-1: 12\nspi-1: FF\nspi-1: 1\nspi-1: C7\n".into(),
    ];
    crate::mutation::mutate(&files.map(String::into_bytes), 3_000, 100..2900, |file| {
        let read = words(file, "").map_err(|error| error.to_string());
        read.inspect_err(|it| assert!(it.len() < 400 && !it.contains(char::is_control), "{it:?}"))
            .is_ok()
    });
}
