//! Converting a picture's colours to sRGB, by its embedded profile.

use std::sync::Arc;

use moxcms::{CmsError, ColorProfile, DataColorSpace, Layout, Transform8BitExecutor};

use super::sheet::Channels;
use crate::worker::warn;

/// The profiles that are called sRGB differ from each other by up to this.
const ROUNDING: u8 = 3;

pub struct Conversion {
    transform: Arc<Transform8BitExecutor>,
    input: Channels,
    pub output: Channels,
    /// The level of the darkest colour that a press can print, which is meant as black.
    black: u16,
}

impl Conversion {
    /// There is none for an sRGB profile, whose rounding would put dots into pure colours.
    pub fn new(icc_profile: &[u8], input: Channels) -> Option<Self> {
        let report = |error| warn(format!("its colour profile cannot be used ({error})"));
        Self::of(icc_profile, input).map_err(report).ok()?
    }

    fn of(icc_profile: &[u8], input: Channels) -> Result<Option<Self>, CmsError> {
        use {DataColorSpace as Space, Layout::*};
        let (space, from, to, output) = match input {
            Channels::Gray => (Space::Gray, Gray, Rgb, Channels::Rgb),
            Channels::GrayAlpha => (Space::Gray, GrayAlpha, Rgba, Channels::Rgba),
            Channels::Rgb => (Space::Rgb, Rgb, Rgb, Channels::Rgb),
            Channels::Rgba => (Space::Rgb, Rgba, Rgba, Channels::Rgba),
            Channels::Cmyk => (Space::Cmyk, Rgba, Rgb, Channels::Rgb),
        };
        let own = ColorProfile::new_from_slice(icc_profile)?;
        let srgb = ColorProfile::new_srgb();
        // Converters often leave the old profile in a picture, where it means nothing.
        if own.color_space != space {
            return Ok(None);
        }
        let transform = own.create_transform_8bit(from, &srgb, to, Default::default())?;
        let mut conversion = Self {
            transform,
            input,
            output,
            black: 0,
        };
        if input == Channels::Cmyk {
            conversion.black = conversion.apply(&[u8::MAX; 4])?[1].min(64).into();
        }
        // Try each mixture of four levels in four channels.
        for number in 0..=u8::MAX {
            let pixel = [0, 2, 4, 6].map(|shift| (number >> shift & 3) * 85);
            let converted = output.rgba(&conversion.apply(&pixel[..input.len()])?);
            if (0..3).any(|at| converted[at].abs_diff(input.rgba(&pixel)[at]) > ROUNDING) {
                return Ok(Some(conversion));
            }
        }
        Ok(None)
    }

    pub fn apply(&self, samples: &[u8]) -> Result<Vec<u8>, CmsError> {
        let mut converted = vec![0; samples.len() / self.input.len() * self.output.len()];
        self.transform.transform(samples, &mut converted)?;
        for level in converted.iter_mut().filter(|_| self.black > 0) {
            *level =
                (u16::from(*level).saturating_sub(self.black) * 255 / (255 - self.black)) as u8;
        }
        Ok(converted)
    }
}
