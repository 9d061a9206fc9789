//! The builder's methods for facts that only a few panels have.

use super::SpecBuilder;
use crate::panel::chips::Controller;
use crate::panel::halves::{Chips, Halves};
use crate::panel::kinds::{Border, Command};
use crate::panel::spec::{GrayBits, PowerOn};

/// Facts that only a few panels have.
impl SpecBuilder {
    /// Says that the panel has two controllers, and how they share it.
    pub const fn halves(mut self, halves: Halves) -> Self {
        self.0.halves = Some(halves);
        self
    }

    /// Replaces the controller, in a description that was started from another panel's.
    pub const fn controller(mut self, controller: Controller) -> Self {
        self.0.chip = controller.chip();
        self
    }

    /// Makes `set_config` refuse waveforms, for a panel whose LUT layout is in doubt.
    pub const fn refuse_user_waveforms(mut self) -> Self {
        self.0.refuses_user_waveforms = true;
        self
    }

    /// Says how the RAMs hold greys, if the waveform for them is in the panel's memory.
    pub const fn gray_bits(mut self, bits: GrayBits) -> Self {
        self.0.gray_bits = bits;
        self
    }

    /// On an SSD1677 in greys, says that a short pass after a partial refresh can show the greys.
    /// `commands` are sent before each pass. See [`Config::refresh`](crate::Config::refresh).
    pub const fn gray_pass(mut self, commands: &'static [Command]) -> Self {
        self.0.gray_pass = Some(commands);
        self
    }

    /// Lists the border register's value for each colour, on a Solomon or colour controller.
    pub const fn borders(mut self, values: &'static [(Border, u8)]) -> Self {
        self.0.borders = values;
        self
    }

    /// On a Solomon controller, says that the first gate is the bottom row.
    pub const fn gates_bottom_up(mut self) -> Self {
        self.0.gates_bottom_up = true;
        self
    }

    /// On a Solomon controller, runs the full refresh in display mode 2 as well.
    pub const fn always_in_mode_2(mut self) -> Self {
        self.0.always_in_mode_2 = true;
        self
    }

    /// On an UltraChip controller, sends the init list again after each partial refresh.
    pub const fn reset_after_differential(mut self) -> Self {
        self.0.resets_after_differential = true;
        self
    }
}

/// Facts about panels with four inks or more.
impl SpecBuilder {
    /// Sends each list to the controllers that it names, before the init list.
    pub const fn init_by_chip(mut self, lists: &'static [(Chips, &'static [Command])]) -> Self {
        self.0.color.init_by_chip = lists;
        self
    }

    /// Powers on after the picture is sent, and not before.
    pub const fn powered_after_picture(mut self) -> Self {
        self.0.color.power_on = PowerOn::AfterPicture;
        self
    }

    /// Sends these commands just before each refresh.
    pub const fn before_refresh(mut self, commands: &'static [Command]) -> Self {
        self.0.color.before_refresh = commands;
        self
    }

    /// Sets the parameters of the refresh command, in place of the controller's usual ones.
    pub const fn refresh_data(mut self, data: &'static [u8]) -> Self {
        self.0.color.refresh_data = data;
        self
    }

    /// Sends these commands after the power-off that ends each refresh.
    pub const fn after_power_off(mut self, commands: &'static [Command]) -> Self {
        self.0.color.after_power_off = commands;
        self
    }

    /// Says that a window can be written alone (0x83), and that a refresh keeps the RAM.
    pub const fn windowed_writes(mut self) -> Self {
        (self.0.color.writes_windows, self.0.ram_survives_refresh) = (true, true);
        self
    }

    /// Lets a stream write each of two controllers in windows where two rows share a gate, as on
    /// the 13.3 inch Spectra. `before_each` is sent before every window.
    pub const fn paired_row_windows(mut self, before_each: &'static [Command]) -> Self {
        self.0.color.before_paired_window = Some(before_each);
        self
    }
}
