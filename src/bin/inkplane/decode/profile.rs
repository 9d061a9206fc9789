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
}

impl Conversion {
    /// There is none for an sRGB profile, whose rounding would put dots into pure colours.
    pub fn new(icc_profile: &[u8], input: Channels) -> Option<Self> {
        const UNUSABLE: &str =
            "its colour profile cannot be used, so its colours are taken as sRGB";
        let conversion = Self::of(icc_profile, input);
        conversion
            .inspect_err(|error| warn(format!("{UNUSABLE} ({error})")))
            .ok()?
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
        let (own, srgb) = (
            ColorProfile::new_from_slice(icc_profile)?,
            ColorProfile::new_srgb(),
        );
        // Converters often leave the old profile in a picture, where it means nothing.
        if own.color_space != space {
            return Ok(None);
        }
        let transform = own.create_transform_8bit(from, &srgb, to, Default::default())?;
        let conversion = Self {
            transform,
            input,
            output,
        };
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
        Ok(converted)
    }
}
