//! A test image for bringing up a panel.

use embedded_graphics::mono_font::MonoTextStyle;
use embedded_graphics::mono_font::ascii::FONT_6X10;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{PrimitiveStyle, Rectangle, Triangle};
use embedded_graphics::text::{Baseline, Text};

use crate::color::{Ink, TriColor};
use crate::frame::Surface;

/// A test image that shows whether a panel's orientation, colours and edges are right.
///
/// The test card fills the whole draw target with:
///
/// - a black line on the outermost pixels, with a white gap inside it;
/// - a black triangle and the words TOP LEFT at the origin;
/// - a black, a white and a red bar, each labelled with its colour. The red bar is yellow on a
///   black/white/yellow panel, and black on a black/white panel;
/// - stripes that are one pixel wide, vertical on the left and horizontal on the right.
///
/// On a panel with more than three inks, use [`draw_in_all_inks`](Self::draw_in_all_inks).
///
/// ```
/// use embedded_graphics::prelude::*;
/// use inkplane::{TestCard, panel::Gdew0213z16, preview::Preview};
///
/// let mut display = Preview::new(Gdew0213z16);
/// TestCard.draw(&mut display)?;
/// display.flush()?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[doc(alias = "TestImage", alias = "test pattern")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct TestCard;

impl TestCard {
    /// Draws the test card with one bar for each ink that the panel has.
    ///
    /// On a panel with two or three inks, this draws the same card as `draw`.
    pub fn draw_in_all_inks(&self, surface: &mut impl Surface) {
        let mut target = surface.all_inks();
        let Ok(()) = match target.inks() {
            inks if inks.are_three_at_most() => self.draw(surface),
            inks => draw_card(&mut target, inks.list().iter().map(|&ink| (name(ink), ink))),
        };
    }
}

impl Drawable for TestCard {
    type Color = TriColor;
    type Output = ();

    fn draw<D: DrawTarget<Color = TriColor>>(&self, target: &mut D) -> Result<(), D::Error> {
        use TriColor::{Black, Red, White};
        let fields = [("BLACK", Black), ("WHITE", White), ("RED OR YELLOW", Red)];
        draw_card(target, fields.into_iter())
    }
}

const fn name(ink: Ink) -> &'static str {
    match ink {
        Ink::White => "WHITE",
        Ink::Black => "BLACK",
        Ink::Red => "RED",
        Ink::Yellow => "YELLOW",
        Ink::Green => "GREEN",
        Ink::Blue => "BLUE",
        Ink::Orange => "ORANGE",
        Ink::DarkGray => "DARK GREY",
        Ink::LightGray => "LIGHT GREY",
    }
}

fn draw_card<D: DrawTarget<Color: From<TriColor> + Into<Ink>>>(
    target: &mut D,
    fields: impl ExactSizeIterator<Item = (&'static str, D::Color)>,
) -> Result<(), D::Error> {
    const HEADER: u32 = 24;
    let [black, white] = [TriColor::Black, TriColor::White].map(D::Color::from);
    let count = fields.len() as u32;

    let edge: Rectangle = target.bounding_box();
    let outline = PrimitiveStyle::with_stroke(black, 1);
    target.clear(white)?;
    edge.into_styled(outline).draw(target)?;

    let inner: Rectangle = edge.offset(-3);
    let target = &mut target.cropped(&inner);
    let target = &mut target.clipped(&Rectangle::new(Point::zero(), inner.size));
    let label = |text: &'static str, at: Point, color: D::Color| {
        Text::with_baseline(
            text,
            at,
            MonoTextStyle::new(&FONT_6X10, color),
            Baseline::Top,
        )
    };
    Triangle::new(Point::zero(), Point::new(19, 0), Point::new(0, 19))
        .into_styled(PrimitiveStyle::with_fill(black))
        .draw(target)?;
    label("TOP LEFT", Point::new(22, 6), black).draw(target)?;

    let (width, height) = (
        inner.size.width,
        inner.size.height.saturating_sub(HEADER) / (count + 1),
    );
    let field = |index: u32| {
        let top: Point = Point::zero() + Size::new(0, HEADER + index * height);
        Rectangle::new(top, Size::new(width, height.saturating_sub(2)))
    };
    for (index, (name, fill)) in (0..).zip(fields) {
        let is_light = matches!(fill.into(), Ink::White | Ink::Yellow | Ink::LightGray);
        let ink = if is_light { black } else { white };
        let area: Rectangle = field(index);
        target.fill_solid(&area, fill)?;
        area.into_styled(outline).draw(target)?;
        label(name, Point::new(6, area.center().y - 4), ink).draw(target)?;
    }
    let lines: Rectangle = field(count);
    let middle: i32 = lines.center().x;
    let stripes = lines.points().map(|point| {
        let across: i32 = if point.x < middle { point.x } else { point.y };
        if across % 2 == 0 { black } else { white }
    });
    target.fill_contiguous(&lines, stripes)
}
