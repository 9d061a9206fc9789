//! Fills and images on frames of 400x300 in more inks. epd-waveshare has one kind of frame for
//! those, with four bits a pixel, so that stands against each of ours.

use alloc::format;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::hint::black_box;

use embedded_graphics::image::{GetPixel, Image, ImageRaw};
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::pixelcolor::raw::RawU4;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use epd_waveshare::color::OctColor;
use inkplane::panel::{
    Command, Controller, Gdey042t81, Gdey042t81Gray, Gdey0420f51, Spec, StaticPanel,
};
use inkplane::picture::{Carry, Dither, InkCarry, InkDither, Palette};
use inkplane::{Frame, Ink, Inks, Refresh, Surface};

use super::{Bench, OURS, WAVESHARE};

const SIZE: Size = Size::new(400, 300);
const AREA: Rectangle = Rectangle::new(Point::zero(), SIZE);

inkplane::define_panel! {
    struct Spectra = Spec::builder("spectra", Controller::UnnamedSpectra, SIZE, Inks::SixColors)
        .init(&[Command::new(0x61, &[0x01, 0x90, 0x01, 0x2c])])
        .refresh(Refresh::Full, 12_000, &[]);
}

/// Runs of 1 to 16 pixels of the first seven inks.
fn picture() -> Vec<u8> {
    let mut rng = fastrand::Rng::with_seed(1);
    let runs = core::iter::repeat_with(|| core::iter::repeat_n(rng.u8(..7), rng.usize(1..=16)));
    let pixels: Vec<u8> = runs
        .flatten()
        .take((SIZE.width * SIZE.height) as usize)
        .collect();
    pixels
        .chunks(2)
        .map(|pair| pair[0] << 4 | pair[1])
        .collect()
}

#[inline(never)]
fn time<D>(bench: &mut Bench<'_>, inks: &str, driver: &'static str, target: &mut D, picture: &[u8])
where
    D: DrawTarget<Color: PixelColor<Raw = RawU4> + From<RawU4>, Error = Infallible>,
{
    bench.repeat(format!("fill-{inks}"), driver, SIZE, &mut || {
        let area = black_box(Rectangle::new(Point::new(13, 21), Size::new(200, 100)));
        let Ok(()) = target.fill_solid(&area, black_box(RawU4::new(3).into()));
    });
    bench.repeat(format!("image-{inks}"), driver, SIZE, &mut || {
        let image = ImageRaw::<D::Color>::new(black_box(picture), SIZE.width);
        let Ok(()) = Image::new(&image, Point::zero()).draw(target);
    });
}

#[inline(never)]
fn compare<P: StaticPanel>(bench: &mut Bench<'_>, inks: &str, panel: P, picture: &[u8]) {
    let mut frame = Frame::new(panel);
    time(bench, inks, OURS, &mut frame.all_inks(), picture);
    let (ours, meant) = (frame.all_inks(), ImageRaw::<Ink>::new(picture, SIZE.width));
    let is_right = |at| ours.pixel(at) == meant.pixel(at).map(|ink| ours.inks().stand_in(ink));
    assert!(ours.bounding_box().points().all(is_right));

    let mut theirs =
        epd_waveshare::graphics::Display::<400, 300, false, 60_000, OctColor>::default();
    time(bench, inks, WAVESHARE, &mut theirs, picture);
    assert!(theirs.buffer() == picture);
}

/// Ramps of each channel with some grain, as a photograph has.
fn photograph() -> Vec<Rgb888> {
    let mut rng = fastrand::Rng::with_seed(2);
    let color = |Point { x, y }| {
        let [red, green, blue] =
            [x * 3 / 5, y * 4 / 5, (x + y) / 3].map(|it| it as u8 + rng.u8(..16));
        Rgb888::new(red, green, blue)
    };
    AREA.points().map(color).collect()
}

/// Black and white in runs, as a toolkit's buffer has them.
fn interface() -> Vec<Rgb888> {
    let color = |pair: u8| {
        if pair & 1 == 0 {
            Rgb888::WHITE
        } else {
            Rgb888::BLACK
        }
    };
    (picture().into_iter())
        .flat_map(|pair| [color(pair); 2])
        .collect()
}

#[inline(never)]
fn diffuse<P: StaticPanel>(bench: &mut Bench<'_>, inks: &str, panel: P, photo: &[Rgb888]) {
    let (mut frame, palette) = (Frame::new(panel), Palette::new(P::SPEC.inks()));
    bench.repeat(format!("photo-{inks}"), OURS, SIZE, &mut || {
        let (mut inks, mut row) = (frame.all_inks(), [InkCarry::ZERO; 400]);
        let mut dither = InkDither::diffusion(&mut inks, palette, &mut row).unwrap();
        let Ok(()) = dither.fill_contiguous(&AREA, black_box(photo).iter().copied());
    });
}

#[inline(never)]
fn rgb_input(bench: &mut Bench<'_>) {
    let (photo, interface) = (photograph(), interface());
    diffuse(bench, "six", Spectra, &photo);
    diffuse(bench, "greys", Gdey042t81Gray, &photo);
    let mut frame = Frame::new(Gdey042t81);
    bench.repeat("photo-black-white".into(), OURS, SIZE, &mut || {
        let mut row = [Carry::ZERO; 400];
        let mut dither = Dither::diffusion(&mut frame, Inks::BlackWhite, &mut row).unwrap();
        let Ok(()) = dither.fill_contiguous(&AREA, black_box(&photo).iter().copied());
    });
    bench.repeat("rgb-black-white".into(), OURS, SIZE, &mut || {
        let Ok(()) = (frame.rgb()).fill_contiguous(&AREA, black_box(&interface).iter().copied());
    });
    let mut view = Frame::new(Spectra).into_rgb().dithered();
    bench.repeat("rgb-dithered-six".into(), OURS, SIZE, &mut || {
        let Ok(()) = view.fill_contiguous(&AREA, black_box(&interface).iter().copied());
    });
}

pub(super) fn each(bench: &mut Bench<'_>) {
    let picture = picture();
    compare(bench, "greys", Gdey042t81Gray, &picture);
    compare(bench, "four", Gdey0420f51, &picture);
    compare(bench, "six", Spectra, &picture);
    rgb_input(bench);
}
