//! A surface for toolkits that draw in RGB.

use core::borrow::BorrowMut;
use core::convert::Infallible;
use core::marker::PhantomData;
use core::ops::{Deref, DerefMut};

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;

use super::glyph::{self, Glyph};
use super::ground::{Ground, Grounds};
use super::surface::{Surface, visible_part};
use crate::color::{Ink, Inks};
use crate::picture::{Palette, Pattern, looks_light, overlap, with_points};

/// A view of a [`Surface`] that draws in `Rgb888`, for UI toolkits and other RGB code.
///
/// [`Surface::rgb`] creates a view that borrows the surface, and [`Surface::into_rgb`] creates one
/// that owns it. The view dereferences to the surface, so you can call `flush` and the display's
/// other methods on it.
///
/// ```
/// use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
/// use inkplane::{Ink, Surface, panel::Gdey042t81, preview::Preview};
///
/// let mut display = Preview::new(Gdey042t81).into_rgb(); // a black/white panel
/// Pixel(Point::zero(), Rgb888::YELLOW).draw(&mut display)?;
/// display.flush()?;
///
/// // Yellow is drawn black, so that it shows on the white background.
/// assert_eq!(display.emulator().glass().ink(Point::zero()), Some(Ink::Black));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Modes
///
/// | Mode | A colour becomes | Use it for |
/// |---|---|---|
/// | Default | An ink that shows on the background | Toolkits that draw shapes and glyphs |
/// | [`nearest`](Self::nearest) | The nearest ink | Toolkits that send lines or a buffer |
/// | [`dithered`](Self::dithered) | A pattern of inks | Tints, gradients and pictures |
///
/// [Colour and greys](crate::manual::colour) in the manual says which mode suits which toolkit.
///
/// # How the default mode keeps text visible
///
/// A colour near white is drawn white, and a colour near black is drawn black. Any other colour is
/// drawn in the ink of its hue, or in that ink's [fallback colour](Inks::stand_in). If that would
/// give white on a white background, the view draws black instead. If it would give black on a
/// black background, the view draws white. On a panel with greys, it uses light grey or dark grey
/// in those cases.
///
/// The view does not read pixels to find the background. A new view assumes white, and then
/// remembers two things that it draws: the last fill of the whole surface, and the last black or
/// white rectangle that is at least 6 pixels wide and high. On any other shape, draw text in black
/// or white.
///
/// A fill of the whole surface makes a new background. Where the choice is between white and black,
/// a light colour fills it with white and a dark colour with black.
///
/// Some toolkits, such as ratatui, draw a glyph and its background in one `fill_contiguous` call.
/// Such a glyph, of up to 1,024 pixels, always gets a different ink from its background.
#[doc(alias = "ratatui", alias = "buoyant", alias = "slint")]
#[derive(Debug)]
pub struct RgbView<S, T = S> {
    surface: T,
    style: Style,
    surface_type: PhantomData<S>,
}

#[derive(Clone, Copy, Debug)]
enum Style {
    Solid(Grounds),
    Nearest,
    Dithered,
}

impl<S: Surface, T: BorrowMut<S>> RgbView<S, T> {
    pub(crate) fn new(surface: T) -> Self {
        Self {
            surface,
            style: Style::Solid(Grounds::all(Ground::White)),
            surface_type: PhantomData,
        }
    }

    /// Makes the view draw each colour as a pattern of inks.
    ///
    /// Use this mode for tinted backgrounds, gradients and pictures. Light colours are darkened so
    /// that they stay visible. Small text is sharp only in the colours of the panel's own inks.
    #[must_use]
    pub fn dithered(mut self) -> Self {
        self.style = Style::Dithered;
        self
    }

    /// Makes the view draw each colour in the ink that looks nearest to it, whatever the
    /// background.
    ///
    /// Use this mode for toolkits that send whole lines or a whole buffer. Pale colours become
    /// white and dark colours become black, so choose a theme with good contrast.
    #[must_use]
    pub fn nearest(mut self) -> Self {
        self.style = Style::Nearest;
        self
    }

    /// Consumes the view and returns the surface.
    pub fn into_inner(self) -> T {
        self.surface
    }

    #[inline(always)]
    fn inks(&self) -> Inks {
        S::inks_of(self)
    }

