//! Streams as dashboard servers send them: PNG, BMP in colour, turned, and without a flash.

use std::convert::Infallible;

use embedded_graphics::image::Image;
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_hal::digital::OutputPin;
use fastrand::Rng;
use inkplane::panel::*;
use inkplane::picture::{Packed, Unstreamable};
use inkplane::{ColorMode, Ink, Reason, Rotation, StreamError, TriColor};

use crate::common::*;
use crate::mutation::mutate;
use crate::stream::{Device, bmp, packed};

/// The panel's own inks in runs, row after row.
fn picture(spec: &Spec, inks: &[Ink], seed: u64) -> Vec<Ink> {
    let mut rng = Rng::with_seed(seed);
    let runs = std::iter::repeat_with(|| vec![inks[rng.usize(..inks.len())]; rng.usize(1..20)]);
    runs.flatten()
        .take((spec.size().width * spec.size().height) as usize)
        .collect()
}

fn rgb(ink: Ink) -> [u8; 3] {
    let color = Rgb888::from(ink);
    [color.r(), color.g(), color.b()]
}

/// Packs a row's values of this many bits.
fn bit_row(values: impl Iterator<Item = u8>, bits: usize) -> Vec<u8> {
    let values: Vec<u8> = values.collect();
    let byte = |values: &[u8]| {
        (1..)
            .zip(values)
            .map(|(at, value)| value << (8 - at * bits))
            .sum::<u8>()
    };
    values.chunks(8 / bits).map(byte).collect()
}

fn index_of(ink: &Ink) -> u8 {
    *ink as u8
}

fn color_bmp(spec: &Spec, pixels: &[Ink], bits: usize) -> Vec<u8> {
    let Size { width, height } = spec.size();
    let palette = if bits == 24 { &[][..] } else { &INKS };
    let start = 54 + 4 * palette.len() as u32;
    let words = [
        0,
        0,
        start,
        40,
        width,
        height.wrapping_neg(),
        1 | (bits as u32) << 16,
        0,
        0,
        0,
        0,
        0,
        0,
    ];
    let mut file = [b"BM", words.map(u32::to_le_bytes).as_flattened()].concat();
    file.extend(
        palette
            .iter()
            .map(|&ink| rgb(ink))
            .flat_map(|[r, g, b]| [b, g, r, 0]),
    );
    for row in pixels.chunks(width as usize) {
        let mut row = match bits {
            24 => row
                .iter()
                .flat_map(|&ink| rgb(ink).into_iter().rev())
                .collect(),
            _ => bit_row(row.iter().map(index_of), bits),
        };
        row.resize(row.len().next_multiple_of(4), 0);
        file.extend(row);
    }
    file
}

#[track_caller]
fn assert_shows(device: &Device, pixels: &[Ink]) {
    let mut model = Model::new(device.display.spec());
    model.pixels = pixels.to_vec();
    model.assert_on(&device.emulator);
    assert_eq!(device.emulator.take_misuse(), []);
}

const KINDS: [&Spec; 5] = [
    Gdey0213b74::SPEC,
    Gdew0213z16::SPEC,
    Gdew0213t5Gray::SPEC,
    Gdey0213f51::SPEC,
    Epd4in0e::SPEC,
];

#[test]
fn palette_and_24_bit_bmps_and_rows_of_another_decoder_are_exact_in_the_panels_inks() {
    for spec in KINDS {
        let width = spec.size().width as usize;
        let mut device = Device::new(spec, spec.stream_len() + 3 * width + 768);
        for bits in [4, 8, 24] {
            let pixels = picture(spec, spec.inks().list(), bits as u64);
            device
                .receive(&color_bmp(spec, &pixels, bits), 20 + bits / 4, Ok(0))
                .unwrap();
            assert_shows(&device, &pixels);
        }
        for is_async in [false, true] {
            let pixels = picture(spec, spec.inks().list(), is_async.into());
            let mut rows = pixels.chunks(width);
            let mut next_row = |row: &mut [u8]| {
                row.copy_from_slice(&Vec::from_iter(
                    rows.next().unwrap().iter().flat_map(|&ink| rgb(ink)),
                ));
                Ok::<_, Infallible>(())
            };
            let outcome = match is_async {
                true => block_on(device.display.flush_rows_async(async |row| next_row(row))),
                false => device.display.flush_rows(next_row),
            };
            outcome.unwrap();
            assert_eq!(
                device.display.flush_rows(|_| Err("card")),
                Err(StreamError::Read("card"))
            );
            assert_shows(&device, &pixels);
        }
    }
}

