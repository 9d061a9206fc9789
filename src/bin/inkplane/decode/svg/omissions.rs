//! Warnings that name what an SVG has and the renderer leaves out.

use log::{LevelFilter, Log, Metadata, Record};
use resvg::usvg::roxmltree::Document;

use crate::worker::warn;

/// The renderer also logs what does no harm, such as an empty rectangle or a change of font.
const HARMFUL: [&str; 3] = ["Failed to", "No fonts with", "Unknown"];

/// Turns what the renderer logs into warnings.
struct Listener;

impl Log for Listener {
    fn enabled(&self, metadata: &Metadata<'_>) -> bool {
        metadata.target().contains("svg")
    }

    fn log(&self, record: &Record<'_>) {
        let message = record.args().to_string();
        if self.enabled(record.metadata()) && HARMFUL.iter().any(|it| message.starts_with(it)) {
            warn(format!(
                "a part of it is left out or changed: {message:.200}"
            ));
        }
    }

    fn flush(&self) {}
}

/// Warns of what the renderer would pass over in silence, and has it report the remainder.
pub fn report(document: &Document<'_>) {
    _ = log::set_logger(&Listener).map(|()| log::set_max_level(LevelFilter::Warn));
    let outside = |link: &str| {
        let link = link.trim().trim_matches(['"', '\'']);
        if !link.is_empty() && !link.starts_with('#') && !link.starts_with("data:") {
            warn(format!(
                "{link:.200} is left out, like all linked files; embed them in the SVG"
            ));
        }
    };
    for node in document.descendants() {
        for css in super::source::css_of(node) {
            let links = ["url(", "@import \"", "@import '"].map(|start| css.split(start).skip(1));
            links
                .into_iter()
                .flatten()
                .filter_map(|it| it.split([')', ';']).next())
                .for_each(outside);
            if css.contains("@font-face") {
                warn("its own fonts are left out; install them, or export the text as paths");
            }
        }
        let link = node.attributes().find(|it| it.name() == "href");
        match node.pi().map_or(node.tag_name().name(), |it| it.target) {
            "foreignObject" => warn("the HTML in it is left out; export its text as SVG text"),
            "script" => warn("its scripts are not run, so what they would draw is left out"),
            "xml-stylesheet" => outside("its style sheet"),
            "a" => {}
            _ => link.into_iter().for_each(|it| outside(it.value())),
        }
    }
}
