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
use crate::{files, output, panels};

/// The options of the commands that end in the image of an emulated panel.
#[derive(Args)]
pub struct Glass {
    /// The panel to emulate, as `inkplane panels` or `inkplane boards` names it
    #[arg(short, long, value_name = "NAME", value_parser = panels::parse)]
    pub panel: panels::NamedPanel,

    /// Where to save the panel's image, which by default is at rotation 0; - is standard output
    #[arg(short, long, value_name = "FILE.png")]
    pub out: PathBuf,

    /// Use the colours of real ink, not pure ones
    #[arg(long)]
    paper: bool,

    /// Enlarge the saved image by this factor, up to 8
    #[arg(long, value_name = "TIMES", default_value_t = 1, value_parser = value_parser!(u8).range(1..=8))]
    scale: u8,
}

impl Glass {
    /// Rotated so that what was drawn at `rotation` is upright.
    pub fn upright_png(&self, emulator: &Emulator, rotation: Rotation) -> Vec<u8> {
        let look = if self.paper { Look::Paper } else { Look::Pure };
        to_upright_png(emulator, look, rotation, self.scale)
    }
}

#[derive(Args)]
pub struct Preview {
    #[command(flatten)]
    glass: Glass,

    /// Undo --rotate in the saved image, so that the picture is upright
    #[arg(long)]
    upright: bool,

    #[command(flatten)]
    inks: InkOption,

    /// Also save the commands and data that were sent, for `inkplane replay`
    #[arg(long, value_name = "FILE")]
    trace: Option<PathBuf>,

    #[command(flatten)]
    picture: Picture,
}

impl Preview {
    pub fn run(mut self) -> Result<()> {
        self.upright |= self.picture.stand_upright(&self.glass.panel);
        let mut paths: Vec<&Path> = vec![&self.glass.out];
        paths.extend(self.trace.as_deref());
        files::check_outputs(&self.picture.path, &paths)?;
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
        let mut outputs: Vec<(&Path, &[u8])> = vec![(&self.glass.out, &png)];
        outputs.extend(self.trace.as_deref().map(|path| (path, text.as_bytes())));
        files::write(&outputs)?;
        output::note(format_args!(
            "{}: {report}, {:.1} s on the panel",
            output::name(&self.glass.out),
            emulator.now().as_secs_f32()
        ));
        Ok(())
    }
}