#[test]
fn a_grey_that_the_panel_lacks_becomes_a_pattern_and_a_short_band_is_told_its_size() {
    let spec = Gdey0213b74::SPEC;
    let file = color_bmp(spec, &picture(spec, &[Ink::LightGray], 0), 24);
    let Err(StreamError::Picture(Unstreamable::Band { needed, .. })) =
        Device::new(spec, 100).show(&file)
    else {
        panic!("the band is too short");
    };
    let mut device = Device::new(spec, needed);
    device.show(&file).unwrap();
    let share = device.emulator.glass().count(TriColor::Black) as f32 / (122.0 * 250.0);
    assert!((0.3..0.37).contains(&share), "{share}");
}

#[test]
fn a_stream_is_turned_or_mirrored_only_on_request() {
    for spec in KINDS {
        let file = packed(spec, spec.stream_inks(), 1);
        let mut device = Device::new(spec, spec.band_len(9));
        device.display.set_rotation(Rotation::Deg180);
        device.show(&file).unwrap();
        device.assert_shows(&file);
        let mut config = *device.display.config();
        config.rotate_streams = true;
        device.display.set_config(config).unwrap();
        for (rotation, mirror) in ROTATIONS
            .into_iter()
            .flat_map(|it| MIRRORS.map(|m| (it, m)))
        {
            device.display.set_rotation(rotation);
            device.display.set_mirror(mirror);
            let mut model = Model::new(spec);
            (model.rotation, model.mirror) = (rotation, mirror);
            let is_upside_down = model.index(Point::zero()) >= Some(spec.size().width as usize);
            match device.show(&file) {
                Ok(_) => {
                    let Ok(()) = Image::new(&Packed::new(&file).unwrap().all_inks(), Point::zero())
                        .draw(&mut model.in_inks());
                    model.assert_on(&device.emulator);
                }
                Err(StreamError::Picture(Unstreamable::Order)) => {
                    assert!(is_upside_down && !has_windows(spec))
                }
                Err(error) => {
                    assert_eq!(
                        error,
                        StreamError::Picture(Unstreamable::UnsupportedRotation)
                    );
                    assert_ne!(model.size(), spec.size());
                }
            }
        }
    }
}

#[test]
fn a_change_is_partial_while_the_controller_holds_the_old_picture() {
    let partial = on_every_chip(|spec| {
        let mut device = Device::new(spec, spec.band_len(16));
        let files = [1, 2, 3, 4].map(|seed| packed(spec, Inks::BlackWhite, seed));
        let mut show = |index: usize| {
            let report = device.show(&files[index]).unwrap();
            device.assert_shows(&files[index]);
            if let Some(refresh) = report.refresh() {
                assert!(is_kind(&device.emulator.last_refresh().unwrap(), refresh));
            }
            (report.refresh(), report.reason())
        };
        show(0);
        if show(1).0 != Some(Refresh::Differential) {
            return false;
        }
        assert_eq!(show(2), (Some(Refresh::Full), Some(Reason::NoOldImage)));
        // Streaming the last picture again gives the controller its old one.
        for index in [3, 0, 1, 2, 3] {
            assert_eq!(show(index), (Some(Refresh::Differential), None));
            assert_eq!(show(index), (None, None));
        }
        assert_eq!(show(0), (Some(Refresh::Full), Some(Reason::Cleaning)));
        true
    });
    assert!(partial.iter().filter(|&&it| it).count() >= 10);
}

#[test]
fn the_old_picture_is_not_relied_on_after_a_broken_stream_or_a_cut_supply() {
    let spec = Gdey0213b74::SPEC;
    let files = [1, 2].map(|seed| packed(spec, Inks::BlackWhite, seed));
    type Event = fn(&mut Device, &[u8]);
    let events: [(Event, _); 3] = [
        (|device, _| device.display.sleep().unwrap(), None),
        (
            |device, file| _ = device.show(&file[..2_000]).unwrap_err(),
            Some(Reason::NoOldImage),
        ),
        (
            |device, _| {
                device.display.sleep().unwrap();
                device.emulator.power().set_low().unwrap();
                device.emulator.power().set_high().unwrap();
            },
            Some(Reason::WokeEarly),
        ),
    ];
    for (event, reason) in events {
        let mut device = Device::new(spec, spec.stream_len());
        device.show(&files[0]).unwrap();
        event(&mut device, &files[1]);
        let file = bmp(spec, 1, 40, [0, 0xff_ffff]);
        assert_eq!(device.show(&file).unwrap().reason(), reason);
        device.assert_shows(&file);
    }
}

