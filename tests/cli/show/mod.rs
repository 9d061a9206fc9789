//! Every run names devices in the scratch folder, so that no real one is touched.

#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod boards;
#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod check;
#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod families;
#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod pi;
#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod state;

use crate::desk::{BLACK, Desk, noise};

const SHOW: &str = "show in.png --panel gdew042z15 --spi ./spi --gpio ./gpio";

#[test]
fn a_bad_picture_is_reported_before_any_device_is_opened() {
    let desk = Desk::new();
    desk.write("in.png", "");
    let expected = if cfg!(target_os = "linux") {
        "empty"
    } else {
        "Linux"
    };
    assert!(desk.fails(SHOW).contains(expected));
}

#[test]
#[cfg(target_os = "linux")]
fn a_missing_or_wrong_device_is_named_with_the_fix() {
    let desk = Desk::new();
    desk.save("in.png", &noise(4, 4, &[BLACK]));
    let message = desk.fails(SHOW);
    assert!(
        message.contains("./spi") && message.contains("dtparam=spi=on"),
        "{message}"
    );

    desk.write("spi", "precious");
    let message = desk.fails(SHOW);
    assert!(
        message.contains("./spi") && message.contains("not an SPI device"),
        "{message}"
    );
    assert_eq!(desk.read("spi"), b"precious");
}

#[test]
#[cfg(target_os = "linux")]
fn a_panel_with_two_chip_selects_asks_for_their_lines() {
    let desk = Desk::new();
    desk.save("in.png", &noise(4, 4, &[BLACK]));
    let show = SHOW.replace("gdew042z15", "gdem1085t51");
    assert!(desk.fails(&show).contains("--chip-selects"));
    assert!(
        desk.fails(&format!("{show} --chip-selects 8 7"))
            .contains("./spi")
    );
}