    /// Each colour has one ink throughout the area.
    fn fill_on(
        &mut self,
        ground: Ground,
        area: &Rectangle,
        mut colors: impl Iterator<Item = Rgb888>,
    ) {
        let (inks, Some(first)) = (self.inks(), colors.next()) else {
            return;
        };
        // A picture that starts with black or white most likely lies on that.
        let own_ground = Ground::of(first).unwrap_or(ground);
        let ink_of = move |color: Rgb888| own_ground.ink(color, inks);
        let len = u64::from(area.size.width) * u64::from(area.size.height);
        let mut target = self.all_inks();
        let Ok(()) = if len > glyph::LARGEST as u64 {
            let mut first = Some(first);
            let colors = core::iter::from_fn(|| first.take().or_else(|| colors.next()));
            target.fill_contiguous(area, colors.map(ink_of))
        } else {
            let glyph = Glyph::read(first, &mut colors, len as usize);
            match glyph.background_and_color() {
                Some((background, color)) => {
                    let (behind, ink) = ground.glyph_inks(background, color, inks);
                    let ink_of = |color: Rgb888| if color == background { behind } else { ink };
                    target.fill_contiguous(area, glyph.pixels().map(ink_of))
                }
                None => target.fill_contiguous(area, glyph.pixels().chain(colors).map(ink_of)),
            }
        };
    }
}

/// The ink that looks nearest to each colour. It is quick on runs of one colour.
fn nearest_ink(inks: Inks) -> impl FnMut(Rgb888) -> Ink {
    let (palette, mut last) = (Palette::new(inks), (Rgb888::WHITE, Ink::White));
    move |color| {
        match color {
            Rgb888::WHITE => return Ink::White,
            Rgb888::BLACK => return Ink::Black,
            _ if color != last.0 => {
                last = match palette.nearest(color) {
                    Ink::Black | Ink::White if looks_light(color) => (color, Ink::White),
                    Ink::White => (color, Ink::Black),
                    ink => (color, ink),
                };
            }
            _ => {}
        }
        last.1
    }
}

impl<S, T: BorrowMut<S>> Deref for RgbView<S, T> {
    type Target = S;

    fn deref(&self) -> &S {
        self.surface.borrow()
    }
}

impl<S, T: BorrowMut<S>> DerefMut for RgbView<S, T> {
    fn deref_mut(&mut self) -> &mut S {
        self.surface.borrow_mut()
    }
}

impl<S: Surface, T: BorrowMut<S>> OriginDimensions for RgbView<S, T> {
    fn size(&self) -> Size {
        S::bounding_box(self).size
    }
}

impl<S: Surface, T: BorrowMut<S>> DrawTarget for RgbView<S, T> {
    type Color = Rgb888;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<Rgb888>>,
    {
        let (inks, pixels) = (self.inks(), pixels.into_iter());
        match self.style {
            Style::Solid(grounds) => (self.all_inks()).draw_iter(
                pixels.map(|Pixel(at, color)| Pixel(at, grounds.at(at).ink(color, inks))),
            ),
            Style::Nearest => {
                let mut ink_of = nearest_ink(inks);
                (self.all_inks()).draw_iter(pixels.map(|Pixel(at, color)| Pixel(at, ink_of(color))))
            }
            Style::Dithered => {
                let pattern = Pattern::new(inks);
                (self.all_inks())
                    .draw_iter(pixels.map(|Pixel(at, color)| Pixel(at, pattern.ink(at, color))))
            }
        }
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Rgb888>,
    {
        let (inks, colors) = (self.inks(), colors.into_iter());
        match self.style {
            Style::Solid(grounds) => {
                self.fill_on(grounds.at(area.top_left), area, colors);
                Ok(())
            }
            Style::Nearest => {
                (self.all_inks()).fill_contiguous(area, colors.map(nearest_ink(inks)))
            }
            Style::Dithered => {
                let pattern = Pattern::new(inks);
                let inks = with_points(area, colors, |at, color| pattern.ink(at, color));
                self.all_inks().fill_contiguous(area, inks)
            }
        }
    }

    fn fill_solid(&mut self, area: &Rectangle, color: Rgb888) -> Result<(), Infallible> {
        let (inks, all) = (self.inks(), S::bounding_box(self));
        let Some(area) = overlap(area, &all) else {
            return Ok(());
        };
        let ink = match &mut self.style {
            Style::Solid(grounds) => grounds.fill(area, all, color).ink(color, inks),
            Style::Nearest => nearest_ink(inks)(color),
            Style::Dithered => {
                // Of a huge region, only what is visible is worth a pattern.
                let Some(area) = overlap(&area, &visible_part(&mut **self)) else {
                    return Ok(());
                };
                let pattern = area.points().map(Pattern::new(inks).fill(color));
                return self.all_inks().fill_contiguous(&area, pattern);
            }
        };
        self.all_inks().fill_solid(&area, ink)
    }
}
