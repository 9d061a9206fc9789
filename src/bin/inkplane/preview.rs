//! `inkplane preview`.

use std::path::{Path, PathBuf};

use clap::Args;
use embedded_graphics::image::ImageDrawable;
use inkplane::emulator::{Emulator, trace};
use inkplane::panel::Spec;
use inkplane::picture::Packed;
use inkplane::preview::{Look, to_png};

use crate::failure::{Failure, Result};
use crate::prepare::Picture;
use crate::{output, panels};

/// The options of the commands that end in a picture of emulated glass.
#[derive(Args)]
pub struct Glass {
    /// The panel to emulate, as `inkplane panels` names it
    #[arg(short, long, value_name = "NAME", value_parser = panels::parse)]
    pub panel: &'static Spec,

    /// Where to save the glass: at rotation 0, one pixel each
    #[arg(short, long, value_name = "FILE.png")]
    pub out: PathBuf,

    /// Use the colours of real ink, not pure black, white and red
    #[arg(long)]
    paper: bool,
}

impl Glass {
    pub fn png(&self, emulator: &Emulator) -> Vec<u8> {
        to_png(emulator, if self.paper { Look::Paper } else { Look::Pure })
    }
}

#[derive(Args)]
pub struct Preview {
    #[command(flatten)]
    glass: Glass,

    /// Also save what went over the wire, for `inkplane replay`
    #[arg(long, value_name = "FILE")]
    trace: Option<PathBuf>,

    #[command(flatten)]
    picture: Picture,
}

impl Preview {
    pub fn run(self) -> Result<()> {
        let mut paths: Vec<&Path> = vec![&self.picture.path, &self.glass.out];
        paths.extend(self.trace.as_deref());
        output::check_distinct(&paths)?;
        let packed: Vec<u8> = self.picture.pack_for(self.glass.panel)?;

        let mut display = inkplane::preview::Preview::new(self.glass.panel);
        display.emulator().record();
        let Ok(()) = Packed::new(&packed)
            .map_err(Failure::new)?
            .draw(&mut display);
        let report = display.flush().map_err(Failure::new)?;
        display.sleep().map_err(Failure::new)?;

        let emulator: &Emulator = display.emulator();
        let (png, text) = (
            self.glass.png(emulator),
            trace::to_text(&emulator.take_trace()),
        );
        let mut files: Vec<(&Path, &[u8])> = vec![(&self.glass.out, &png)];
        files.extend(self.trace.as_deref().map(|path| (path, text.as_bytes())));
        output::write_files(&files)?;
        output::note(format_args!(
            "{}: {report}, {:.1} s on the panel",
            self.glass.out.display(),
            emulator.now().as_secs_f32()
        ));
        Ok(())
    }
}
