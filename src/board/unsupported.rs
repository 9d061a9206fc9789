//! Devices that people ask for, and that inkplane cannot drive.

const IT8951: &str = "its panel is behind an IT8951 controller, which inkplane does not drive";
const PARALLEL: &str = "its panel has a parallel interface, and inkplane drives only SPI panels";

/// Each device's names, with the reason.
pub(super) const DEVICES: &[(&[&str], &str)] = &[
    (&["reTerminal E1003", "E1003"], IT8951),
    (&["M5Paper", "M5Stack Paper", "M5Paper V1.1"], IT8951),
    (
        &["Xteink X3", "X3"],
        "its 792x528 panel needs a controller and waveforms that inkplane does not have",
    ),
    (
        &["LilyGo T-Echo Lite"],
        "inkplane does not have its panel, the GDEM0122T61",
    ),
    (&["TRMNL X"], PARALLEL),
    (&["M5PaperS3", "M5Stack PaperS3"], PARALLEL),
    (
        &["LilyGo T5 4.7", "LilyGo T5 4.7 Plus", "LilyGo T5 4.7 S3"],
        PARALLEL,
    ),
    (
        &[
            "Inkplate 4TEMPERA",
            "Inkplate 5",
            "Inkplate 5V2",
            "Inkplate 6",
            "Inkplate 6FLICK",
            "Inkplate 6MOTION",
            "Inkplate 6PLUS",
            "Inkplate 10",
        ],
        PARALLEL,
    ),
];
