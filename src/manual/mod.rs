//! The manual. Start with [Getting started](getting_started).
//!
//! | To | Read |
//! |---|---|
//! | Draw a first screen, or move from epd-waveshare | [Getting started](getting_started) |
//! | Find your board or panel, and connect it | [Boards](boards), [Panels](panels), [Wiring](wiring) |
//! | Update without flashing, sleep, and protect the panel | [Refresh](refresh) |
//! | Draw in colours and greys, or with a UI toolkit | [Colour](colour) |
//! | Show logos, photographs and pictures from a server | [Pictures](pictures) |
//! | Run on a battery, in little RAM, or with async | [Firmware](firmware) |
//! | See a screen as a PNG, in a test or in a window | [Preview](preview) |
//! | Convert pictures, or show them from a Raspberry Pi | [Command line](cli) |
//! | Find out what went wrong | [Troubleshooting](troubleshooting), [Captures](captures) |
//! | Go further | [Settings](settings), [Waveforms](waveforms), [Adding a panel](adding_a_panel), [Emulator](emulator) |
//! | Look things up | [Glossary](glossary), [Performance](performance), [Reliability](reliability), [Evidence](evidence), [Protocol](protocol), [Controllers](controllers) |
//! | Upgrade, or work on inkplane | [Changelog](changelog), [Contributing](contributing), [Architecture](architecture), [Notices](notices) |

// Each page defines its links as files. Markdown takes the first definition of a link, so
// `links.md` comes first and points them to these modules.
macro_rules! pages {
    ($($module:ident: $file:literal,)*) => {$(
        #[doc = include_str!("links.md")]
        #[doc = ""]
        #[doc = include_str!(concat!("../../docs/", $file, ".md"))]
        pub mod $module {}
    )*};
}

pages! {
    adding_a_panel: "adding-a-panel",
    architecture: "architecture",
    boards: "boards",
    captures: "captures",
    changelog: "CHANGELOG",
    cli: "cli",
    colour: "colour",
    contributing: "CONTRIBUTING",
    controllers: "controllers",
    emulator: "emulator",
    evidence: "evidence",
    firmware: "firmware",
    getting_started: "getting-started",
    glossary: "glossary",
    notices: "NOTICES",
    panels: "panels",
    performance: "performance",
    pictures: "pictures",
    preview: "preview",
    protocol: "protocol",
    refresh: "refresh",
    reliability: "reliability",
    settings: "settings",
    troubleshooting: "troubleshooting",
    waveforms: "waveforms",
    wiring: "wiring",
}
