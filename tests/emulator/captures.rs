//! Analysers' exports of decoded words, and what a capture says of BUSY.

use inkplane::emulator::trace::ErrorKind;
use inkplane::emulator::{Ending, Misuse};

use crate::analyser::*;
use crate::host::*;
use crate::traces::encodings;

/// `row` gets the row's number, the byte, and D/C decoded as a byte.
fn export(header: &str, row: impl Fn(usize, u8, u8) -> String) -> String {
    let row =
        |(at, &(is_data, byte)): (usize, &Word)| row(at, byte, 0xff * u8::from(is_data)) + "\n";
    header.to_owned() + &WORDS.iter().enumerate().map(row).collect::<String>()
}

#[track_caller]
fn assert_reads(text: &str) {
    for file in encodings(text) {
        assert_eq!(words(file, ""), Ok(WORDS.to_vec()), "{text}");
    }
}

#[test]
fn d_c_may_be_decoded_as_the_other_channel_in_any_radix() {
    let radixes: [fn(u8) -> String; 6] = [
        |byte| format!("0x{byte:02X}"),
        |byte| format!("{byte:02x}"),
        |byte| format!("{byte}"),
        |byte| format!("{byte:08b}"),
        |byte| format!("0b  {:04b}  {:04b}", byte >> 4, byte & 15),
        |byte| match byte {
            b'!'..=b'~' => format!("{} (0x{byte:02X})", char::from(byte)),
            _ => format!("'{byte}' (0x{byte:02X})"),
        },
    ];
    for write in radixes {
        assert_reads(&export("Time [s],Packet ID,MOSI,MISO\n", |at, byte, dc| {
            format!("0.{at},{at},{},{}", write(byte), write(dc))
        }));
        assert_reads(&export(
            "Id,Time[ns],1:SPI: MISO data,1:SPI: MOSI data\n",
            |at, byte, dc| format!("{at},{at}000.00,{},{}", write(dc), write(byte)),
        ));
        assert_reads(&export(
            "Time [s], Analyzer Name, Decoded Protocol Result\n",
            |at, byte, dc| format!("0.{at},SPI,MOSI: {};  MISO: {}", write(byte), write(dc)),
        ));
    }
    assert_reads(&export("miso;Time (ms);mosi\n", |at, byte, dc| {
        format!("{byte};{at},5;{dc}")
    }));
    assert_reads(&export(
        "name,type,start_time,\"mosi\",\"miso\"\n",
        |at, byte, dc| {
            let time = format!("2031-05-17T09:30:0{at}.25+02:00");
            format!("\"SPI\",\"enable\",{time},,\n\"SPI\",\"result\",{time},{byte:#04x},{dc:#04x}")
        },
    ));
}

#[test]
fn nine_bit_words_carry_their_own_d_c() {
    let word = |byte, dc| nine_bits((dc != 0, byte));
    assert_reads(&export(
        "Decoded Protocol Result;Time;Note\n",
        |at, byte, dc| format!("\"MOSI: {:#05x};  MISO: 0x000\";{at};none", word(byte, dc)),
    ));
    assert_reads(&export("Time [s],Packet ID,MOSI,MISO\n", |at, byte, dc| {
        format!("{at},0,{:#05x},", word(byte, dc))
    }));
    assert_reads(&export(
        "Time [s], Analyzer Name, Decoded Protocol Result\n",
        |at, byte, dc| format!("{at},SPI,MOSI: {}", word(byte, dc)),
    ));
    assert_reads(&export("Id,Time[ns],0:SPI: MOSI data\n", |at, byte, dc| {
        format!("{at},{at},{:03X}", word(byte, dc))
    }));
    assert_reads(&export("", |_, byte, dc| {
        format!("spi-1: {:02X}", word(byte, dc))
    }));
    assert_reads(&export("", |_, byte, dc| {
        format!("spi-1: 00\nspi-1: {:02X}", word(byte, dc))
    }));
}

#[test]
fn sigroks_annotations_read_with_sample_numbers_bits_and_transfers() {
    let pair = |byte, dc| format!("spi-1: {dc:02X}\nspi-1: {byte:02X}");
    assert_reads(&export("", |_, byte, dc| pair(byte, dc)));
    assert_reads(&export("", |_, byte, dc| pair(dc, byte)));
    assert_reads(&export("", |at, byte, dc| {
        pair(byte, dc).replace("spi", &format!("{at}00-{at}80 spi"))
    }));
    assert_reads(&export("", |_, byte, dc| {
        format!(
            "{}{1}\n{1}",
            "spi-1: 1\nspi-1: 0\n".repeat(8),
            pair(byte, dc)
        )
    }));
    let error = words(export("", |_, byte, _| format!("spi-1: {byte:02X}")), "").unwrap_err();
    assert!(error.to_string().contains("decode D/C as miso"), "{error}");
}

