//! The manual. Start with [`getting_started`].

macro_rules! pages {
    ($($module:ident: $file:literal,)*) => {$(
        #[doc = include_str!(concat!("../../docs/", $file, ".md"))]
        pub mod $module {}
    )*};
}

pages! {
    getting_started: "getting-started",
    boards: "boards",
    panels: "panels",
    wiring: "wiring",
    refresh: "refresh",
    colour: "colour",
    pictures: "pictures",
    firmware: "firmware",
    preview: "preview",
    cli: "cli",
    troubleshooting: "troubleshooting",
    captures: "captures",
    settings: "settings",
    waveforms: "waveforms",
    adding_a_panel: "adding-a-panel",
    emulator: "emulator",
    glossary: "glossary",
    performance: "performance",
    reliability: "reliability",
    evidence: "evidence",
    protocol: "protocol",
    controllers: "controllers",
    architecture: "architecture",
}
