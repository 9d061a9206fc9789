use embedded_graphics::{image::GetPixel, pixelcolor::Rgb888, prelude::*};
use embedded_hal::{digital::OutputPin, spi::SpiDevice};
use inkplane::panel::{Gdew0213z16, Gdey0213f51, Waa0270a2};
use inkplane::preview::{Error, Look, Preview, check_snapshot};
use inkplane::{Rotation, Surface, TestCard, TriColor};
use std::panic::{AssertUnwindSafe, catch_unwind};

fn card() -> Preview {
    let mut preview = Preview::new(Gdew0213z16);
    TestCard.draw(&mut preview).unwrap();
    preview
}

#[test]
fn a_changed_pixel_fails_with_a_difference_picture_that_a_pass_removes() {
    let folder = tempfile::tempdir().unwrap();
    let (path, diff) = (
        folder.path().join("new/card.png"),
        folder.path().join("new/card.diff.png"),
    );
    let mut preview = card();
    preview.save_png(&path, Look::Pure).unwrap();

    Pixel(Point::new(1, 7), TriColor::Red)
        .draw(&mut preview)
        .unwrap();
    let panic = catch_unwind(AssertUnwindSafe(|| preview.assert_snapshot(&path))).unwrap_err();
    let message = panic.downcast_ref::<String>().unwrap();
    assert!(
        message.contains("in 1 of its pixels") && message.contains("card.diff.png"),
        "{message}"
    );
    let sheet = image::open(&diff).unwrap().into_rgb8();
    assert_eq!(
        [0, 1, 2].map(|place| sheet[(1 + place * 112, 7)].0),
        [[255, 255, 255], [255, 0, 0], [255, 0, 255]]
    );

    card().assert_snapshot(&path);
    assert!(!diff.exists());
}

#[test]
fn a_missing_snapshot_fails_and_offers_the_glass() {
    let folder = tempfile::tempdir().unwrap();
    let (path, mut preview) = (folder.path().join("card.png"), card());
    preview.flush().unwrap();
    let Err(Error::SnapshotMissing { actual, .. }) = check_snapshot(preview.emulator(), &path)
    else {
        panic!("a missing snapshot passed");
    };
    assert!(!path.exists());
    std::fs::rename(actual, &path).unwrap();
    preview.assert_snapshot(&path);
}

#[test]
fn another_size_a_foreign_file_and_misuse_all_fail() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("white.png");
    Preview::new(Waa0270a2).save_png(&path, Look::Pure).unwrap();
    let preview = Preview::new(Gdew0213z16);
    let check = || check_snapshot(preview.emulator(), &path);
    assert!(
        matches!(check(), Err(Error::SnapshotDiffers { pixels, .. }) if pixels == 176 * 264 - 104 * 212)
    );

    std::fs::write(&path, "text").unwrap();
    assert!(matches!(check(), Err(Error::File { .. })));

    preview.emulator().dc().set_low().unwrap();
    preview.emulator().spi().write(&[0x12]).unwrap();
    assert!(matches!(check(), Err(Error::Misuse(_))));
}

#[test]
fn a_panel_is_found_by_name_in_any_case() {
    assert_eq!(
        Preview::by_name("WAA0270A2").unwrap().spec(),
        Waa0270a2::SPEC
    );
    assert!(matches!(
        Preview::by_name("waa"),
        Err(Error::UnknownPanel(_))
    ));
}

#[test]
fn an_upright_picture_is_as_it_was_drawn_in_every_rotation_and_scale() {
    use Rotation::*;
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("card.png");
    for (rotation, scale) in [(Deg0, 0), (Deg90, 1), (Deg180, 3), (Deg270, 200)] {
        let mut preview = Preview::new(Gdey0213f51);
        preview.set_rotation(rotation);
        TestCard.draw_in_all_inks(&mut preview);
        preview.save_upright_png(&path, Look::Pure, scale).unwrap();
        let (saved, scale) = (image::open(&path).unwrap().into_rgb8(), scale.clamp(1, 8));
        assert_eq!(
            Size::from(saved.dimensions()),
            preview.size() * scale.into()
        );
        for (x, y, rgb) in saved.enumerate_pixels() {
            let drawn = preview
                .all_inks()
                .pixel(Point::new(x as i32, y as i32) / scale.into());
            assert_eq!(
                Some(Rgb888::new(rgb[0], rgb[1], rgb[2])),
                drawn.map(Rgb888::from)
            );
        }

        preview.save_upright_png(&path, Look::Pure, 1).unwrap();
        preview.assert_upright_snapshot(&path);
        assert_eq!(
            check_snapshot(preview.emulator(), &path).is_ok(),
            rotation == Deg0
        );
    }
}
