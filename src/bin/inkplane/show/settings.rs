//! The options of `show` that become the driver's settings.

use clap::Args;
use inkplane::{Border, Refresh};

#[derive(Args, Clone, Copy)]
pub struct Settings {
    /// The colour of the strip round the image, on panels that can set it: white, black, red (the
    /// third ink) or floating (not driven)
    #[arg(long, value_name = "COLOUR", value_parser = parse_border)]
    pub border: Option<Border>,

    /// The kind of refresh for a changed picture: full, fast or partial [default: partial where
    /// the panel has it]
    ///
    /// Without --state the old image is unknown, so every refresh is full. With --state, an
    /// unchanged picture still causes no refresh, and every sixth change is a full refresh.
    #[arg(long, value_name = "KIND", value_parser = parse_refresh)]
    pub refresh: Option<Refresh>,
}

fn parse_border(name: &str) -> Result<Border, &'static str> {
    match &*name.to_ascii_lowercase() {
        "white" => Ok(Border::White),
        "black" => Ok(Border::Black),
        "red" => Ok(Border::Red),
        "floating" => Ok(Border::Floating),
        _ => Err("expected white, black, red or floating"),
    }
}

fn parse_refresh(name: &str) -> Result<Refresh, &'static str> {
    match &*name.to_ascii_lowercase() {
        "full" => Ok(Refresh::Full),
        "fast" => Ok(Refresh::Fast),
        "partial" | "differential" => Ok(Refresh::Differential),
        _ => Err("expected full, fast or partial"),
    }
}
