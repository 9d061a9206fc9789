//! Detects which of a few candidate panels is fitted.
//!
//! A probe cannot identify an arbitrary panel, but it can often choose among the panels of one
//! [board](crate::board) or product. It resets the controller, so do not probe while a refresh may
//! be running. It never starts a refresh.
//!
//! ```
//! use inkplane::{board, emulator::Emulator, panel::E0213a367, preview, probe};
//!
//! let board = board::VISION_MASTER_E213; // sold with two panels
//! let mut bus = preview::bus(&Emulator::new(E0213a367));
//!
//! let finding = probe::by_busy(&mut bus, board.panels())?;
//! let panel = finding.panel().ok_or(finding.to_string())?;
//! let display = board.with_panel(panel).display_with_buffer(bus, vec![0; panel.buffer_len()])?;
//! assert_eq!(display.spec().name(), "e0213a367");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | Function | Needs | Tells apart |
//! |---|---|---|
//! | [`by_busy`] | RST and BUSY | Solomon controllers from all others |
//! | [`by_reading`] | Also a data line that can be read | Also UltraChip controllers from each other, the MagTag's batches, and early from late 7.5 inch panels |
//! | [`inky_panel`] | The EEPROM of a Pimoroni Inky | All Inky boards that have an EEPROM |

mod eeprom;
mod finding;

use embedded_hal::digital::PinState;

pub use eeprom::{INKY_EEPROM_ADDRESS, INKY_EEPROM_LEN, inky_panel};
pub use finding::{Finding, Outcome};

use crate::bus::{BlockingBus, Op, Wait, Waited, Word};
use crate::panel::opcode::{ssd, uc};
use crate::panel::{
    Chips, Controller, Gdem029t94, Gdew029t5, Gdew075t7, Gdey029t94, Gdey075t7, SelectTiming, Spec,
};
use finding::Kind;

/// Chooses among `candidates` by watching BUSY during and after a reset.
///
/// BUSY is high while a Solomon controller is busy, and low while any other is. The probe sends
/// nothing over SPI. It switches the bus's power pin on, if there is one, and leaves it on. On a
/// bus without RST or BUSY, the outcome is [`Outcome::CannotTell`].
///
/// ```
/// use inkplane::{board, emulator::Emulator, panel::Gdew0154m09, preview, probe};
///
/// let mut bus = preview::bus(&Emulator::new(Gdew0154m09));
/// let finding = probe::by_busy(&mut bus, board::CORE_INK.panels())?;
/// assert_eq!(finding.panel(), Some(Gdew0154m09::SPEC));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// Returns the bus's error if a pin fails. A missing panel is not an error: the outcome is
/// [`Outcome::NoAnswer`].
#[doc(alias("detect", "identify"))]
pub fn by_busy<'a, B: BlockingBus>(
    bus: &mut B,
    candidates: &'a [&'static Spec],
) -> Result<Finding<'a>, B::Error> {
    let mut finding = Finding::new(candidates);
    let wiring = bus.wiring();
    bus.perform(Op::Power(PinState::High))?;
    if !wiring.has_reset || !wiring.has_busy {
        return Ok(finding);
    }
    let during = reset(bus, candidates)?;
    // A controller is busy while it is held in reset. BUSY also has some level if the panel is
    // missing or unpowered, so only a change of level proves that a controller is there.
    let idle = !during;
    if reaches(bus, idle, 800)? {
        finding.kind = Some(if idle == PinState::Low {
            Kind::Solomon
        } else {
            Kind::Other
        });
    } else {
        finding.stuck_at = Some(during);
    }
    Ok(finding)
}

/// Chooses among `candidates` as [`by_busy`] does, and then reads the controller's registers if
/// BUSY did not decide.
///
/// The bus must be able to read the data line, SDA. [`HalfDuplex`](crate::bus::HalfDuplex) can do
/// that on any board without a one-way level shifter. The probe sends only read commands, and only
/// those that other drivers also send to unidentified panels.
///
/// ```
/// use inkplane::bus::HalfDuplex;
/// use inkplane::{Bus, board, panel::Gdey075t7, probe};
///
/// # let hal = inkplane::emulator::Emulator::new(Gdey075t7);
/// # let (sck, sda) = (hal.sck(), hal.sda());
/// # let cs = hal.chip_select(inkplane::emulator::ChipSelect::First);
/// # let (dc, reset, busy, delay) = (hal.dc(), hal.reset(), hal.busy(), hal.delay());
/// let spi = HalfDuplex::new(sck, sda, cs, delay.clone());
/// let mut bus = Bus::four_wire(spi, dc, reset, busy, delay);
///
/// // Both of the TRMNL's panels have a UC8179, so BUSY cannot tell them apart.
/// let finding = probe::by_reading(&mut bus, board::TRMNL_OG.panels())?;
/// assert_eq!(finding.panel(), Some(Gdey075t7::SPEC));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// Returns the bus's error if the SPI device or a pin fails.
#[doc(alias("detect", "identify"))]
pub fn by_reading<'a, B: BlockingBus>(
    bus: &mut B,
    candidates: &'a [&'static Spec],
) -> Result<Finding<'a>, B::Error> {
    let mut finding = by_busy(bus, candidates)?;
    if !matches!(finding.outcome(), Outcome::CannotTell | Outcome::NoAnswer) {
        return Ok(finding);
    }
    bus.perform(Op::Select(Chips::First))?;
    let is_among = |panels: &[&Spec]| {
        candidates
            .iter()
            .all(|candidate| panels.contains(candidate))
    };
    if finding.kind != Some(Kind::Other) && ask(bus, ssd::READ_STATUS)? == [SOLOMON_AFTER_RESET] {
        finding.kind = Some(Kind::Solomon);
        if is_among(&[Gdew029t5::SPEC, Gdey029t94::SPEC, Gdem029t94::SPEC]) {
            finding.model = magtag_batch(ask(bus, ssd::READ_USER_ID)?);
        }
    } else if finding.kind != Some(Kind::Solomon) && is_idle_ultrachip(ask(bus, uc::READ_STATUS)?) {
        finding.kind = Some(Kind::Other);
        finding.controller = controller_by_revision(ask(bus, uc::READ_REVISION)?);
        // The opcodes next to READ_OTP program the OTP, so send it only to a known controller.
        if finding.controller == Some(Controller::Uc8179)
            && is_among(&[Gdew075t7::SPEC, Gdey075t7::SPEC])
        {
            let is_late = holds_grays(bus, candidates)?;
            finding.model = Some(if is_late {
                Gdey075t7::SPEC
            } else {
                Gdew075t7::SPEC
            });
        }
    }
    reset(bus, candidates)?;
    Ok(finding)
}

