//! Choosing installed fonts for an SVG's text.

use std::sync::Arc;

use resvg::usvg::fontdb::{Family, Query};
use resvg::usvg::{FontFamily, FontResolver, Options};

const SANS: [&str; 3] = ["Arial", "Liberation Sans", "DejaVu Sans"];
const SERIF: [&str; 3] = ["Times New Roman", "Liberation Serif", "DejaVu Serif"];
const MONO: [&str; 3] = ["Courier New", "Liberation Mono", "DejaVu Sans Mono"];

/// Loads the system's fonts, or gives `None` if it has none.
pub fn load(options: &mut Options<'_>) -> Option<()> {
    let fonts = options.fontdb_mut();
    fonts.load_system_fonts();
    let installed = |usual: [&str; 3], generic: Family<'_>| {
        let families = &[&usual.map(Family::Name)[..], &[generic]].concat();
        let found = fonts.query(&Query {
            families,
            ..Query::default()
        });
        let face = found.map_or_else(|| fonts.faces().next(), |id| fonts.face(id))?;
        Some(face.families.first()?.0.clone())
    };
    let sans = installed(SANS, Family::SansSerif)?;
    let serif = installed(SERIF, Family::Serif)?;
    let mono = installed(MONO, Family::Monospace)?;
    fonts.set_sans_serif_family(&sans);
    fonts.set_monospace_family(&mono);

    // The renderer falls back on the serif family, so that is set to the kind that the text names.
    let select = FontResolver::default_font_selector();
    options.font_resolver.select_font = Box::new(move |font, fonts| {
        let name = font.families().first()?.to_string().to_lowercase();
        let has = |words: &[&str]| words.iter().any(|word| name.contains(word));
        Arc::make_mut(fonts).set_serif_family(match font.families().contains(&FontFamily::Serif) {
            false if has(&["mono", "courier", "consol", "menlo", " code"]) => &mono,
            false if has(&["sans"]) || !has(&["serif", "times", "georgia", "garamond"]) => &sans,
            _ => &serif,
        });
        select(font, fonts)
    });
    Some(())
}
