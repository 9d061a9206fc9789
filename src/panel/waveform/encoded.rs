//! Phases as commands for one controller, in a buffer that exists only at compile time.

use super::error::{WaveformError, attempt};
use super::phases::{Level, Phases, frames, frames_by_level};
use super::{Shows, Tables, Waveform, balance, solomon, ultrachip};
use crate::panel::chip::{Chip, Family};
use crate::panel::chips::Controller;
use crate::panel::kinds::{Command, Refresh};
use crate::panel::table_format::TableLayout;
use crate::units::{Hertz, Millivolts};

/// Enough for five tables of 60 bytes and their registers.
const MOST_BYTES: usize = 320;
const MOST_COMMANDS: usize = 8;

pub(super) const NO_SUCH_VOLTAGE: WaveformError = WaveformError(
    "the controller cannot produce one of the waveform's voltages: it is out of range, or \
     between two steps",
);

/// What [`waveform!`](crate::waveform!) works with.
#[derive(Debug)]
pub struct Encoded {
    refresh: Refresh,
    controller: Controller,
    shows: Shows,
    pub(super) duration_ms: u32,
    bytes: [u8; MOST_BYTES],
    byte_count: usize,
    /// Each opcode with the length of its data.
    commands: [(u8, usize); MOST_COMMANDS],
    command_count: usize,
}

/// What every layout needs to know beyond the phases.
#[derive(Clone, Copy)]
pub(super) struct Timing {
    /// The frames of the longest row.
    pub frames: u32,
    /// `None` where the panel's registers set the rate.
    pub rate_code: Option<u8>,
}

impl Encoded {
    /// Checks and encodes.
    pub const fn new(phases: &Phases, controller: Controller) -> Result<Self, WaveformError> {
        let chip = controller.chip();
        let timing = Timing {
            frames: attempt!(check_rows(phases)),
            rate_code: attempt!(rate_code(phases.rate, chip)),
        };
        let mut encoded = Self {
            refresh: phases.refresh,
            controller,
            shows: phases.shows(chip.family),
            duration_ms: timing.frames.saturating_mul(1_000) / phases.rate.0 as u32,
            bytes: [0; MOST_BYTES],
            byte_count: 0,
            commands: [(0, 0); MOST_COMMANDS],
            command_count: 0,
        };
        attempt!(match (chip.tables.layout, chip.family) {
            (TableLayout::Unknown, _) => Err(WaveformError(
                "the layout of this controller's LUT is not published, so phases cannot be used",
            )),
            (
                TableLayout::TwoTables
                | TableLayout::ThreeByteGroups
                | TableLayout::NibblePhases
                | TableLayout::BytePhases,
                _,
            ) if phases.grays.is_some() => {
                Err(WaveformError(
                    "this controller cannot show greys, which need two RAMs",
                ))
            }
            (_, Family::Solomon) => solomon::encode(phases, chip, timing, &mut encoded),
            _ => ultrachip::encode(phases, chip, timing, &mut encoded),
        });
        if !phases.may_be_unbalanced {
            attempt!(balance::check(phases));
        }
        Ok(encoded)
    }

    /// Adds a command, and gives its `len` bytes of data to fill in. They start as zeros.
    pub(super) const fn push(&mut self, opcode: u8, len: usize) -> &mut [u8] {
        self.commands[self.command_count] = (opcode, len);
        self.command_count += 1;
        let (_, free) = self.bytes.split_at_mut(self.byte_count);
        self.byte_count += len;
        free.split_at_mut(len).0
    }

    /// Drops the zeros that the last command ends in, to spare flash. The driver adds them again.
    pub(super) const fn trim(&mut self) {
        let len = &mut self.commands[self.command_count - 1].1;
        while *len > 0 && self.bytes[self.byte_count - 1] == 0 {
            (*len, self.byte_count) = (*len - 1, self.byte_count - 1);
        }
    }

    pub(super) const fn send(&mut self, opcode: u8, data: &[u8]) {
        put(self.push(opcode, data.len()), 0, data);
    }

    pub(super) const fn set_vcom(
        &mut self,
        opcode: u8,
        vcom: Option<Millivolts>,
    ) -> Result<(), WaveformError> {
        let Some(scale) = &self.controller.chip().vcom else {
            return match vcom {
                None => Ok(()),
                Some(_) => Err(WaveformError(
                    "the controller's VCOM steps are not known: set its register with `with_commands`",
                )),
            };
        };
        let range = scale.range();
        match vcom {
            Some(vcom) if vcom.0 < range.start().0 || vcom.0 > range.end().0 => {
                return Err(WaveformError("VCOM is outside the controller's range"));
            }
            Some(vcom) => self.send(opcode, &[scale.encode(vcom)]),
            None => {}
        }
        Ok(())
    }

