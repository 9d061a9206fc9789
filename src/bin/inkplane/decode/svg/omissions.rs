//! Warnings that name what an SVG has and the renderer leaves out.

use log::{LevelFilter, Log, Metadata, Record};
use resvg::usvg::roxmltree::Document;

use crate::worker::warn;

/// The renderer also logs what does no harm, such as an empty rectangle or a change of font.
const HARMFUL: [&str; 3] = ["Failed to", "No fonts with", "Unknown"];
const UNSUPPORTED: [&str; 6] = [
    "@font-face",
    "@media",
    "var(--",
    ":nth-",
    "background:",
    "non-scaling-stroke",
];

/// Turns what the renderer logs into warnings.
struct Listener;

impl Log for Listener {
    fn enabled(&self, metadata: &Metadata<'_>) -> bool {
        metadata.target().contains("svg")
    }

    fn log(&self, record: &Record<'_>) {
        let message = record.args().to_string();
        // Inkscape writes this value, which changes nothing, on all of its text.
        let is_harmful =
            HARMFUL.iter().any(|it| message.starts_with(it)) && !message.contains("'normal'");
        if self.enabled(record.metadata()) && is_harmful {
            warn(format!("a part of it is left out: {message:.200}"));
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
            let css = css.replace("enable-background", "");
            for feature in UNSUPPORTED.iter().filter(|it| css.contains(**it)) {
                warn(format!("the CSS with `{feature}` in it is left out"));
            }
        }
        let is_text = |text: &str| !text.trim().is_empty();
        let has_text = || node.descendants().any(|it| it.text().is_some_and(is_text));
        let link = node.attributes().find(|it| it.name() == "href");
        match node.pi().map_or(node.tag_name().name(), |it| it.target) {
            "foreignObject" if has_text() => warn("its HTML is left out; export that as SVG text"),
            "script" if has_text() => warn("what its scripts would draw is left out"),
            "xml-stylesheet" => outside("its style sheet"),
            "a" => {}
            _ => link.into_iter().for_each(|it| outside(it.value())),
        }
    }
}
