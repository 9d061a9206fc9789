//! The state of a live preview, and what the keys do to it.

use std::convert::Infallible;
use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;

use super::flashing::{Phase, phases};
use crate::color::TriColor;
use crate::display::Report;
use crate::emulator::{Glass, RefreshRecord, Stats};
use crate::frame::{Mirror, Rotation};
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

pub(super) struct Viewer {
    /// The built-in panels with their grey versions, and the first one if it is the user's own.
    panels: Vec<&'static Spec>,
    index: usize,
    pub preview: Preview,
    pub outlines: bool,
    /// The image on the panel before and after the last flush.
    pub old: Glass,
    pub new: Glass,
    pub refresh: Option<RefreshRecord>,
    /// What the last flush wrote, as a viewer of the upright image sees it.
    pub windows: Vec<Rectangle>,
    pub summary: String,
    pub problem: Option<String>,
}

impl Viewer {
    pub fn start(spec: &'static Spec, rotation: Rotation, scene: &mut Scene<'_>) -> Self {
        let mut panels: Vec<&'static Spec> = (panel::ALL.iter())
            .flat_map(|&spec| [Some(spec), spec.in_grays()].into_iter().flatten())
            .collect();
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
        let mut viewer = Self {
            panels,
            index,
            preview,
            outlines: true,
            old: glass.clone(),
            new: glass,
            refresh: None,
            windows: Vec::new(),
            summary: String::new(),
            problem: None,
        };
        viewer.redraw(scene, None);
        viewer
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

    /// What the last flush looked like on its way to the new image.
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

    /// Bytes and time come from the emulator, so they hold even if the scene flushes by itself.
    fn redraw(&mut self, scene: &mut Scene<'_>, key: Option<char>) {
        self.old = self.preview.emulator().glass();
        let Ok(()) = self.preview.clear(TriColor::White);
        let Ok(()) = scene(&mut self.preview, key);
        let outcome = self.preview.update_glass();
        let windows = outcome.iter().flat_map(Report::windows);
        self.windows = windows.map(|window| self.unmirror(window)).collect();

        let emulator = self.preview.emulator();
        let misuse: Option<String> = emulator.take_misuse().first().map(ToString::to_string);
        self.problem = outcome.err().map(|error| error.to_string()).or(misuse);
        self.new = emulator.glass();
        self.refresh = emulator.take_refreshes().pop();
        let (stats, windows) = (emulator.take_stats(), self.windows.len());
        self.summary = summarise(self.refresh.as_ref(), windows, &stats);
    }

    fn unmirror(&self, mut area: Rectangle) -> Rectangle {
        let flipped: Point = Point::zero() + self.preview.size() - area.size - area.top_left;
        match self.preview.mirror() {
            Mirror::None => {}
            Mirror::Horizontal => area.top_left.x = flipped.x,
            Mirror::Vertical => area.top_left.y = flipped.y,
        }
        area
    }
}

fn summarise(refresh: Option<&RefreshRecord>, windows: usize, stats: &Stats) -> String {
    let Some(RefreshRecord { kind, .. }) = refresh else {
        return format!("no refresh, {} bytes", stats.bytes);
    };
    let windows: String = match windows {
        0 => String::new(),
        1 => ", 1 window".into(),
        _ => format!(", {windows} windows"),
    };
    let (bytes, seconds) = (stats.bytes, stats.elapsed.as_secs_f32());
    format!("{kind} refresh{windows}, {bytes} bytes, {seconds:.1} s")
}
