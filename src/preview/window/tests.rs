use std::convert::Infallible;
use std::vec::Vec;

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics_simulator::SimulatorDisplay;

use super::flashing::Phase;
use super::paint::{OUTLINE, Placement, paint};
use super::viewer::{Action, Viewer};
use crate::emulator::Fault;
use crate::panel::{self, Gdew0213z16, Inks, Refresh, Waa0270a2};
use crate::preview::{Look, Preview};
use crate::{Ink, Mirror, Rotation, TriColor};

const WINDOW: Size = Size::new(920, 744);

/// A black square at the origin, and after a key a dot further in.
fn scene(display: &mut Preview, key: Option<char>) -> Result<(), Infallible> {
    display.fill_solid(
        &Rectangle::new(Point::zero(), Size::new(8, 8)),
        TriColor::Black,
    )?;
    display.draw_iter(key.map(|_| Pixel(Point::new(70, 70), TriColor::Black)))
}

fn painted(viewer: &Viewer, phase: Option<Phase>) -> (SimulatorDisplay<Rgb888>, Rectangle) {
    let mut window = SimulatorDisplay::with_default_color(WINDOW, Rgb888::BLACK);
    paint(&mut window, viewer, phase).unwrap();
    let place = Placement::new(WINDOW, viewer.new.size(), viewer.preview.rotation());
    (window, place.area)
}

fn paper(ink: TriColor) -> Rgb888 {
    Look::Paper.color(ink.into(), Inks::BlackWhite)
}

#[test]
fn the_keys_reach_every_panel_and_rotation_and_the_drawing_stays_upright() {
    let mut viewer = Viewer::start(panel::ALL[0], Rotation::Deg0, &mut scene);
    assert!(!viewer.act(Action::ToggleOutlines, &mut scene));
    for spec in
        (panel::ALL.iter()).flat_map(|&spec| [Some(spec), spec.in_grays()].into_iter().flatten())
    {
        let paper = |ink| Look::Paper.color(ink, spec.inks());
        assert_eq!(viewer.preview.spec(), spec);
        let (window, area) = painted(&viewer, None);
        let end = area.bottom_right().unwrap();
        assert!(window.bounding_box().contains(end), "{}", spec.name());
        assert_eq!(window.get_pixel(area.top_left), paper(Ink::Black));
        assert_eq!(window.get_pixel(end), paper(Ink::White));
        viewer.act(Action::Rotate, &mut scene);
        viewer.act(Action::NextPanel, &mut scene);
    }
    viewer.act(Action::PreviousPanel, &mut scene);
    assert_eq!(viewer.preview.spec(), panel::Waa0270a2Gray::SPEC);
}

#[test]
fn the_outline_goes_round_the_change_alone_in_every_orientation() {
    let rotations = [
        Rotation::Deg0,
        Rotation::Deg90,
        Rotation::Deg180,
        Rotation::Deg270,
    ];
    let mirrors = [Mirror::None, Mirror::Horizontal, Mirror::Vertical];
    for (rotation, mirror) in rotations.into_iter().flat_map(|r| mirrors.map(|m| (r, m))) {
        let mut scene = |display: &mut Preview, key| {
            display.set_mirror(mirror);
            scene(display, key)
        };
        let mut viewer = Viewer::start(Waa0270a2::SPEC, rotation, &mut scene);
        // A differential flush ends by rewriting its windows, which are no part of the next.
        viewer.act(Action::Key(' '), &mut |display, _| {
            display.clear(TriColor::Black)
        });
        viewer.act(Action::Key(' '), &mut |display, _| scene(display, None));
        viewer.act(Action::Key(' '), &mut scene);
        let (window, area) = painted(&viewer, None);
        let all = |color| -> Vec<Point> {
            area.points()
                .filter(|&p| window.get_pixel(p) == color)
                .collect()
        };
        let outline = all(OUTLINE);
        let outlined = Rectangle::with_corners(outline[0], outline[outline.len() - 1]);
        let zoom = (area.size.width / viewer.preview.size().width) as usize;
        let black = all(paper(TriColor::Black));
        assert_eq!(
            black.iter().filter(|&&p| outlined.contains(p)).count(),
            zoom * zoom
        );
        assert!(
            viewer
                .summary
                .starts_with("differential refresh, 1 window, ")
        );
    }
}

#[test]
fn only_the_refreshed_area_flashes() {
    let mut viewer = Viewer::start(Gdew0213z16::SPEC, Rotation::Deg0, &mut scene);
    viewer.act(Action::Key(' '), &mut scene);
    let (window, area) = painted(&viewer, Some(viewer.phases()[0]));
    let zoom = (area.size.width / 104) as i32;
    let seen = |x, y| window.get_pixel(area.top_left + Point::new(x, y) * zoom);
    assert_eq!(seen(72, 72), paper(TriColor::Black));
    assert_eq!(seen(20, 150), paper(TriColor::White));
}

#[test]
fn an_unchanged_scene_does_not_flash_unless_forced() {
    let mut scene = |display: &mut Preview, _| scene(display, None);
    let mut viewer = Viewer::start(Waa0270a2::SPEC, Rotation::Deg0, &mut scene);
    viewer.act(Action::Key(' '), &mut scene);
    assert_eq!(
        (viewer.phases(), &*viewer.summary),
        (&[][..], "no refresh, 0 bytes")
    );
    viewer.act(Action::FullRefresh, &mut scene);
    assert_eq!(viewer.refresh.unwrap().kind, Refresh::Full);
}

#[test]
fn a_failed_flush_is_told_and_the_next_one_clears_it() {
    let mut viewer = Viewer::start(Waa0270a2::SPEC, Rotation::Deg0, &mut scene);
    viewer
        .preview
        .emulator()
        .inject(Fault::FailOnce { after: 0 });
    viewer.act(Action::Key(' '), &mut scene);
    assert!(
        viewer
            .problem
            .as_ref()
            .unwrap()
            .starts_with("the flush failed")
    );
    viewer.act(Action::Key(' '), &mut scene);
    assert_eq!(viewer.problem, None);
}
