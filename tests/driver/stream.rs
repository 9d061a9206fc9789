//! Pictures that are shown as they arrive.

use std::time::Duration;

use embedded_graphics::image::Image;
use embedded_graphics::prelude::*;
use embedded_io::ErrorKind;
use fastrand::Rng;
use inkplane::bus::AnyBus;
use inkplane::emulator::Emulator;
use inkplane::panel::*;
use inkplane::picture::{Bmp, Packed, PackedEncoder, Unstreamable};
use inkplane::{Bands, Display, Error, Frame, Report, StreamError, TriColor};

use crate::common::*;

type Outcome = Result<Report, StreamError<ErrorKind, <Wires as AnyBus>::Error>>;

/// Gives a file in pieces of random sizes up to `most`, and then `end`.
struct Socket<'a> {
    rest: &'a [u8],
    most: usize,
    end: Result<usize, ErrorKind>,
    rng: Rng,
    emulator: &'a Emulator,
}

impl embedded_io::ErrorType for Socket<'_> {
    type Error = ErrorKind;
}

impl embedded_io::Read for Socket<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, ErrorKind> {
        assert!(!self.emulator.is_powered(), "a socket may stall");
        let len = buffer.len().min(self.rng.usize(1..=self.most));
        match embedded_io::Read::read(&mut self.rest, &mut buffer[..len]) {
            Ok(0) => self.end,
            Ok(len) => Ok(len),
        }
    }
}

impl embedded_io_async::Read for Socket<'_> {
    async fn read(&mut self, buffer: &mut [u8]) -> Result<usize, ErrorKind> {
        embassy_futures::yield_now().await;
        embedded_io::Read::read(self, buffer)
    }
}

pub struct Device {
    pub emulator: Emulator,
    pub display: Display<&'static Spec, Wires, Bands<'static>>,
}

impl Device {
    pub fn new(spec: &'static Spec, band_len: usize) -> Self {
        let emulator = Emulator::new(spec);
        let bands = Bands::new(vec![0xa5; band_len].leak());
        let bands = bands.with_fingerprints(vec![0; spec.fingerprints_len()].leak());
        let display = Display::banded(spec, wires(&emulator), bands).unwrap();
        Self { emulator, display }
    }

    pub fn receive(&mut self, file: &[u8], most: usize, end: Result<usize, ErrorKind>) -> Outcome {
        let (rng, emulator) = (Rng::with_seed(most as u64), &self.emulator);
        let mut socket = Socket {
            rest: file,
            most,
            end,
            rng,
            emulator,
        };
        // Each size of piece stands for one of the two runners.
        let outcome = match most % 2 {
            0 => block_on(self.display.flush_from_async(&mut socket)),
            _ => self.display.flush_from(&mut socket),
        };
        assert!(outcome.is_err() || socket.rest.is_empty());
        assert!(!self.emulator.is_powered());
        outcome
    }

    pub fn show(&mut self, file: &[u8]) -> Outcome {
        self.receive(file, 1_461, Ok(0))
    }

    #[track_caller]
    pub fn assert_shows(&self, file: &[u8]) {
        let mut model = Model::new(self.display.spec());
        let Ok(()) = match Packed::new(file) {
            Ok(packed) => Image::new(&packed.all_inks(), Point::zero()).draw(&mut model.in_inks()),
            Err(_) => Image::new(&Bmp::new(file).unwrap(), Point::zero()).draw(&mut model),
        };
        model.assert_on(&self.emulator);
        assert_eq!(self.emulator.take_misuse(), []);
    }
}

/// Noise in `inks`.
pub fn packed(spec: &Spec, inks: Inks, seed: u64) -> Vec<u8> {
    let (width, height) = (spec.size().width as u16, spec.size().height as u16);
    let mut file = vec![0; PackedEncoder::buffer_len(width, height, inks)];
    PackedEncoder::new(&mut file, width, height, inks).unwrap();
    Rng::with_seed(seed).fill(&mut file[10..]);
    if inks.list().len() == 3 {
        let (black, red) =
            file[10..].split_at_mut(usize::from(width.div_ceil(8)) * usize::from(height));
        black
            .iter_mut()
            .zip(red)
            .for_each(|(black, red)| *black &= !*red);
    }
    file
}