#[test]
fn black_white_mode_takes_a_three_colour_picture_that_has_no_red() {
    let spec = Gdew042z15::SPEC;
    let mut device = Device::new(spec, spec.stream_len());
    let mut config = *device.display.config();
    config.color_mode = ColorMode::BlackWhite;
    config.waveforms = vec![working_waveform(spec, Refresh::Full, false)].leak();
    device.display.set_config(config).unwrap();
    let mut file = packed(spec, spec.stream_inks(), 1);
    assert_eq!(
        device.show(&file),
        Err(StreamError::Picture(Unstreamable::Order))
    );
    file[10 + 15_000..].fill(0);
    device.show(&file).unwrap();
    device.assert_shows(&file);
}

/// A refused file must leave the image alone, and an accepted one must not misuse the controller.
fn takes_or_refuses(spec: &'static Spec, file: &[u8]) -> bool {
    let mut device = Device::new(spec, spec.png_stream_len());
    let outcome = device.display.flush_from(file);
    assert_eq!(
        device.emulator.stats().refreshes,
        u64::from(outcome.is_ok())
    );
    assert_eq!(device.emulator.take_misuse(), []);
    assert!(matches!(
        outcome,
        Ok(_) | Err(StreamError::TooShort | StreamError::Picture(_))
    ));
    outcome.is_ok()
}

#[test]
fn a_mutated_packed_picture_or_bmp_is_shown_or_refused() {
    let spec = Gdew0102t4::SPEC;
    let pixels = picture(spec, &[Ink::White, Ink::Black], 1);
    let mut files = Vec::from([4, 8, 24].map(|bits| color_bmp(spec, &pixels, bits)));
    files.extend([
        packed(spec, spec.stream_inks(), 1),
        bmp(spec, 1, 40, [0, 0xff_ffff]),
    ]);
    mutate(&files, 1_000, 20..980, |file| takes_or_refuses(spec, file));
}

#[cfg(feature = "stream-png")]
mod in_png {
    use png::{BitDepth, ColorType, Compression, Filter};

    use super::*;

    fn file(spec: &Spec, pixels: &[Ink], (kind, bits): (ColorType, u8), filter: Filter) -> Vec<u8> {
        let (mut file, Size { width, height }) = (Vec::new(), spec.size());
        let mut encoder = png::Encoder::new(&mut file, width, height);
        encoder.set_color(kind);
        encoder.set_depth(BitDepth::from_u8(bits).unwrap());
        encoder.set_compression(if filter == Filter::Sub {
            Compression::NoCompression
        } else {
            Compression::Balanced
        });
        encoder.set_filter(filter);
        encoder
            .add_text_chunk("Software".into(), "a server ".repeat(20))
            .unwrap();
        // White is stored as a black that is clear.
        let with_alpha = |&ink: &Ink| match (ink, rgb(ink)) {
            (Ink::White, _) => [0; 4],
            (_, [r, g, b]) => [r, g, b, 255],
        };
        if kind == ColorType::Indexed {
            let entries = Vec::from_iter(INKS.iter().take(1 << bits).map(with_alpha));
            encoder.set_palette(Vec::from_iter(
                entries.iter().flat_map(|it| it[..3].to_vec()),
            ));
            encoder.set_trns(vec![0]);
        }
        let row = |row: &[Ink]| match kind {
            ColorType::Grayscale => bit_row(
                row.iter().map(|&ink| rgb(ink)[0] >> (8 - bits)),
                bits.into(),
            ),
            ColorType::Indexed => bit_row(row.iter().map(index_of), bits.into()),
            ColorType::GrayscaleAlpha => row
                .iter()
                .map(with_alpha)
                .flat_map(|[gray, .., alpha]| [gray, alpha])
                .collect(),
            ColorType::Rgb => row.iter().flat_map(|&ink| rgb(ink)).collect(),
            ColorType::Rgba => row.iter().flat_map(with_alpha).collect(),
        };
        let mut writer = encoder.write_header().unwrap();
        // Many chunks, as most encoders make.
        let mut chunks = writer.stream_writer_with_size(1_000).unwrap();
        std::io::Write::write_all(
            &mut chunks,
            &Vec::from_iter(pixels.chunks(width as usize).flat_map(row)),
        )
        .unwrap();
        chunks.finish().unwrap();
        writer.finish().unwrap();
        file
    }

    #[test]
    fn every_kind_of_pixel_and_filter_is_exact() {
        use ColorType::*;
        let grays = [
            (Grayscale, 2),
            (Grayscale, 4),
            (Grayscale, 8),
            (GrayscaleAlpha, 8),
        ];
        for (spec, kinds) in [
            (Gdey0213b74::SPEC, &[(Grayscale, 1), (Indexed, 1)][..]),
            (Gdew0213t5Gray::SPEC, &grays),
            (
                Gdey0213f51::SPEC,
                &[(Indexed, 2), (Indexed, 4), (Indexed, 8), (Rgba, 8)],
            ),
            (Epd4in0e::SPEC, &[(Rgb, 8)]),
        ] {
            let mut device = Device::new(spec, spec.png_stream_len());
            let filters = [
                Filter::NoFilter,
                Filter::Sub,
                Filter::Up,
                Filter::Avg,
                Filter::Paeth,
            ];
            for (seed, (&kind, filter)) in
                (1..).zip(kinds.iter().flat_map(|kind| filters.map(|it| (kind, it))))
            {
                let pixels = picture(spec, spec.inks().list(), seed);
                device
                    .receive(&file(spec, &pixels, kind, filter), seed as usize * 7, Ok(0))
                    .unwrap();
                assert_shows(&device, &pixels);
            }
        }
    }

