//! One frame of the window: the panel, rotated so that the drawing is upright, and a caption.

use std::convert::Infallible;
use std::format;
use std::string::String;

use embedded_graphics::mono_font::ascii::{FONT_7X13, FONT_9X18, FONT_9X18_BOLD};
use embedded_graphics::mono_font::{MonoFont, MonoTextStyle};
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{PrimitiveStyle, Rectangle};
use embedded_graphics::text::{Baseline, Text};
use embedded_graphics_simulator::SimulatorDisplay;

use super::flashing::Phase;
use super::viewer::Viewer;
use crate::frame::Rotation;
use crate::preview::look::Look;

const DESK: Rgb888 = Rgb888::new(38, 42, 48);
const CAPTION: Rgb888 = Rgb888::new(24, 27, 31);
const TEXT: Rgb888 = Rgb888::new(226, 229, 233);
const HINT: Rgb888 = Rgb888::new(140, 148, 158);
const PROBLEM: Rgb888 = Rgb888::new(255, 130, 110);
pub(super) const OUTLINE: Rgb888 = Rgb888::new(30, 160, 255);

const CAPTION_HEIGHT: u32 = 72;
const MARGIN: u32 = 12;
const BORDER: i32 = 6;
const KEYS: &str = "Left/Right panel   R rotate   F full refresh   W outlines   Esc quit";

/// Where the panel lies in the window.
pub(super) struct Placement {
    glass: Size,
    rotation: Rotation,
    /// Window pixels per panel pixel, and panel pixels per window pixel. One of them is 1.
    zoom: u32,
    shrink: u32,
    pub area: Rectangle,
}

impl Placement {
    pub fn new(window: Size, glass: Size, rotation: Rotation) -> Self {
        let stage: Size = window.saturating_sub(Size::new(0, CAPTION_HEIGHT));
        let room: Size =
            (stage.saturating_sub(Size::new_equal(2 * MARGIN))).component_max(Size::new_equal(1));
        let upright: Size = match rotation {
            Rotation::Deg0 | Rotation::Deg180 => glass,
            Rotation::Deg90 | Rotation::Deg270 => Size::new(glass.height, glass.width),
        };
        let zoom: u32 = (room.width / upright.width)
            .min(room.height / upright.height)
            .max(1);
        let shrink: u32 =
            (upright.width.div_ceil(room.width)).max(upright.height.div_ceil(room.height));
        let size: Size = upright * zoom / shrink;
        let corner: Point = Point::zero() + stage.saturating_sub(size) / 2;
        Self {
            glass,
            rotation,
            zoom,
            shrink,
            area: Rectangle::new(corner, size),
        }
    }

    fn upright_to_glass(&self, Point { x, y }: Point) -> Point {
        let last: Point = Point::new(-1, -1) + self.glass;
        match self.rotation {
            Rotation::Deg0 => Point::new(x, y),
            Rotation::Deg90 => Point::new(last.x - y, x),
            Rotation::Deg180 => Point::new(last.x - x, last.y - y),
            Rotation::Deg270 => Point::new(y, last.y - x),
        }
    }

    fn upright_to_window(&self, area: &Rectangle) -> Rectangle {
        Rectangle::new(
            self.area.top_left + area.top_left * self.zoom as i32 / self.shrink as i32,
            area.size * self.zoom / self.shrink,
        )
    }
}

/// Paints the viewer during `phase` of its last refresh, or after it.
pub(super) fn paint(
    window: &mut SimulatorDisplay<Rgb888>,
    viewer: &Viewer,
    phase: Option<Phase>,
) -> Result<(), Infallible> {
    let preview = &viewer.preview;
    let place = Placement::new(window.size(), preview.spec().size(), preview.rotation());
    let border: Rgb888 =
        Look::Paper.color(preview.emulator().border().into(), preview.spec().inks());
    *window = SimulatorDisplay::with_default_color(window.size(), DESK);
    let frame = PrimitiveStyle::with_stroke(border, 2 * BORDER as u32);
    place.area.into_styled(frame).draw(window)?;
    paint_glass(window, viewer, phase, &place)?;

    let outline = PrimitiveStyle::with_stroke(OUTLINE, 2);
    for area in viewer.windows.iter().filter(|_| viewer.outlines) {
        place
            .upright_to_window(area)
            .into_styled(outline)
            .draw(window)?;
    }
    paint_caption(window, viewer, &place)
}

fn paint_glass(
    window: &mut SimulatorDisplay<Rgb888>,
    viewer: &Viewer,
    phase: Option<Phase>,
    place: &Placement,
) -> Result<(), Infallible> {
    let inks = viewer.preview.spec().inks();
    let flashing = phase.zip(viewer.refresh.as_ref());
    let color = |upright: Point| {
        let at: Point = place.upright_to_glass(upright);
        let new = viewer.new.ink(at).unwrap_or_default();
        match flashing {
            Some((phase, refresh)) if refresh.area.contains(at) => {
                phase.color(viewer.old.ink(at).unwrap_or_default(), new, inks)
            }
            _ => Look::Paper.color(new, inks),
        }
    };
    let (zoom, shrink) = (Size::new_equal(place.zoom), Size::new_equal(place.shrink));
    for cell in Rectangle::new(Point::zero(), place.area.size / place.zoom).points() {
        let mut sum: [u32; 3] = [0; 3];
        for rgb in Rectangle::new(cell * place.shrink as i32, shrink)
            .points()
            .map(color)
        {
            sum = [
                sum[0] + u32::from(rgb.r()),
                sum[1] + u32::from(rgb.g()),
                sum[2] + u32::from(rgb.b()),
            ];
        }
        let [r, g, b] = sum.map(|sum| (sum / place.shrink.pow(2)) as u8);
        let corner: Point = place.area.top_left + cell * place.zoom as i32;
        window.fill_solid(&Rectangle::new(corner, zoom), Rgb888::new(r, g, b))?;
    }
    Ok(())
}

fn paint_caption(
    window: &mut SimulatorDisplay<Rgb888>,
    viewer: &Viewer,
    place: &Placement,
) -> Result<(), Infallible> {
    let top: i32 = window.size().height as i32 - CAPTION_HEIGHT as i32;
    let size = Size::new(window.size().width, CAPTION_HEIGHT);
    window.fill_solid(&Rectangle::new(Point::new(0, top), size), CAPTION)?;

    let spec = viewer.preview.spec();
    let degrees: u32 = 90 * place.rotation as u32;
    let title: String = format!(
        "{}  {}x{} {}  {}  rotation {degrees}  scale {}:{}",
        spec.name(),
        spec.size().width,
        spec.size().height,
        spec.inks(),
        spec.controller(),
        place.zoom,
        place.shrink,
    );
    let mut line = |text: &str, y: i32, font: &MonoFont<'_>, color: Rgb888| {
        let (at, style) = (
            Point::new(MARGIN as i32, top + y),
            MonoTextStyle::new(font, color),
        );
        Text::with_baseline(text, at, style, Baseline::Top)
            .draw(window)
            .map(drop)
    };
    line(&title, 7, &FONT_9X18_BOLD, TEXT)?;
    match &viewer.problem {
        Some(problem) => line(problem, 31, &FONT_7X13, PROBLEM)?,
        None => line(&viewer.summary, 28, &FONT_9X18, OUTLINE)?,
    }
    line(KEYS, 52, &FONT_7X13, HINT)
}
