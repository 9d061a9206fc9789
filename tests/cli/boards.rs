//! Boards by name on the command line.

use crate::desk::{BLACK, Desk, WHITE, noise};

fn output(desk: &Desk, command: &str) -> String {
    String::from_utf8(desk.run(command).stdout).unwrap()
}

#[test]
fn a_boards_wiring_and_panels_are_listed_and_an_unsupported_one_has_its_reason() {
    let desk = Desk::new();
    let wiring = output(&desk, "boards wireless paper");
    assert!(
        wiring.contains("SCK 3, MOSI 2, CS 4, D/C 5, RST 6, BUSY 7") && wiring.contains("45 low")
    );
    assert_eq!(
        output(&desk, "boards").matches("  pins").count(),
        inkplane::board::ALL.len()
    );
    assert_eq!(output(&desk, "boards heltec").matches("  pins").count(), 6);
    assert!(output(&desk, "panels xteink x4").contains("not supported"));
    assert!(desk.fails("boards M5Paper").contains("IT8951"));
    assert!(desk.fails("panels Xteink X3").contains("not supported"));
}

#[test]
fn a_picture_is_upright_on_a_named_board_unless_it_is_rotated_by_hand() {
    let (desk, picture) = (Desk::new(), noise(250, 122, &[BLACK, WHITE]));
    desk.save("in.png", &picture);
    desk.run("preview in.png --panel Vision-Master-E213 --out none.png");
    desk.run("preview in.png --panel T3-S3 --out upright.png");
    assert!(desk.picture("upright.png") == picture && !desk.path("none.png").exists());
    desk.run("preview in.png --panel T3-S3 --rotate 90 --out turned.png");
    assert!(desk.picture("turned.png") == image::imageops::rotate90(&picture));
}