/// Noise, from the bottom up if `direction` is 1 and from the top down if it is -1.
pub fn bmp(spec: &Spec, direction: i32, header_len: i32, palette: [i32; 2]) -> Vec<u8> {
    let (width, height) = (spec.size().width as i32, spec.size().height as i32);
    let (start, len) = (14 + header_len + 8 + 60, (width + 31) / 32 * 4 * height);
    let mut words = vec![
        start + len,
        0,
        start,
        header_len,
        width,
        height * direction,
        0x1_0001,
    ];
    words.resize(3 + header_len as usize / 4, 0);
    words.extend(palette);
    let mut file = b"BM".to_vec();
    file.extend(words.iter().flat_map(|word| word.to_le_bytes()));
    let mut rng = Rng::with_seed(7);
    file.resize_with((start + len) as usize, || rng.u8(..));
    file
}

#[test]
fn a_streamed_picture_equals_the_drawn_one_on_every_panel() {
    on_every_panel(|spec| {
        let mut rng = Rng::with_seed(spec.buffer_len() as u64);
        let mut device = Device::new(spec, spec.stream_len());
        let file = packed(spec, spec.stream_inks(), 1);
        let report = device.receive(&file, rng.usize(20..2_000), Ok(0)).unwrap();
        assert_eq!(report.refresh(), Some(Refresh::Full));
        device.assert_shows(&file);
        device.display.sleep().unwrap();
        assert_eq!(device.emulator.finish(), []);
    });
}

#[test]
fn a_bmp_equals_the_drawn_one_unless_the_controller_takes_rows_only_from_the_top() {
    let refused = on_every_chip(|spec| {
        let mut device = Device::new(spec, spec.band_len(7) + 3);
        let file = bmp(spec, -1, 124, [0xff_ffff, 0]);
        device.show(&file).unwrap();
        device.assert_shows(&file);

        let file = bmp(spec, 1, 40, [0, 0xff_ffff]);
        match device.show(&file) {
            Err(error) => assert_eq!(error, StreamError::Picture(Unstreamable::Order)),
            Ok(_) => {
                device.assert_shows(&file);
                return false;
            }
        }
        assert!(is_colorful(spec) || !has_windows(spec));
        true
    });
    assert!(refused.contains(&false));
}

#[test]
fn any_size_of_piece_and_of_band_gives_the_same_glass() {
    for spec in [Gdew0213z16::SPEC, Gdey0213z98::SPEC, Gdey0213f51::SPEC] {
        for (most, rows) in [(1, 2), (2, 3), (3, 7), (47, 83), (48, 211), (5_000, 300)] {
            let mut device = Device::new(spec, spec.band_len(rows));
            for file in [
                packed(spec, spec.inks(), 2),
                bmp(spec, 1, 40, [0xff_0000, 0xff_ffff]),
            ] {
                device.receive(&file, most, Ok(0)).unwrap();
                device.assert_shows(&file);
            }
        }
    }
}

#[test]
fn a_picture_in_other_inks_is_shown_as_it_would_be_drawn_or_refused() {
    use Inks::*;
    let specs = [
        Gdey0213b74::SPEC,
        Gdew0213z16::SPEC,
        Gdew0213t5Gray::SPEC,
        Gdey0213f51::SPEC,
        Epd4in0e::SPEC,
    ];
    let shown = specs.map(|spec| {
        let mut device = Device::new(spec, spec.stream_len());
        let all = [
            BlackWhite,
            BlackWhiteRed,
            FourGrays,
            FourColors,
            SixColors,
            SevenColors,
        ];
        String::from_iter(all.map(|inks| {
            let file = packed(spec, inks, 3);
            match device.show(&file) {
                Err(StreamError::Picture(_)) => return '-',
                outcome => _ = outcome.unwrap(),
            }
            device.assert_shows(&file);
            'x'
        }))
    });
    assert_eq!(shown, ["x-xxxx", "xxxxxx", "x-x---", "x--xxx", "x--xxx"]);
}

