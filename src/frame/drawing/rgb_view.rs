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

/// A [`Surface`] as a `DrawTarget<Color = Rgb888>`, from [`rgb`](Surface::rgb) or
/// [`into_rgb`](Surface::into_rgb). It dereferences to the surface, for `flush` and the rest.
///
/// Each colour takes the glass's ink of its hue, or that ink's [stand-in](Inks::stand_in). So that
/// text does not vanish, only a colour near white draws white on white: yellow and light grey draw
/// black where the glass lacks them. On black it is the other way round.
///
/// The ground is the last black or white rectangle that this view filled there, or else what last
/// filled the surface. A glyph that comes with its background in one call, as ratatui's do, always
/// gets another ink than that background. On other shapes, draw text in black or white.
///
/// For a toolkit that sends whole lines or its whole buffer, use [`nearest`](Self::nearest).
///
/// ```
/// use embedded_graphics::{image::GetPixel, pixelcolor::Rgb888, prelude::*};
/// use inkplane::{Frame, Surface, TriColor, panel::Gdey042t81};
///
/// let mut frame = Frame::new(Gdey042t81).into_rgb();
/// Pixel(Point::zero(), Rgb888::YELLOW).draw(&mut frame)?;
/// assert_eq!(frame.pixel(Point::zero()), Some(TriColor::Black));
/// # Ok::<(), core::convert::Infallible>(())
/// ```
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

    /// Draws each colour as a pattern of inks, for tinted backgrounds, gradients and pictures.
    /// Small text is then crisp only in the glass's own colours. Light colours are darkened so that
    /// they show.
    #[must_use]
    pub fn dithered(mut self) -> Self {
        self.style = Style::Dithered;
        self
    }

    /// Draws each colour in the ink that looks nearest to it, wherever it is. So pale colours are
    /// white and dark ones black, and a toolkit's theme needs good contrast.
    #[must_use]
    pub fn nearest(mut self) -> Self {
        self.style = Style::Nearest;
        self
    }

    /// Gives the surface back.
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
