//! The builder's methods that only a few panels need.

use super::SpecBuilder;
use crate::panel::chips::Controller;
use crate::panel::halves::{Chips, Halves};
use crate::panel::kinds::{Border, Command};
use crate::panel::spec::{GrayBits, PowerOn};

/// Methods that only a few panels need.
impl SpecBuilder {
    /// Declares that the panel has two controllers, and how they are connected.
    pub const fn halves(mut self, halves: Halves) -> Self {
        self.0.halves = Some(halves);
        self
    }

    /// Replaces the controller, in a description that was started from another panel's.
    pub const fn controller(mut self, controller: Controller) -> Self {
        self.0.chip = controller.chip();
        self
    }

    /// Makes [`Display::set_config`](crate::Display::set_config) refuse user waveforms. Use it for
    /// a panel whose LUT layout is in doubt.
    pub const fn refuse_user_waveforms(mut self) -> Self {
        self.0.refuses_user_waveforms = true;
        self
    }

    /// Sets how the two RAMs encode greys, for a grey waveform that is in the panel's OTP.
    pub const fn gray_bits(mut self, bits: GrayBits) -> Self {
        self.0.gray_bits = bits;
        self
    }

    /// Adds a grey pass: a short second refresh that shows the greys after a partial refresh.
    ///
    /// This needs a four-grey panel with an SSD1677 and a partial refresh in its OTP. `commands`
    /// are sent before each pass. Users enable the pass with
    /// [`Config::refresh`](crate::Config::refresh).
    pub const fn gray_pass(mut self, commands: &'static [Command]) -> Self {
        self.0.gray_pass = Some(commands);
        self
    }

    /// Sets the border register's value for each colour, on a Solomon or colour controller.
    pub const fn borders(mut self, values: &'static [(Border, u8)]) -> Self {
        self.0.borders = values;
        self
    }

    /// Declares that the first gate line is the bottom row, on a Solomon controller.
    pub const fn gates_bottom_up(mut self) -> Self {
        self.0.gates_bottom_up = true;
        self
    }

    /// Makes a Solomon controller use display mode 2 for the full refresh as well.
    pub const fn always_in_mode_2(mut self) -> Self {
        self.0.always_in_mode_2 = true;
        self
    }

    /// Makes the driver send the init list again after each partial refresh, on an UltraChip
    /// controller.
    pub const fn reset_after_differential(mut self) -> Self {
        self.0.resets_after_differential = true;
        self
    }
}

/// Methods for panels with four inks or more.
impl SpecBuilder {
    /// Sets separate init commands for each of two controllers. Each list goes to the controllers
    /// that it is paired with, before the main init list.
    pub const fn init_by_chip(mut self, lists: &'static [(Chips, &'static [Command])]) -> Self {
        self.0.color.init_by_chip = lists;
        self
    }

    /// Makes the driver switch the high voltages on after it sends the image, instead of before.
    pub const fn powered_after_picture(mut self) -> Self {
        self.0.color.power_on = PowerOn::AfterPicture;
        self
    }

    /// Sets commands to send just before each refresh.
    pub const fn before_refresh(mut self, commands: &'static [Command]) -> Self {
        self.0.color.before_refresh = commands;
        self
    }

    /// Sets the parameters of the refresh command, in place of the controller's usual ones.
    pub const fn refresh_data(mut self, data: &'static [u8]) -> Self {
        self.0.color.refresh_data = data;
        self
    }

    /// Sets commands to send after the power-off that ends each refresh.
    pub const fn after_power_off(mut self, commands: &'static [Command]) -> Self {
        self.0.color.after_power_off = commands;
        self
    }

    /// Declares that the controller can write a window of its RAM (command 0x83), and that the RAM
    /// survives a refresh.
    pub const fn windowed_writes(mut self) -> Self {
        (self.0.color.writes_windows, self.0.ram_survives_refresh) = (true, true);
        self
    }

    /// Lets a stream write windows to two controllers on which two rows share a gate line, as on
    /// the 13.3 inch Spectra 6. `before_each` is sent before every window.
    pub const fn paired_row_windows(mut self, before_each: &'static [Command]) -> Self {
        self.0.color.before_paired_window = Some(before_each);
        self
    }
}
