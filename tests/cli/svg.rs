//! An SVG is drawn as a browser would, or a warning names what is left out.

use std::io::ErrorKind;
use std::net::TcpListener;

use image::RgbImage;

use crate::desk::{BLACK, Desk, RED, WHITE, noise};
use crate::formats::convert;

fn svg(content: &str) -> String {
    format!(r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 30">{content}</svg>"#)
}

#[test]
fn an_svg_is_drawn_sharp_at_the_size_of_the_glass_with_its_hairlines() {
    let drawing = svg(r#"<rect x="4" y="3" width="10" height="5" fill="red"/>
        <path d="M0 20.05H40" stroke="silver" stroke-width="0.05"/>"#);
    let expected = RgbImage::from_fn(400, 300, |x, y| match (x, y) {
        (40..140, 30..80) => RED,
        (_, 200) => BLACK,
        _ => WHITE,
    });
    let declared = format!("\u{feff}<?xml version=\"1.0\"?>\n<!-- a chart -->\n{drawing}");
    for file in [drawing, declared] {
        assert!(convert(&Desk::new(), file, "--size 400x300").0 == expected);
    }
}

#[test]
fn an_svgs_text_shows_in_any_family_or_the_lack_of_fonts_is_named() {
    for family in ["sans-serif", "monospace", "No Such Font"] {
        let text = svg(&format!(
            r#"<text x="2" y="20" font-size="9" font-family="{family}">21.5</text>"#
        ));
        let (picture, messages) = convert(&Desk::new(), text, "--size 200x150");
        let inked = picture.pixels().filter(|&&pixel| pixel == BLACK).count();
        assert_ne!(
            inked > 100,
            messages.contains("no fonts"),
            "{family}: {messages}"
        );
    }
}

#[test]
fn an_svg_loads_nothing_from_the_network_or_from_files() {
    let (desk, server) = (Desk::new(), TcpListener::bind("127.0.0.1:0").unwrap());
    desk.save("black.png", &noise(4, 4, &[BLACK]));
    let address = format!("http://{}/black.png", server.local_addr().unwrap());
    for link in [
        &*address,
        "black.png",
        desk.path("black.png").to_str().unwrap(),
    ] {
        let file = svg(&format!(r#"<image href="{link}" width="40" height="30"/>"#));
        let (picture, messages) = convert(&desk, file, "");
        assert!(picture.pixels().all(|&pixel| pixel == WHITE), "{link}");
        assert!(messages.contains("embed them"), "{messages}");
    }
    server.set_nonblocking(true).unwrap();
    assert_eq!(server.accept().unwrap_err().kind(), ErrorKind::WouldBlock);
}

fn drawn(file: impl AsRef<[u8]>) -> (RgbImage, String) {
    convert(&Desk::new(), file, "--size 200x150")
}

fn text(family: &str, words: &str) -> String {
    svg(&format!(
        r#"<text x="1" y="20" font-size="8" font-family="{family}">{words}</text>"#
    ))
}

#[test]
fn a_declared_encoding_or_a_byte_order_mark_is_honoured_and_an_unknown_one_is_named() {
    let file = text("sans-serif", "9\u{b0} M\u{e4}rz");
    let latin = Vec::from_iter(file.chars().map(|it| it as u8));
    let declared = [b"<?xml version='1.0' encoding='windows-1252'?>", &latin[..]].concat();
    let wide = Vec::from_iter(
        format!("\u{feff}{file}")
            .encode_utf16()
            .flat_map(u16::to_le_bytes),
    );
    let expected = drawn(&file);
    assert!(drawn(declared) == expected && drawn(wide) == expected);
    assert!(drawn(latin).1.contains("encoding"));
}

#[test]
fn a_font_that_is_not_installed_gives_way_to_one_of_its_kind() {
    for (missing, kind) in [
        ("No Such Grotesk", "sans-serif"),
        ("No Such Mono", "monospace"),
        ("No Such Unicode", "sans-serif"),
        ("No Such Serif", "serif"),
        ("No Such Grotesk, serif", "serif"),
    ] {
        assert!(
            drawn(text(missing, "Kitchen")) == drawn(text(kind, "Kitchen")),
            "{missing}"
        );
    }
}

#[test]
fn css_variables_are_filled_in() {
    let (picture, messages) = drawn(svg(
        r#"<style>:root { /* ink */ --alarm: red; --bar: var(--alarm) } .a { fill: var(--bar) }</style>
        <rect class="a" width="40" height="10"/>
        <g style='--paper:#fff'><rect y="10" width="40" height="20" fill="var(--paper)"/></g>"#,
    ));
    assert_eq!([picture[(9, 9)], picture[(9, 99)]], [RED, WHITE]);
    assert!(!messages.contains("warning"), "{messages}");
}

#[test]
fn whatever_is_left_out_is_named() {
    const SHAPE: &str = r#"<circle id="dot" cx="9" cy="9" r="5"/>"#;
    for (content, name) in [
        (r#"<use href="icons.svg#sun"/>"#, "icons.svg#sun"),
        (
            r#"<rect width="9" height="9" fill="url(paints.svg#sky)"/>"#,
            "paints.svg#sky",
        ),
        (
            r#"<rect width="9" height="9" fill="var(--unset)"/>"#,
            "--unset",
        ),
        (
            r#"<rect width="9" height="9" fill="oklch(0.9 0.1 20)"/>"#,
            "oklch",
        ),
        (
            r#"<style>a{--c:red} b{--c:blue} circle{fill:var(--c)}</style>"#,
            "--c",
        ),
        (r#"<style>@import "theme.css";</style>"#, "theme.css"),
        (
            "<style>@font-face { font-family: Own }</style>",
            "@font-face",
        ),
        ("<script>draw()</script>", "scripts"),
        ("<foreignObject><p>Hello</p></foreignObject>", "HTML"),
        (
            "<style>@media screen { circle { fill: red } }</style>",
            "@media",
        ),
        (r#"<g font-size="var(--size, 9px)"/>"#, "var("),
    ] {
        let (_, messages) = drawn(svg(&format!("{SHAPE}{content}")));
        assert!(
            messages.contains("warning") && messages.contains(name),
            "{content}: {messages}"
        );
    }
    let harmless = r##"<use href="#dot" x="9"/><script/><foreignObject/>
        <text style="enable-background:new;letter-spacing:normal;word-spacing:normal"/><a href="page.html"><rect width="5" height="0"/></a>
        <rect x="20" y="2" width="18" height="26" fill="white" stroke="black" stroke-width="0.2"/>"##;
    let (_, messages) = drawn(svg(&format!("{SHAPE}{harmless}")));
    assert!(
        messages
            .lines()
            .all(|it| !it.contains("warning") || it.contains("no fonts")),
        "{messages}"
    );
}

#[cfg(target_os = "linux")]
mod slow {
    use std::time::Duration;
    use std::{fs, thread};

    use super::*;

    /// It would take hours.
    fn desk() -> Desk {
        let desk = Desk::new();
        desk.write("in", svg(r#"<filter id="f"><feMorphology radius="20"/></filter><rect width="40" height="30" filter="url(#f)"/>"#));
        desk
    }

    /// Asks until there is an answer, for up to a minute.
    fn eventually<T>(mut ask: impl FnMut() -> Option<T>) -> Option<T> {
        (0..6_000).find_map(|_| {
            thread::sleep(Duration::from_millis(10));
            ask()
        })
    }

    #[test]
    fn it_is_refused_at_the_time_limit() {
        let message = desk().fails("convert in --size 800x600 --out out --time-limit 1");
        assert!(
            message.contains("10 s") && message.contains("--time-limit"),
            "{message}"
        );
    }

    #[test]
    fn its_reader_ends_with_the_command() {
        let desk = desk();
        let mut command = desk.command("convert in --size 800x600 --out out --time-limit 100");
        let mut parent = command.spawn().unwrap();
        let children = format!("/proc/{0}/task/{0}/children", parent.id());
        let worker = eventually(|| {
            fs::read_to_string(&children)
                .unwrap()
                .trim()
                .parse::<u32>()
                .ok()
        });
        let is_running = || {
            let status = fs::read_to_string(format!("/proc/{}/status", worker.unwrap()));
            status.is_ok_and(|it| !it.contains("zombie"))
        };
        thread::sleep(Duration::from_millis(300));
        assert!(is_running());
        parent.kill().unwrap();
        parent.wait().unwrap();
        assert!(eventually(|| (!is_running()).then_some(())).is_some());
    }
}