    #[test]
    fn a_damaged_or_short_file_leaves_the_panel_as_it_was() {
        let spec = Gdew0213t5Gray::SPEC;
        let mut device = Device::new(spec, spec.png_stream_len());
        let [first, second] = [1, 2].map(|seed| picture(spec, spec.inks().list(), seed));
        let as_file = |pixels| file(spec, pixels, (ColorType::Grayscale, 2), Filter::Paeth);
        device.show(&as_file(&first)).unwrap();
        let (sound, mut rng) = (as_file(&second), Rng::with_seed(3));
        for _ in 0..300 {
            let mut damaged = sound.clone();
            match (rng.usize(..sound.len()), rng.u8(..4)) {
                (at, 0) => damaged.truncate(at),
                (at, 1) => _ = damaged.remove(at),
                (at, _) => damaged[at] ^= rng.u8(1..),
            }
            assert!(matches!(
                device.show(&damaged),
                Err(StreamError::TooShort | StreamError::Picture(_))
            ));
        }
        assert_eq!(
            device.show(&sound[..sound.len() - 1]),
            Err(StreamError::TooShort)
        );
        assert_shows(&device, &first);
    }

    /// Gives each chunk its right checksum, so that a mutation reaches the decoder.
    fn sealed(file: &[u8]) -> Vec<u8> {
        let (mut file, mut at) = (file.to_vec(), 8);
        while let Some(len) = file.get(at..).and_then(<[u8]>::first_chunk)
            && let end = at + 8 + u32::from_be_bytes(*len) as usize
            && end + 4 <= file.len()
        {
            let mut checksum = flate2::Crc::new();
            checksum.update(&file[at + 4..end]);
            file[end..end + 4].copy_from_slice(&checksum.sum().to_be_bytes());
            at = end + 4;
        }
        file
    }

    #[test]
    fn a_mutated_png_is_shown_or_refused() {
        use ColorType::*;
        let spec = Gdew0102t4::SPEC;
        let pixels = picture(spec, &[Ink::White, Ink::Black], 1);
        let kinds = [(Grayscale, 1), (Indexed, 4), (GrayscaleAlpha, 8), (Rgb, 8)];
        let files = kinds.map(|kind| file(spec, &pixels, kind, Filter::Paeth));
        mutate(&files, 2_000, 20..1_980, |file| {
            takes_or_refuses(spec, &sealed(file))
        });
    }

    #[test]
    fn a_colour_key_is_clear_and_a_missing_palette_is_damage() {
        let spec = Gdey0213b74::SPEC;
        let black = |kind: ColorType, setup: &dyn Fn(&mut png::Encoder<'_, &mut Vec<u8>>)| {
            let mut file = Vec::new();
            let mut encoder = png::Encoder::new(&mut file, 122, 250);
            encoder.set_color(kind);
            setup(&mut encoder);
            encoder
                .write_header()
                .unwrap()
                .write_image_data(&vec![0; 122 * 250 * kind.samples()])
                .unwrap();
            file
        };
        for (kind, key_len) in [(ColorType::Grayscale, 2), (ColorType::Rgb, 6)] {
            let mut device = Device::new(spec, spec.png_stream_len());
            device
                .show(&black(kind, &|it| it.set_trns(vec![0; key_len])))
                .unwrap();
            assert_shows(&device, &picture(spec, &[Ink::White], 0));
        }
        let mut file = black(ColorType::Indexed, &|it| it.set_palette(vec![0; 3]));
        // The palette's chunk follows the signature and the header.
        file.drain(33..33 + 15);
        let outcome = Device::new(spec, spec.png_stream_len()).show(&file);
        assert_eq!(outcome, Err(StreamError::Picture(Unstreamable::Damaged)));
    }

    #[test]
    fn sixteen_bits_are_refused_by_name() {
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, 122, 250);
        encoder.set_depth(BitDepth::Sixteen);
        drop(encoder.write_header().unwrap());
        let error = Device::new(Gdey0213b74::SPEC, 100).show(&file).unwrap_err();
        assert!(error.to_string().contains("16 bits"), "{error}");
    }
}
