//! `inkplane preview`.

use std::path::{Path, PathBuf};

use clap::{Args, value_parser};
use embedded_graphics::geometry::Point;
use inkplane::emulator::{Emulator, trace};
use inkplane::preview::{Look, to_upright_png};
use inkplane::{Rotation, Surface};

use crate::failure::{Failure, Result};
use crate::inks::InkOption;
use crate::prepare::Picture;
use crate::{output, panels};

/// The options of the commands that end in a picture of emulated glass.
#[derive(Args)]
pub struct Glass {
    /// The panel to emulate, as `inkplane panels` or `inkplane boards` names it
    #[arg(short, long, value_name = "NAME", value_parser = panels::parse)]
    pub panel: panels::NamedPanel,

    /// Where to save the glass: by default at rotation 0, one pixel each
    #[arg(short, long, value_name = "FILE.png")]
    pub out: PathBuf,

    /// Use the colours of real ink, not pure ones
    #[arg(long)]
    paper: bool,

    /// Save each pixel of the glass as a square of this side, up to 8
    #[arg(long, value_name = "TIMES", default_value_t = 1, value_parser = value_parser!(u8).range(1..=8))]
    scale: u8,
}

impl Glass {
    /// Turned so that what was drawn at `rotation` is upright.
    pub fn upright_png(&self, emulator: &Emulator, rotation: Rotation) -> Vec<u8> {
        let look = if self.paper { Look::Paper } else { Look::Pure };
        to_upright_png(emulator, look, rotation, self.scale)
    }
}

#[derive(Args)]
pub struct Preview {
    #[command(flatten)]
    glass: Glass,

    /// Save the glass turned back by --rotate, so that the picture is upright
    #[arg(long)]
    upright: bool,

    #[command(flatten)]
    inks: InkOption,

    /// Also save what went over the wire, for `inkplane replay`
    #[arg(long, value_name = "FILE")]
    trace: Option<PathBuf>,

    #[command(flatten)]
    picture: Picture,
}

impl Preview {
    pub fn run(mut self) -> Result<()> {
        self.upright |= self.picture.stand_upright(&self.glass.panel);
        let mut paths: Vec<&Path> = vec![&self.picture.path, &self.glass.out];
        paths.extend(self.trace.as_deref());
        output::check_distinct(&paths)?;
        let (panel, inks) = self.inks.on(self.glass.panel.spec)?;
        let inked = self.picture.ink(Some(panel.size()), inks)?;

        let mut display = inkplane::preview::Preview::new(panel);
        if self.trace.is_some() {
            display.emulator().record();
        }
        display.draw_packed(&inked.picture()?, Point::zero());
        let report = display.flush().map_err(Failure::new)?;
        display.sleep().map_err(Failure::new)?;

        let emulator: &Emulator = display.emulator();
        let rotation = if self.upright {
            inked.rotation
        } else {
            Rotation::Deg0
        };
        let png = self.glass.upright_png(emulator, rotation);
        let text = trace::to_text(&emulator.take_trace());
        let mut files: Vec<(&Path, &[u8])> = vec![(&self.glass.out, &png)];
        files.extend(self.trace.as_deref().map(|path| (path, text.as_bytes())));
        output::write_files(&files)?;
        output::note(format_args!(
            "{}: {report}, {:.1} s on the panel",
            output::name(&self.glass.out),
            emulator.now().as_secs_f32()
        ));
        Ok(())
    }
}
