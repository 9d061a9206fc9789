//! Recordings of other drivers, in the folder that `INKPLANE_REFERENCE` names.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use flate2::read::GzDecoder;

pub fn field() -> PathBuf {
    let reference = std::env::var_os("INKPLANE_REFERENCE").expect("INKPLANE_REFERENCE is not set");
    PathBuf::from(reference).join("field")
}

pub fn open_recording(path: &Path) -> Box<dyn Read> {
    let file = File::open(path).unwrap();
    match path.extension() {
        Some(extension) if extension == "gz" => Box::new(GzDecoder::new(file)),
        _ => Box::new(file),
    }
}
