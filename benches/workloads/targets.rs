//! inkplane's frame and the peers' behind one trait.

use core::convert::Infallible;
use core::hint::black_box;

use embedded_graphics::image::GetPixel;
use embedded_graphics::mono_font::MonoTextStyle;
use embedded_graphics::pixelcolor::{Rgb555, Rgb565, Rgb888};
use embedded_graphics::prelude::*;
use embedded_graphics::text::Text;
use inkplane::panel::Gdew042z15;
use inkplane::picture::Packed;
use inkplane::{Frame, Rotation, Surface, TriColor, U8g2Font};
use tinybmp::Bmp;
use u8g2_fonts::FontRenderer;
use u8g2_fonts::types::{FontColor, VerticalPosition::Top};

use super::image;
use super::input::Input;

pub const WIDTH: u32 = 400;
pub const HEIGHT: u32 = 300;
const PLANE_LEN: usize = (WIDTH / 8 * HEIGHT) as usize;

pub type Inkplane = Frame<Gdew042z15>;
pub type Waveshare = epd_waveshare::graphics::Display<
    WIDTH,
    HEIGHT,
    false,
    { 2 * PLANE_LEN },
    epd_waveshare::color::TriColor,
>;
pub type Weact = weact_studio_epd::graphics::DisplayTriColor<WIDTH, HEIGHT, { 2 * PLANE_LEN }>;
pub type Spectra = epd_spectra::Display<HEIGHT, WIDTH, PLANE_LEN>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Turn {
    Deg0 = 0,
    Deg90 = 90,
}

pub trait Target: DrawTarget<Error = Infallible> + OriginDimensions + Sized {
    const NAME: &'static str;
    const WHITE: Self::Color;
    const BLACK: Self::Color;
    const RED: Self::Color;

    fn blank() -> Self;

    fn turn(&mut self, turn: Turn);

    /// The ink of a pixel. The target is at rotation 0.
    fn ink(&self, point: Point) -> TriColor;

    fn bmp(&mut self, file: &[u8]);

    fn fast_text(&mut self, text: &Text<'_, MonoTextStyle<'_, Self::Color>>) {
        let Ok(_) = text.draw(self);
    }

    fn fast_u8g2(&mut self, font: &U8g2Font, text: &str, at: Point) {
        let color = black_box(FontColor::Transparent(Self::BLACK));
        assert!(FontRenderer::render(font, text, at, Top, color, self).is_ok());
    }

    fn fast_picture(&mut self, input: &Input<Self::Color>) {
        self.bmp(&input.bmp4);
    }

    /// Turns the target, and makes input of its size.
    fn input(&mut self, turn: Turn) -> Input<Self::Color> {
        self.turn(turn);
        Input::new(self.size(), [Self::WHITE, Self::BLACK, Self::RED])
    }

    /// Every pixel, as the panel would show it. This leaves the target at rotation 0.
    fn glass(&mut self) -> impl Iterator<Item = TriColor> {
        self.turn(Turn::Deg0);
        self.bounding_box().points().map(|point| self.ink(point))
    }
}

fn bit(plane: &[u8], point: Point) -> bool {
    plane[point.y as usize * (WIDTH as usize / 8) + point.x as usize / 8] & 0x80 >> (point.x % 8)
        != 0
}

fn ink(black: bool, red: bool) -> TriColor {
    match (black, red) {
        (_, true) => TriColor::Red,
        (true, _) => TriColor::Black,
        _ => TriColor::White,
    }
}

impl Target for Inkplane {
    const NAME: &'static str = "inkplane";
    const WHITE: TriColor = TriColor::White;
    const BLACK: TriColor = TriColor::Black;
    const RED: TriColor = TriColor::Red;

    fn blank() -> Self {
        Self::new(Gdew042z15)
    }

    fn turn(&mut self, turn: Turn) {
        self.set_rotation(match turn {
            Turn::Deg0 => Rotation::Deg0,
            Turn::Deg90 => Rotation::Deg90,
        });
    }

