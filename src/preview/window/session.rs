//! The state of a live preview, and what the keys do to it.

use std::convert::Infallible;
use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use embedded_graphics::draw_target::DrawTarget;

use super::flashing::{Phase, phases};
use crate::color::TriColor;
use crate::emulator::{Glass, RefreshRecord, Stats};
use crate::frame::Rotation;
use crate::panel::{self, Spec};
use crate::preview::pair::Preview;

/// The user's drawing code. It is given the key that was pressed, if that is why it runs.
pub(super) type Scene<'a> = dyn FnMut(&mut Preview, Option<char>) -> Result<(), Infallible> + 'a;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Action {
    NextPanel,
    PreviousPanel,
    Rotate,
    FullRefresh,
    ToggleOutlines,
    Key(char),
}

pub(super) struct Session {
    /// The built-in panels, and the first one if it is the user's own.
    panels: Vec<&'static Spec>,
    index: usize,
    pub preview: Preview,
    pub outlines: bool,
    /// The glass before and after the last flush.
    pub old: Glass,
    pub new: Glass,
    pub refresh: Option<RefreshRecord>,
    pub summary: String,
    pub problem: Option<String>,
}

impl Session {
    pub fn start(spec: &'static Spec, rotation: Rotation, scene: &mut Scene<'_>) -> Self {
        let mut panels: Vec<&'static Spec> = panel::ALL.to_vec();
        let index: usize = panels
            .iter()
            .position(|&other| other == spec)
            .unwrap_or_else(|| {
                panels.insert(0, spec);
                0
            });
        let mut preview = Preview::new(spec);
        preview.set_rotation(rotation);
        let glass: Glass = preview.emulator().glass();
        let mut session = Self {
            panels,
            index,
            preview,
            outlines: true,
            old: glass.clone(),
            new: glass,
            refresh: None,
            summary: String::new(),
            problem: None,
        };
        session.redraw(scene, None);
        session
    }

    /// Carries out `action`, and says whether it flushed.
    pub fn act(&mut self, action: Action, scene: &mut Scene<'_>) -> bool {
        let mut key: Option<char> = None;
        match action {
            Action::NextPanel => self.step_panel(1),
            Action::PreviousPanel => self.step_panel(self.panels.len() - 1),
            Action::Rotate => {
                let next: Rotation = match self.preview.rotation() {
                    Rotation::Deg0 => Rotation::Deg90,
                    Rotation::Deg90 => Rotation::Deg180,
                    Rotation::Deg180 => Rotation::Deg270,
                    Rotation::Deg270 => Rotation::Deg0,
                };
                self.preview.set_rotation(next);
            }
            Action::FullRefresh => self.preview.force_full_refresh(),
            Action::ToggleOutlines => {
                self.outlines = !self.outlines;
                return false;
            }
            Action::Key(pressed) => key = Some(pressed),
        }
        self.redraw(scene, key);
        true
    }

    /// What the last flush looked like on its way to the new picture.
    pub fn phases(&self) -> &'static [Phase] {
        let inks = self.preview.spec().inks();
        self.refresh
            .as_ref()
            .map_or(&[], |refresh| phases(refresh.kind, inks))
    }

    fn step_panel(&mut self, forward: usize) {
        let rotation: Rotation = self.preview.rotation();
        self.index = (self.index + forward) % self.panels.len();
        self.preview = Preview::new(self.panels[self.index]);
        self.preview.set_rotation(rotation);
    }

    /// The figures come from the emulator, so they hold even if the scene flushes by itself.
    fn redraw(&mut self, scene: &mut Scene<'_>, key: Option<char>) {
        self.old = self.preview.emulator().glass();
        let Ok(()) = self.preview.clear(TriColor::White);
        let Ok(()) = scene(&mut self.preview, key);
        let failure = self.preview.update_glass().err();

        let emulator = self.preview.emulator();
        let misuse: Option<String> = emulator.take_misuse().first().map(ToString::to_string);
        self.problem = failure.map(|error| error.to_string()).or(misuse);
        self.new = emulator.glass();
        self.refresh = emulator.take_refreshes().pop();
        self.summary = summarise(self.refresh.as_ref(), &emulator.take_stats());
    }
}

fn summarise(refresh: Option<&RefreshRecord>, stats: &Stats) -> String {
    let Some(RefreshRecord { kind, written, .. }) = refresh else {
        return format!("no refresh, {} bytes", stats.bytes);
    };
    format!(
        "{kind} refresh, {} window{}, {} bytes, {:.1} s",
        written.len(),
        if written.len() == 1 { "" } else { "s" },
        stats.bytes,
        stats.elapsed.as_secs_f32()
    )
}