    /// The length for [`bytes`](Self::bytes).
    pub const fn byte_count(&self) -> usize {
        self.byte_count
    }

    /// The length for [`commands`](Self::commands).
    pub const fn command_count(&self) -> usize {
        self.command_count
    }

    /// The data of all the commands.
    pub const fn bytes<const N: usize>(&self) -> [u8; N] {
        let mut bytes = [0; N];
        bytes.copy_from_slice(self.bytes.split_at(N).0);
        bytes
    }

    /// The commands, with their data in `bytes`.
    pub const fn commands<const N: usize>(&self, mut bytes: &'static [u8]) -> [Command; N] {
        let (mut commands, mut index) = ([Command::new(0, &[]); N], 0);
        while index < N {
            let (opcode, len) = self.commands[index];
            let (data, later) = bytes.split_at(len);
            (commands[index], bytes) = (Command::new(opcode, data), later);
            index += 1;
        }
        commands
    }

    /// The waveform that sends `commands`.
    pub const fn waveform(&self, commands: &'static [Command]) -> Waveform {
        Waveform {
            refresh: self.refresh,
            tables: Tables::Encoded {
                controller: self.controller,
                shows: self.shows,
                duration_ms: self.duration_ms,
                commands,
            },
            commands: &[],
        }
    }
}

pub(super) const fn put(table: &mut [u8], at: usize, bytes: &[u8]) {
    let (_, from_there) = table.split_at_mut(at);
    from_there
        .split_at_mut(bytes.len())
        .0
        .copy_from_slice(bytes);
}

/// The code of `voltage` on a scale that has `first_code` at `lowest_mv`, if it is on a step.
pub(super) const fn voltage_code(
    voltage: Millivolts,
    (lowest_mv, highest_mv): (i16, i16),
    step_mv: i16,
    first_code: u8,
) -> Option<u8> {
    if voltage.0 < lowest_mv || voltage.0 > highest_mv || (voltage.0 - lowest_mv) % step_mv != 0 {
        return None;
    }
    Some(first_code + ((voltage.0 - lowest_mv) / step_mv) as u8)
}

/// Checks that the rows make sense on any controller, and gives the frames of the longest.
const fn check_rows(phases: &Phases) -> Result<u32, WaveformError> {
    let differential = matches!(phases.refresh, Refresh::Differential);
    if phases.needs_old_picture && !differential && !phases.is_vendors {
        return Err(WaveformError(
            "only a partial refresh depends on the old image; use `to_white` and `to_black`",
        ));
    }
    if phases.drives_red() && differential {
        return Err(WaveformError("a partial refresh cannot drive red"));
    }
    if phases.grays.is_some() && (phases.drives_red() || phases.needs_old_picture || differential) {
        return Err(WaveformError(
            "greys use both RAMs, so a grey waveform cannot drive red or be a partial refresh",
        ));
    }
    if frames_by_level(phases.common)[Level::Red as usize] > 0 && !phases.is_vendors {
        return Err(WaveformError("the common electrode has no red level"));
    }
    let (rows, mut longest, mut index) = (phases.rows(), 0, 0);
    while index < rows.len() {
        if frames_by_level(rows[index])[Level::Red as usize] > 0 && phases.red_voltage.is_none() {
            return Err(WaveformError("a red phase needs `with_red_voltage`"));
        }
        if frames(rows[index]) > longest {
            longest = frames(rows[index]);
        }
        index += 1;
    }
    match longest {
        0 => Err(WaveformError("the waveform has no phases")),
        _ => Ok(longest),
    }
}

pub(super) const fn rate_code(wanted: Hertz, chip: &Chip) -> Result<Option<u8>, WaveformError> {
    let mut known = chip.tables.frame_rates;
    if known.is_empty() && wanted.0 > 0 {
        return Ok(None);
    }
    while let [(rate, code), others @ ..] = known {
        if rate.0 == wanted.0 {
            return Ok(Some(*code));
        }
        known = others;
    }
    Err(WaveformError(
        "the controller's code for this frame rate is not known; use 50 Hz, which always works",
    ))
}
