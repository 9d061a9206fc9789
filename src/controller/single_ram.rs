//! Controllers with several bits a pixel in one RAM. Apart from this write, they follow the
//! UltraChip sequence. Where a pixel has two bits, both get the new image.

use super::context::Context;
use super::encoding::{Encoding, Plane, Polarity};
use super::script::Script;
use super::ultrachip::within;
use crate::frame::Window;
use crate::panel::Panel;
use crate::panel::opcode::uc::DATA_1;

pub(super) fn write(cx: &Context<'_, impl Panel>, window: &Window, script: &mut Script<'_>) {
    let pixels = Encoding::plane(Plane::Ink, Polarity::ZeroIsInk).for_first_ram();
    within(cx, window, script, |script| {
        script.pixels(DATA_1, window, pixels)
    });
}
