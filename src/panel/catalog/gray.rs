//! The grey versions of black/white panels. They are separate types, so that a black/white program
//! pays for neither the second bit plane nor the grey waveform.

use super::waveforms::gray::*;
use super::*;
use crate::panel::chips::Controller::Ssd1680;
use crate::panel::kinds::{ASSUMED_FULL_MS, Command, Refresh::Full};
use crate::panel::opcode::{ssd, uc::*};
use crate::panel::spec::GrayBits;

/// Defines each type from its black/white one and the steps that differ.
macro_rules! in_grays {
    ($($(#[doc = $doc:literal])* $name:ident = $glass:ident $(.$step:ident($($argument:expr),*))+;)*) => {
        $(crate::define_panel! {
            #[doc = concat!("[`", stringify!($glass), "`] in four greys.")]
            ///
            $(#[doc = $doc])*
            pub struct $name = $glass::SPEC.gray_builder()$(.$step($($argument),*))+;
        })*

        /// Each black/white panel with its grey version.
        const TWINS: &[(&Spec, &Spec)] = &[$(($glass::SPEC, $name::SPEC)),*];
    };
}

const ADAFRUIT_INIT: &[Command] = &[
    Command::new(BOOSTER, &[0x17, 0x17, 0x17]),
    Command::new(PANEL_SETTING, &[0x1f]),
    Command::new(VCOM, &[0x12]),
    Command::new(BORDER_AND_POLARITY, &[0x97]),
];

in_grays! {
    Ed037tc1Gray = Ed037tc1.waveform(&WAVESHARE_3_7);
    Gdem029t94Gray = Gdem029t94.waveform(&WAVESHARE_2_9_V2);
    Gdem133t91Gray = Gdem133t91.waveform(&WAVESHARE_13_3_K);
    /// It can show a page of anti-aliased text without flashing: see
    /// [`Config::refresh`](crate::Config::refresh).
    Gdeq0426t82Gray = Gdeq0426t82.waveform(&WAVESHARE_4_26).gray_pass(&[
        Command::new(ssd::BORDER, &[0xc0]),
        Command::new(ssd::RAM_OPTIONS, &[0x00]),
    ]);
    /// The grey waveform is in the panel's OTP, and earlier batches may lack it.
    Gdeq0583t31Gray = Gdeq0583t31
        .gray_bits(GrayBits::LIGHTNESS_LOW_FIRST)
        .refresh(Full, ASSUMED_FULL_MS, &[
            Command::new(BOOSTER, &[0x27, 0x27, 0x18, 0x17]),
            Command::new(BORDER_AND_POLARITY, &[0x21, 0x07]),
            Command::new(CASCADE, &[0x02]),
            Command::new(FORCE_TEMPERATURE, &[0x5f]),
        ])
        // With the booster as at power-up, since the init list does not set it.
        .black_white_refresh(490, &[
            Command::new(BOOSTER, &[0x17, 0x17, 0x17, 0x17]),
            Command::new(CASCADE, &[0x02]),
            Command::new(FORCE_TEMPERATURE, &[0x6e]),
        ]);
    Gdew0154t8Gray = Gdew0154t8.init(ADAFRUIT_INIT).waveform(&ADAFRUIT_UC8151);
    Gdew0213t5Gray = Gdew0213t5.init(ADAFRUIT_INIT).waveform(&ADAFRUIT_UC8151);
    Gdew027w3Gray = Gdew027w3.waveform(&WAVESHARE_2_7);
    Gdew029t5Gray = Gdew029t5.init(ADAFRUIT_INIT).waveform(&ADAFRUIT_UC8151);
    Gdew042t2Gray = Gdew042t2.waveform(&WAVESHARE_4_2);
    Gdey027t91Gray = Gdey027t91.waveform(&WAVESHARE_2_7_V2);
    Gdey029t94Gray = Gdey029t94.waveform(&WAVESHARE_2_9_V2);
    Gdey042t81Gray = Gdey042t81.waveform(&WAVESHARE_4_2_V2);
    Gdey0579t93Gray = Gdey0579t93.waveform(&WAVESHARE_5_79);
    /// The grey waveform is in the panel's OTP, and earlier batches may lack it.
    Gdey075t7Gray = Gdey075t7
        .gray_bits(GrayBits::DARKNESS_LOW_FIRST)
        .refresh(Full, ASSUMED_FULL_MS, &[
            Command::new(BORDER_AND_POLARITY, &[0x10, 0x07]),
            Command::new(BOOSTER, &[0x27, 0x27, 0x18, 0x17]),
            Command::new(CASCADE, &[0x02]),
            Command::new(FORCE_TEMPERATURE, &[0x5f]),
        ]);
    Thinkink154M05Gray = Thinkink154M05.waveform(&ADAFRUIT_1_54);
    Thinkink213MfgnGray = Thinkink213Mfgn.waveform(&ADAFRUIT_MFGN);
    Thinkink266MfgnGray = Thinkink266Mfgn.waveform(&ADAFRUIT_MFGN);
    /// The driver sends the LUT that Waveshare uses for its 2.7 inch V2, which has the SSD1680's
    /// layout. Notes on the SSD1680A give a different layout, so try this with care on Winstar's
    /// own panel. For the same reason, this type refuses waveforms of your own.
    Waa0270a2Gray = Waa0270a2.controller(Ssd1680).refuse_user_waveforms().waveform(&WAVESHARE_2_7_V2);
}

impl Spec {
    /// Returns the four-grey version of this panel.
    ///
    /// Returns `None` unless the panel is built in and a vendor's driver shows greys on it.
    ///
    /// ```
    /// use inkplane::panel::{self, Gdey042t81Gray};
    ///
    /// assert_eq!(panel::find("gdey042t81")?.in_grays(), Some(Gdey042t81Gray::SPEC));
    /// # Ok::<(), panel::FindError>(())
    /// ```
    pub fn in_grays(&self) -> Option<&'static Spec> {
        self.twins().map(|(_, gray)| gray)
    }

    /// The black/white version of this panel, which may be the panel itself.
    #[cfg(all(feature = "emulator", not(target_os = "none")))]
    pub(crate) fn glass(&'static self) -> &'static Spec {
        self.twins().map_or(self, |(glass, _)| glass)
    }

    fn twins(&self) -> Option<(&'static Spec, &'static Spec)> {
        (TWINS.iter().copied()).find(|&(glass, gray)| glass == self || gray == self)
    }
}
