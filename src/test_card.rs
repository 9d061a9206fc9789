//! A picture for bringing up a panel.

use embedded_graphics::mono_font::MonoTextStyle;
use embedded_graphics::mono_font::ascii::FONT_6X10;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{PrimitiveStyle, Rectangle, Triangle};
use embedded_graphics::text::{Baseline, Text};

use crate::color::TriColor;

/// A picture that shows whether orientation, colours and edges are right.
///
/// It fills its target with:
///
/// - a black line on the outermost pixels, and a white gap inside it;
/// - a black wedge and the words TOP LEFT at the origin;
/// - three fields that name their own colours, the third being black on black/white glass;
/// - lines one pixel wide, upright on the left and level on the right.
///
/// ```
/// use embedded_graphics::prelude::*;
/// use inkplane::{Frame, TestCard, panel::Gdew0213z16};
///
/// TestCard.draw(&mut Frame::new(Gdew0213z16))?;
/// # Ok::<(), core::convert::Infallible>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct TestCard;

impl Drawable for TestCard {
    type Color = TriColor;
    type Output = ();

    fn draw<D: DrawTarget<Color = TriColor>>(&self, target: &mut D) -> Result<(), D::Error> {
        use TriColor::{Black, Red, White};
        const HEADER: u32 = 24;

        let edge: Rectangle = target.bounding_box();
        let outline = PrimitiveStyle::with_stroke(Black, 1);
        target.clear(White)?;
        edge.into_styled(outline).draw(target)?;

        let inner: Rectangle = edge.offset(-3);
        let target = &mut target.cropped(&inner);
        let target = &mut target.clipped(&Rectangle::new(Point::zero(), inner.size));
        let label = |text: &'static str, at: Point, color: TriColor| {
            Text::with_baseline(
                text,
                at,
                MonoTextStyle::new(&FONT_6X10, color),
                Baseline::Top,
            )
        };
        Triangle::new(Point::zero(), Point::new(19, 0), Point::new(0, 19))
            .into_styled(PrimitiveStyle::with_fill(Black))
            .draw(target)?;
        label("TOP LEFT", Point::new(22, 6), Black).draw(target)?;

        let (width, height) = (
            inner.size.width,
            inner.size.height.saturating_sub(HEADER) / 4,
        );
        let field = |index: u32| {
            let top: Point = Point::zero() + Size::new(0, HEADER + index * height);
            Rectangle::new(top, Size::new(width, height.saturating_sub(2)))
        };
        for (index, name, fill, ink) in [
            (0, "BLACK", Black, White),
            (1, "WHITE", White, Black),
            (2, "RED OR YELLOW", Red, White),
        ] {
            let area: Rectangle = field(index);
            target.fill_solid(&area, fill)?;
            area.into_styled(outline).draw(target)?;
            label(name, Point::new(6, area.center().y - 4), ink).draw(target)?;
        }
        let lines: Rectangle = field(3);
        let middle: i32 = lines.center().x;
        let stripes = lines.points().map(|point| {
            let across: i32 = if point.x < middle { point.x } else { point.y };
            if across % 2 == 0 { Black } else { White }
        });
        target.fill_contiguous(&lines, stripes)
    }
}