#[test]
fn columns_in_doubt_are_listed_and_can_be_named() {
    for (header, columns, expected) in [
        (
            "a,b,c\n",
            "mosi=B, dc=3",
            "--columns mosi=NAME,dc=NAME from 1 `a`, 2 `b`, 3 `c`",
        ),
        ("n,MOSI,pin 7\n", "dc=Pin 7", "no D/C column"),
        (
            "SD MOSI,EPD MOSI,DC\n",
            "mosi=epd_mosi",
            "mosi=NAME from 1 `SD MOSI`, 2 `EPD MOSI`",
        ),
        ("", "mosi=2,dc=3", "no column is named MOSI"),
    ] {
        let text = export(header, |at, byte, dc| {
            format!("{at},{byte:#04x},{}", dc & 1)
        });
        let error = words(&text, "").unwrap_err();
        assert_eq!(error.kind(), ErrorKind::UnclearColumns);
        assert!(error.to_string().contains(expected), "{error}");
        assert_eq!(words(&text, columns), Ok(WORDS.to_vec()));
    }
    for (columns, expected) in [
        ("mosi=4", "no column `4`"),
        ("mosi=0", "no column `0`"),
        ("mosi=1,dc=1", "named twice"),
        ("dc=1,dc=2", "a second time"),
        ("data=1", "none of time, mosi"),
        ("mosi", "not a pair"),
    ] {
        let error = words("MOSI,DC\n0x04,0\n", columns).unwrap_err();
        assert!(error.to_string().contains(expected), "{error}");
    }
}

#[test]
fn a_miso_that_is_not_d_c_is_not_taken_for_it() {
    for miso in [|_| 0x00, |_| 0xff, |at| at * 31] as [fn(usize) -> usize; 3] {
        let text = export("MOSI,MISO\n", |at, byte, _| {
            format!("{byte:#04x},{:#04x}", miso(at))
        });
        assert_eq!(
            words(text, "").unwrap_err().kind(),
            ErrorKind::UnclearColumns
        );
    }
}

/// Plays rows of time, byte and BUSY on a powered panel whose refresh takes 15 s.
fn with_busy(rows: &str, columns: &str) -> (Ending, Vec<Misuse>) {
    let rows = rows.replace(' ', ",0\n");
    let text = format!("Time,MOSI,EPD_BUSY,DC\n{rows},0\n");
    let host = ultrachip();
    let ending = host.replay_capture(text.as_bytes(), &columns.parse().unwrap(), |_, _| {});
    (ending.unwrap(), host.misuse())
}

#[test]
fn a_busy_column_is_believed() {
    let early = vec![Misuse::CommandWhileBusy { command: 0x02 }];
    let quick = "0,0x12,1 0.001,,0 2,,1 2.1,0x02,1";
    assert_eq!(with_busy(quick, "dc=DC").1, []);
    assert_eq!(with_busy(quick, "time=none").1, []);
    assert_eq!(with_busy(quick, "busy=none").1, early);
    for slow in ["0,0x12,1 0.001,,0 40,0x02,0", "0,0x12,1 12,0x02,0"] {
        assert_eq!(with_busy(slow, "dc=DC").1, early);
        assert_eq!(with_busy(slow, "time=none").1, early);
        assert_eq!(with_busy(slow, "busy=none").1, []);
    }
    // It may answer within the command's own row, and one that is never idle says nothing.
    assert_eq!(with_busy("0,0x71,1 1,0x12,0 3,0x02,1", "dc=DC").1, []);
    assert_eq!(with_busy("0,0x12,0 20,0x02,0", "dc=DC").1, []);
}

#[test]
fn a_capture_that_ends_in_a_refresh_is_told_from_one_that_outlasts_it() {
    for (rows, columns, ending) in [
        ("0,0x12,1", "dc=DC", Ending::InRefresh),
        ("0,0x12,1 0.001,,0 40,,0", "dc=DC", Ending::InRefresh),
        ("0,0x12,1 0.001,,0 2,,1", "dc=DC", Ending::Idle),
        ("0,0x12,1 2,,1", "busy=none", Ending::InRefresh),
        ("0,0x12,1 40,,1", "busy=none", Ending::Idle),
        ("0,0x12,1 20,0x02,1 20.001,,0", "dc=DC", Ending::Idle),
    ] {
        assert_eq!(with_busy(rows, columns), (ending, vec![]), "{rows}");
    }
}