const SOLOMON_AFTER_RESET: u8 = 0x01;

/// A line that nothing drives reads as all ones or all zeros.
fn is_idle_ultrachip([status]: [u8; 1]) -> bool {
    status & 0x01 != 0 && status != 0xff
}

/// The values are from the datasheets, and for the UC8179 also from what FreeInk read from real
/// chips.
fn controller_by_revision(reply: [u8; 7]) -> Option<Controller> {
    match reply {
        [.., 0x0c] | [0x00, 0x00, 0x01, 0xff, 0xff, ..] => Some(Controller::Uc8179),
        [_, 0x07, ..] => Some(Controller::Uc8276),
        [_, second, ..] if second & 0x0f == 0x0d => Some(Controller::Uc8151d),
        _ => None,
    }
}

/// The values are those that CircuitPython tests for.
fn magtag_batch(user_id: [u8; 10]) -> Option<&'static Spec> {
    match user_id {
        [0x44 | 0xca, ..] => Some(Gdem029t94::SPEC),
        _ if user_id == [0; 10] => Some(Gdey029t94::SPEC),
        _ => None,
    }
}

/// Whether either bank of a UC8179's OTP is marked as having a grey waveform. Seeed's driver makes
/// the same test.
fn holds_grays<B: BlockingBus>(bus: &mut B, candidates: &[&Spec]) -> Result<bool, B::Error> {
    for address in [0x0be3_usize, 0x17e3] {
        reset(bus, candidates)?;
        // The address cannot be set, so all bytes before it are read too.
        let (mut piece, mut left) = (ask::<_, 32>(bus, uc::READ_OTP)?, address);
        while left >= piece.len() {
            left -= piece.len();
            bus.perform(Op::Read(&mut piece))?;
        }
        if piece[left] == 0x01 {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Pulses RST for as long as any candidate needs, and returns the level of BUSY during the pulse.
fn reset<B: BlockingBus>(bus: &mut B, candidates: &[&Spec]) -> Result<PinState, B::Error> {
    let longest = candidates
        .iter()
        .map(|spec| spec.reset_timing())
        .max_by_key(|it| it.low_ms);
    let timing = bus.wiring().reset_timing.or(longest).unwrap_or_default();
    bus.perform(Op::Reset(PinState::High))?;
    bus.perform(Op::Delay {
        ms: timing.before_ms.into(),
    })?;
    bus.perform(Op::Reset(PinState::Low))?;
    bus.perform(Op::Delay {
        ms: timing.low_ms.into(),
    })?;
    let is_high = reaches(bus, PinState::High, 0);
    bus.perform(Op::Reset(PinState::High))?;
    // Other drivers' probes wait up to this long.
    bus.perform(Op::Delay {
        ms: timing.after_ms.max(200).into(),
    })?;
    is_high.map(PinState::from)
}

fn reaches<B: BlockingBus>(
    bus: &mut B,
    level: PinState,
    timeout_ms: u32,
) -> Result<bool, B::Error> {
    let wait = Wait {
        level,
        timeout_ms,
        tie: Waited::Reached,
        typical_ms: 0,
    };
    Ok(bus.perform(Op::Wait(wait))? == Waited::Reached)
}

fn ask<B: BlockingBus, const LEN: usize>(bus: &mut B, command: u8) -> Result<[u8; LEN], B::Error> {
    let mut reply = [0; LEN];
    bus.perform(Op::Write(Word::Command, &[command], SelectTiming::Any))?;
    bus.perform(Op::Delay { ms: 10 })?;
    bus.perform(Op::Read(&mut reply))?;
    Ok(reply)
}
