//! The EEPROM on Pimoroni's Inky boards. Its layout is that of Pimoroni's Python library.

use crate::panel::*;

/// The I2C address of an Inky's EEPROM.
pub const INKY_EEPROM_ADDRESS: u8 = 0x50;
/// The number of EEPROM bytes that [`inky_panel`] needs.
pub const INKY_EEPROM_LEN: usize = 7;

/// Returns the panel that a Pimoroni Inky's EEPROM names, or `None` if the contents are blank or
/// unknown.
///
/// To read `eeprom`, write two zero bytes to [`INKY_EEPROM_ADDRESS`], and then read
/// [`INKY_EEPROM_LEN`] bytes in the same I2C transaction. Do this only where you expect an Inky,
/// because another kind of EEPROM could store the zeros as data.
///
/// ```
/// use inkplane::{panel::InkyWhatSsd1683Red, probe};
///
/// // From `i2c.write_read(probe::INKY_EEPROM_ADDRESS, &[0, 0], &mut eeprom)`.
/// let eeprom = [0x90, 0x01, 0x2c, 0x01, 2, 12, 18];
/// assert_eq!(probe::inky_panel(eeprom), Some(InkyWhatSsd1683Red::SPEC));
/// ```
pub fn inky_panel(eeprom: [u8; INKY_EEPROM_LEN]) -> Option<&'static Spec> {
    const BLACK: u8 = 1;
    const RED: u8 = 2;
    const YELLOW: u8 = 3;
    let [_, _, _, _, inks, _revision, variant] = eeprom;
    Some(match (variant, inks) {
        (1, RED) => InkyPhatRedht::SPEC,
        (1 | 4 | 5, BLACK) => InkyPhatBlack::SPEC,
        (4 | 5, RED) => InkyPhatRed::SPEC,
        (1 | 4 | 5, YELLOW) => InkyPhatYellow::SPEC,
        (6, RED) => InkyWhatRedht::SPEC,
        (2 | 3 | 6..=8, BLACK) => InkyWhatBlack::SPEC,
        (2 | 3 | 7 | 8, RED) => InkyWhatRed::SPEC,
        (2 | 3 | 6..=8, YELLOW) => InkyWhatYellow::SPEC,
        (10, _) => InkyPhatSsd1608Black::SPEC,
        (11, _) => InkyPhatSsd1608Red::SPEC,
        (12, _) => InkyPhatSsd1608Yellow::SPEC,
        (14, _) => Epd5in65f::SPEC,
        (15 | 16, _) => Epd4in01f::SPEC,
        (17, _) => InkyWhatSsd1683Black::SPEC,
        (18, _) => InkyWhatSsd1683Red::SPEC,
        (19, _) => InkyWhatSsd1683Yellow::SPEC,
        (20, _) => Ac073tc1a::SPEC,
        (21 | 27, _) => El133uf1::SPEC,
        (22 | 26, _) => E673::SPEC,
        (23, _) => InkyPhatJd79661::SPEC,
        (24, _) => InkyWhatJd79668::SPEC,
        (25, _) => E640::SPEC,
        (28, _) => InkyWhatSsd2683::SPEC,
        _ => return None,
    })
}
