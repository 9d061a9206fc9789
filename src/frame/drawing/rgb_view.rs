//! A surface for toolkits that draw in RGB.

use core::borrow::BorrowMut;
use core::convert::Infallible;
use core::marker::PhantomData;
use core::ops::{Deref, DerefMut};

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;

use super::surface::Surface;
use crate::color::{Ink, Inks};
use crate::picture::{Pattern, darkest_channel, is_light, overlap};

/// A colour whose channels are all at least this is meant as paper.
const PAPER_FROM: u8 = 0xd8;
/// One whose channels are all below this is meant as black.
const BLACK_BELOW: u8 = 0x30;
/// The pixels of black, or of white, after which a row of pixels is on that ground.
const GROUND_RUN: i8 = 6;

/// A [`Surface`] as a `DrawTarget<Color = Rgb888>`, from [`rgb`](Surface::rgb) or
/// [`into_rgb`](Surface::into_rgb). It dereferences to the surface, for `flush` and the rest.
///
/// Each colour takes the glass's ink of its hue, or that ink's [stand-in](Inks::stand_in). So that
/// text does not vanish, only a colour near white draws white on white: yellow and light grey draw
/// black where the glass lacks them. On black it is the other way round.
///
/// The ground is the last black or white rectangle that this view filled there, or else what last
/// filled the surface. In a picture or a toolkit's buffer it is what the pixels before show. On other
/// shapes, give text a background colour or draw it in black or white.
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
    Dithered,
}

impl<S: Surface, T: BorrowMut<S>> RgbView<S, T> {
    pub(crate) fn new(surface: T) -> Self {
        Self {
            surface,
            style: Style::Solid(Grounds::all(Ground::WHITE)),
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

    /// Gives the surface back.
    pub fn into_inner(self) -> T {
        self.surface
    }

    fn inks(&self) -> Inks {
        S::inks_of(self)
    }
}

/// The page, and the last bar or card on it.
#[derive(Clone, Copy, Debug)]
struct Grounds {
    page: Ground,
    bar: Option<(Rectangle, Ground)>,
}

impl Grounds {
    fn all(page: Ground) -> Self {
        Self { page, bar: None }
    }

    fn at(&self, point: Point) -> Ground {
        let bar = self.bar.filter(|(area, _)| area.contains(point));
        bar.map_or(self.page, |(_, ground)| ground)
    }

    /// Notes that `area` of a surface that is `all` gets `color`, and says on which ground.
    fn fill(&mut self, area: Rectangle, all: Rectangle, color: Rgb888) -> Ground {
        let (own, opposite) = match is_light(color) {
            true => (Ground::WHITE, Ground::BLACK),
            false => (Ground::BLACK, Ground::WHITE),
        };
        if area == all {
            *self = Self::all(own);
            // A light page is to be white, which is what a colour becomes on black.
            return opposite;
        }
        if extreme(color).is_some() && area.size.width.min(area.size.height) >= GROUND_RUN as u32 {
            self.bar = Some((area, own));
        }
        self.at(area.top_left)
    }
}

/// How far what has been drawn leans to white, above zero, or to black.
#[derive(Clone, Copy, Debug)]
struct Ground(i8);

impl Ground {
    const WHITE: Self = Self(1);
    const BLACK: Self = Self(0);

    fn ink(self, color: Rgb888, inks: Inks) -> Ink {
        let (has_grays, is_white) = (inks == Inks::FourGrays, self.0 > 0);
        match (extreme(color), inks.stand_in(color.into())) {
            (Some(ink), _) => ink,
            (None, Ink::White) if has_grays => Ink::LightGray,
            (None, Ink::Black) if has_grays && !is_white => Ink::DarkGray,
            (None, Ink::White | Ink::Black) if is_white => Ink::Black,
            (None, Ink::White | Ink::Black) => Ink::White,
            (None, ink) => ink,
        }
    }

    /// The ink of the next pixel of a picture.
    fn pass(&mut self, color: Rgb888, inks: Inks) -> Ink {
        match extreme(color) {
            Some(Ink::White) => self.0 = GROUND_RUN.min(self.0 + 1),
            Some(_) => self.0 = (1 - GROUND_RUN).max(self.0 - 1),
            None => {}
        }
        self.ink(color, inks)
    }
}

/// White or black, if that is what `color` is meant as.
fn extreme(color: Rgb888) -> Option<Ink> {
    if darkest_channel(color) >= PAPER_FROM {
        Some(Ink::White)
    } else {
        (color.r().max(color.g()).max(color.b()) < BLACK_BELOW).then_some(Ink::Black)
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
                let mut ground = grounds.at(area.top_left);
                (self.all_inks())
                    .fill_contiguous(area, colors.map(|color| ground.pass(color, inks)))
            }
            Style::Dithered => {
                let pattern = Pattern::new(inks);
                let inks = area
                    .points()
                    .zip(colors)
                    .map(|(at, color)| pattern.ink(at, color));
                self.all_inks().fill_contiguous(area, inks)
            }
        }
    }

    fn fill_solid(&mut self, area: &Rectangle, color: Rgb888) -> Result<(), Infallible> {
        let (inks, all) = (self.inks(), S::bounding_box(self));
        let Some(area) = overlap(area, &all) else {
            return Ok(());
        };
        let ground = match &mut self.style {
            Style::Solid(grounds) => grounds.fill(area, all, color),
            Style::Dithered => {
                let pattern = area.points().map(Pattern::new(inks).fill(color));
                return self.all_inks().fill_contiguous(&area, pattern);
            }
        };
        self.all_inks().fill_solid(&area, ground.ink(color, inks))
    }
}