    fn ink(&self, point: Point) -> TriColor {
        self.pixel(point).unwrap()
    }

    fn bmp(&mut self, file: &[u8]) {
        image(self, &Bmp::<TriColor>::from_slice(file).unwrap());
    }

    fn fast_text(&mut self, text: &Text<'_, MonoTextStyle<'_, TriColor>>) {
        self.draw_text(text);
    }

    fn fast_u8g2(&mut self, font: &U8g2Font, text: &str, at: Point) {
        let color = black_box(FontColor::Transparent(TriColor::Black));
        assert!(font.render(text, at, Top, color, self).is_ok());
    }

    fn fast_picture(&mut self, input: &Input<TriColor>) {
        self.draw_packed(
            &Packed::new(&input.packed).unwrap(),
            black_box(Point::zero()),
        );
    }
}

/// tinybmp cannot produce a peer's colour. This converts as inkplane does, and unlike
/// `Bmp<Rgb888>` it lets tinybmp convert a palette of two only once.
#[derive(Clone, Copy, PartialEq)]
struct Adapter<C>(C);

impl<C: PixelColor> PixelColor for Adapter<C> {
    type Raw = ();
}

/// The peers share the names of their rotations, and nearly those of their colours.
macro_rules! peer {
    ($target:ty, $name:literal, $rotation:ty, $color:ty, $red:ident, |$this:ident, $point:ident| $ink:expr) => {
        peer!($color, $red: Rgb555, Rgb565, Rgb888);

        impl From<Adapter<$color>> for $color {
            #[inline]
            fn from(color: Adapter<Self>) -> Self {
                color.0
            }
        }

        impl Target for $target {
            const NAME: &'static str = $name;
            const WHITE: Self::Color = <Self::Color>::White;
            const BLACK: Self::Color = <Self::Color>::Black;
            const RED: Self::Color = <Self::Color>::$red;

            fn blank() -> Self {
                Self::default()
            }

            fn turn(&mut self, turn: Turn) {
                self.set_rotation(match turn {
                    Turn::Deg0 => <$rotation>::Rotate0,
                    Turn::Deg90 => <$rotation>::Rotate90,
                });
            }

            fn ink(&self, $point: Point) -> TriColor {
                let $this: &Self = self;
                $ink
            }

            fn bmp(&mut self, file: &[u8]) {
                let bmp = Bmp::<Adapter<$color>>::from_slice(file).unwrap();
                image(&mut self.color_converted(), &bmp);
            }
        }
    };
    ($color:ty, $red:ident: $($rgb:ty),*) => {$(
        impl From<$rgb> for Adapter<$color> {
            #[inline]
            fn from(rgb: $rgb) -> Self {
                Self(match TriColor::from(rgb) {
                    TriColor::White => <$color>::White,
                    TriColor::Black => <$color>::Black,
                    TriColor::Red => <$color>::$red,
                })
            }
        }
    )*};
}

peer!(
    Waveshare,
    "epd-waveshare",
    epd_waveshare::graphics::DisplayRotation,
    epd_waveshare::color::TriColor,
    Chromatic,
    |this, at| ink(!bit(this.bw_buffer(), at), bit(this.chromatic_buffer(), at))
);
peer!(
    Weact,
    "weact-studio-epd",
    weact_studio_epd::graphics::DisplayRotation,
    weact_studio_epd::TriColor,
    Red,
    |this, at| ink(!bit(this.bw_buffer(), at), bit(this.red_buffer(), at))
);
peer!(
    Spectra,
    "epd-spectra",
    epd_spectra::DisplayRotation,
    epd_spectra::TriColor,
    Red,
    |this, at| {
        use epd_spectra::DisplayBuffer;
        ink(
            bit(this.get_buffer_black(), at),
            bit(this.get_buffer_red(), at),
        )
    }
);
