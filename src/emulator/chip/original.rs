//! Finds the built-in panel that a description matches, whatever its name.

use crate::panel::{ALL, Spec};

/// The built-in panel with the same controller, size, inks and init list. Of several, it is the one
/// whose refreshes are most alike. A description with another init list needs the panel's name.
pub fn built_in_like(spec: &Spec) -> Option<&'static Spec> {
    let hardware = |spec: &Spec| (spec.controller(), spec.size(), spec.inks());
    let likeness = |other: &&'static Spec| {
        let modes = spec.modes.iter().zip(&other.modes);
        let same_modes = modes.filter(|(ours, theirs)| ours == theirs).count();
        let same_rest = spec.without_names() == other.without_names();
        (
            other.init == spec.init,
            same_modes,
            same_rest,
            other.name == spec.name,
        )
    };
    (ALL.iter()
        .flat_map(|&panel| [Some(panel), panel.in_grays()]))
    .flatten()
    .filter(|other| hardware(other) == hardware(spec))
    .filter(|other| other.init == spec.init || other.name == spec.name)
    .max_by_key(likeness)
}

impl Spec {
    fn without_names(&self) -> Self {
        Self {
            name: "",
            sold_as: "",
            known_as: "",
            marks: "",
            ..*self
        }
    }
}

#[cfg(test)]
mod tests {
    use std::boxed::Box;

    use super::*;
    use crate::emulator::chip::model::Model;

    #[test]
    fn a_copy_of_any_panel_under_another_name_is_emulated_alike() {
        for spec in ALL
            .iter()
            .flat_map(|&it| [Some(it), it.in_grays()])
            .flatten()
        {
            let copy = Spec {
                name: "mine",
                ..spec.without_names()
            };
            let (theirs, ours) = (Model::new(spec), Model::new(Box::leak(Box::new(copy))));
            assert_eq!(built_in_like(spec), Some(spec));
            assert_eq!(ours.quirks, theirs.quirks, "{}", spec.name);
            assert!(
                ours.spec.without_names() == theirs.spec.without_names(),
                "{}",
                spec.name
            );
        }
    }
}
