//! The plain twin of the frame, and random input for both.

use embedded_graphics::image::GetPixel;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use fastrand::Rng;
use inkplane::panel::{self, Command, Controller, Panel, Spec, SpecBuilder};
use inkplane::{Frame, Ink, Inks, Mirror, Refresh, Rotation, Storage, Surface, TriColor};

#[path = "../common/model.rs"]
#[allow(dead_code, reason = "nothing here reaches the emulator")]
mod plain;

pub use plain::{COLORS, INKS, Model, Sheet};

/// One and two planes, at a width of whole bytes and at 122 pixels, and each further set of inks.
pub const SPECS: [&Spec; 9] = [
    panel::Gdew0213z16::SPEC,
    panel::Waa0270a2::SPEC,
    panel::Gdey0213z98::SPEC,
    panel::Gdey0213b74::SPEC,
    panel::Epd1in54c::SPEC,
    panel::Thinkink213MfgnGray::SPEC,
    panel::Gdey0213f51::SPEC,
    SmallSpectra::SPEC,
    SmallAcep::SPEC,
];

const fn small(controller: Controller, inks: Inks) -> SpecBuilder {
    const INIT: &[Command] = &[
        Command::new(0x00, &[0x5f, 0x69]),
        Command::new(0x61, &[0, 122, 0, 90]),
    ];
    (Spec::builder("small", controller, Size::new(122, 90), inks).init(INIT)).refresh(
        Refresh::Full,
        12_000,
        &[],
    )
}

inkplane::define_panel!(pub struct SmallSpectra = small(Controller::UnnamedSpectra, Inks::SixColors););
inkplane::define_panel!(pub struct SmallAcep = small(Controller::UnnamedAcep, Inks::SevenColors););

pub type AnyFrame = Frame<&'static Spec, Vec<u8>>;

pub fn frame(spec: &'static Spec) -> AnyFrame {
    Frame::with_buffer(spec, vec![0; spec.buffer_len()]).unwrap()
}

pub fn orientations() -> impl Iterator<Item = (Rotation, Mirror)> {
    use Rotation::*;
    [Deg0, Deg90, Deg180, Deg270]
        .into_iter()
        .flat_map(|r| [Mirror::None, Mirror::Horizontal, Mirror::Vertical].map(|m| (r, m)))
}

impl Model {
    /// Fills `area` from the number of each of its pixels, in arithmetic that cannot overflow.
    pub fn fill_with(&mut self, area: &Rectangle, color: impl Fn(u64) -> Option<TriColor>) {
        let (width, height) = (i64::from(area.size.width), i64::from(area.size.height));
        for point in self.bounding_box().points() {
            let x = i64::from(point.x) - i64::from(area.top_left.x);
            let y = i64::from(point.y) - i64::from(area.top_left.y);
            if (0..width).contains(&x) && (0..height).contains(&y) {
                let color = color(y as u64 * width as u64 + x as u64);
                let Ok(()) = self.draw_iter(color.map(|color| Pixel(point, color)));
            }
        }
    }

    #[track_caller]
    pub fn assert_equals<P: Panel, S: Storage>(&self, frame: &mut Frame<P, S>, what: &str) {
        let (rotation, mirror) = (frame.rotation(), frame.mirror());
        frame.set_rotation(Rotation::Deg0);
        frame.set_mirror(Mirror::None);
        for (point, &color) in frame.bounding_box().points().zip(&self.pixels) {
            assert_eq!(
                (frame.pixel(point), frame.all_inks().pixel(point)),
                (Some(color.into()), Some(color)),
                "{} {rotation:?} {mirror:?} at {point}: {what}",
                frame.spec().name()
            );
        }
        frame.set_rotation(rotation);
        frame.set_mirror(mirror);
    }
}

/// The plain twin of a region. embedded-graphics' `clipped()` overflows on some glyphs.
pub struct Within<'a, D>(pub &'a mut D, pub Rectangle);

impl<D> OriginDimensions for Within<'_, D> {
    fn size(&self) -> Size {
        self.1.size
    }
}

impl<D: DrawTarget> DrawTarget for Within<'_, D> {
    type Color = D::Color;
    type Error = D::Error;

    fn draw_iter<I: IntoIterator<Item = Pixel<D::Color>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), D::Error> {
        let moved = pixels
            .into_iter()
            .map(|Pixel(at, color)| Pixel(at + self.1.top_left, color));
        self.0
            .draw_iter(moved.filter(|pixel| self.1.contains(pixel.0)))
    }
}

/// Runs `step` on a frame and its model, `rounds` times for each panel and orientation, and holds
/// them equal. A step returns what it drew.
pub fn compare(
    seed: u64,
    rounds: usize,
    step: impl Fn(&mut Rng, &mut AnyFrame, &mut Model) -> String,
) {
    let mut rng = Rng::with_seed(seed);
    for spec in SPECS {
        let (mut frame, mut model) = (frame(spec), Model::new(spec));
        for (rotation, mirror) in orientations() {
            frame.set_rotation(rotation);
            frame.set_mirror(mirror);
            (model.rotation, model.mirror) = (rotation, mirror);
            for _ in 0..rounds {
                let what = step(&mut rng, &mut frame, &mut model);
                model.assert_equals(&mut frame, &what);
            }
        }
    }
}

pub fn color(rng: &mut Rng) -> TriColor {
    COLORS[rng.usize(..3)]
}

pub fn ink(rng: &mut Rng) -> Ink {
    INKS[rng.usize(..INKS.len())]
}

/// A point on a target of `size`, or near it.
pub fn point(rng: &mut Rng, size: Size) -> Point {
    Point::new(
        rng.i32(-40..size.width as i32 + 8),
        rng.i32(-40..size.height as i32 + 8),
    )
}

pub fn area(rng: &mut Rng, size: Size) -> Rectangle {
    let mut length = || {
        let most = [3, 12, 60, 300][rng.usize(..4)];
        rng.u32(..most)
    };
    let lengths = Size::new(length(), length());
    Rectangle::new(point(rng, size), lengths)
}

/// An area at the ends of `i32` and `u32`, which often has an edge on the panel.
pub fn extreme_area(rng: &mut Rng) -> Rectangle {
    let mut axis = || {
        let start = [i32::MIN, i32::MIN + 1, -70_000, -1, 0, 37, i32::MAX][rng.usize(..7)];
        let onto_the_panel = start.unsigned_abs() + rng.u32(..100);
        let lengths = [0, 1, i32::MAX as u32, u32::MAX, onto_the_panel];
        (start, lengths[rng.usize(..7).min(4)])
    };
    let ((x, width), (y, height)) = (axis(), axis());
    Rectangle {
        top_left: Point::new(x, y),
        size: Size::new(width, height),
    }
}
