//! A rotation, as the options spell it.

use clap::ValueEnum;
use inkplane::Rotation;

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Degrees {
    #[value(name = "0")]
    None,
    #[value(name = "90")]
    Quarter,
    #[value(name = "180")]
    Half,
    #[value(name = "270")]
    ThreeQuarters,
}

impl From<Degrees> for Rotation {
    fn from(degrees: Degrees) -> Self {
        match degrees {
            Degrees::None => Self::Deg0,
            Degrees::Quarter => Self::Deg90,
            Degrees::Half => Self::Deg180,
            Degrees::ThreeQuarters => Self::Deg270,
        }
    }
}
