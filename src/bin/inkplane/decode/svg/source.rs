//! An SVG file's text: unpacked, decoded, and with its CSS variables filled in.

use encoding_rs::{Encoding, UTF_8};
use resvg::usvg;
use resvg::usvg::roxmltree::{self, Document, Node, ParsingOptions};

use crate::worker::warn;

pub fn read(bytes: &[u8]) -> String {
    let unpacked = usvg::decompress_svgz(bytes);
    let bytes = unpacked.as_deref().unwrap_or(bytes);
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let declared = (head
        .split_once("?>")
        .and_then(|it| it.0.split_once("encoding")))
    .and_then(|(_, rest)| Encoding::for_label(rest.split(['"', '\'']).nth(1)?.as_bytes()));
    // A declaration that could be read is not in UTF-16, whatever it says. A byte order mark wins.
    let (text, _, has_errors) = declared.unwrap_or(UTF_8).output_encoding().decode(bytes);
    if has_errors {
        warn("some characters are left out, since their encoding is unknown; save it as UTF-8");
    }
    fill_in_variables(&text).unwrap_or_else(|| text.into_owned())
}

pub fn parse(text: &str) -> Result<Document<'_>, roxmltree::Error> {
    let options = ParsingOptions {
        allow_dtd: true,
        ..ParsingOptions::default()
    };
    Document::parse_with_options(text, options)
}

/// The places in a node where CSS can be: its attributes, or its text within a `style` element.
pub fn css_of<'a>(node: Node<'a, '_>) -> impl Iterator<Item = &'a str> {
    let sheet = node
        .parent()
        .filter(|it| it.has_tag_name("style"))
        .and(node.text());
    node.attributes().map(|it| it.value()).chain(sheet)
}

/// The renderer knows no `var()`, so each gets the first value that the file gives its variable.
/// The renderer warns of any that remain.
fn fill_in_variables(text: &str) -> Option<String> {
    let document = parse(text.contains("var(--").then_some(text)?).ok()?;
    let css = document.descendants().flat_map(css_of);
    let mut values: Vec<(&str, String)> = Vec::new();
    for declaration in css.flat_map(|css| css.split([';', '{', '}'])) {
        let declaration = declaration.rsplit("*/").next()?;
        let Some((name, value)) = declaration.trim().split_once(':') else {
            continue;
        };
        // The value may go into an attribute, and a font's name needs no quotes.
        let value = value.trim().replace(['"', '\'', '<', '&'], "");
        match values.iter().find(|(known, _)| *known == name) {
            Some((_, first)) if *first != value => {
                warn(format!("all values of {name} but the first are left out"))
            }
            None if name.starts_with("--") => values.push((name, value)),
            _ => {}
        }
    }
    let mut text = text.to_owned();
    // A variable may refer to an earlier one.
    for (name, value) in values.iter().rev() {
        text = text.replace(&format!("var({name})"), value);
    }
    Some(text)
}