#[test]
fn an_unchanged_or_broken_stream_leaves_the_glass_and_what_follows_is_right() {
    on_every_chip(|spec| {
        let mut device = Device::new(spec, spec.band_len(16));
        let [first, second] = [4, 5].map(|seed| packed(spec, spec.stream_inks(), seed));
        device.show(&first).unwrap();
        for len in [0, 7, second.len() / 3, second.len() - 1] {
            assert_eq!(device.show(&second[..len]), Err(StreamError::TooShort));
        }
        let reset = ErrorKind::ConnectionReset;
        assert_eq!(
            device.receive(&second[..900], 64, Err(reset)),
            Err(StreamError::Read(reset))
        );
        assert_eq!(device.show(&first).unwrap().refresh(), None);
        assert_eq!(device.emulator.stats().refreshes, 1);
        device.assert_shows(&first);

        // The controller's RAM now holds a picture that the glass does not show.
        let mut model = Model::new(spec);
        for color in [TriColor::Black, TriColor::White] {
            device.show(&second[..second.len() / 2]).unwrap_err();
            let doodle = Doodle::Fill(rect(9, 9, 30, 30), color);
            device
                .display
                .flush_scene(|band| {
                    doodle.draw(band);
                    Ok(())
                })
                .unwrap();
            doodle.draw(&mut model);
            model.assert_on(&device.emulator);
        }
        device.show(&first).unwrap();
        device.assert_shows(&first);
    });
}

#[test]
fn a_snapshot_remembers_the_streamed_picture_and_care_rules_hold() {
    let spec = Gdew0213z16::SPEC;
    let (mut device, mut snapshot) = (Device::new(spec, 52), [0; inkplane::SHORT_SNAPSHOT_LEN]);
    let file = packed(spec, spec.inks(), 6);
    let mut at = |seconds: u64| {
        let bands = Bands::new(vec![0; 52].leak());
        device.display = Display::banded(spec, wires(&device.emulator), bands).unwrap();
        _ = device.display.resume(&mut snapshot);
        device.display.set_time(Duration::from_secs(seconds));
        let outcome = device.show(&file).map(|report| report.refresh());
        device.display.save(&mut snapshot).unwrap();
        outcome
    };
    assert_eq!(at(0), Ok(Some(Refresh::Full)));
    assert!(matches!(
        at(5),
        Err(StreamError::Display(Error::Deferred { .. }))
    ));
    assert_eq!(at(3_600), Ok(None));
    assert_eq!(at(90_000), Ok(Some(Refresh::Full)));
}

#[test]
fn a_cancellation_at_any_point_is_put_right_by_the_next_stream() {
    let spec = Gdew0213z16::SPEC;
    let [first, second] = [4, 5].map(|seed| packed(spec, spec.inks(), seed));
    for polls in (0..).step_by(3) {
        let mut device = Device::new(spec, spec.band_len(100));
        device.show(&first).unwrap();
        let done = poll_at_most(polls, device.display.flush_from_async(&second[..]));
        device.display.sleep().unwrap();
        device.emulator.take_misuse();
        device.show(&first).unwrap();
        device.assert_shows(&first);
        if done.is_some() {
            return assert!(polls > 3);
        }
    }
}

#[test]
fn what_cannot_be_shown_is_refused_before_anything_is_sent() {
    let spec = Gdey0213b74::SPEC;
    let mut device = Device::new(spec, spec.stream_len());
    let mut sixteen_bits = bmp(spec, 1, 40, [0, 0xff_ffff]);
    sixteen_bits[28] = 16;
    let mut turned = Frame::new(Gdey0213b74);
    turned.set_rotation(inkplane::Rotation::Deg90);
    for (file, message) in [
        (&b"<html>404 Not Found</html>"[..], "not a packed picture"),
        (&sixteen_bits, "BMP of 1, 4, 8 or 24 bits"),
        (b"INKP\x09\x01\0\0\0\0", "version 9"),
        (
            turned.pack(&mut [0; 4_000]).unwrap(),
            "is 250x122, and the panel at rotation 0 is 122x250",
        ),
    ] {
        let error = device.show(file).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
    assert_eq!(device.emulator.stats().bytes, 0);

    let thin = Device::new(Gdew0213z16::SPEC, 26).show(&[]);
    assert!(matches!(thin, Err(StreamError::Band(_))));
    // No header panics.
    let (mut rng, sound) = (Rng::with_seed(8), bmp(spec, 1, 40, [0, 0xff_ffff]));
    for _ in 0..300 {
        let mut file = sound[..200].to_vec();
        file[rng.usize(..62)] = [0, 0xff, 0x80, rng.u8(..)][rng.usize(..4)];
        assert!(device.show(&file).is_err());
    }
}
