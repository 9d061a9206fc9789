//! EAN-13, to draw and to look for.

use image::RgbImage;

use crate::desk::BLACK;

/// The widths of each digit's space, bar, space and bar.
const WIDTHS: [&str; 10] = [
    "3211", "2221", "2122", "1411", "1132", "1231", "1114", "1312", "1213", "3112",
];
/// For each first digit, which of the next six are written backwards, from the high bit.
const BACKWARDS: [u8; 10] = [0x00, 0x0b, 0x0d, 0x0e, 0x13, 0x19, 0x1c, 0x15, 0x16, 0x1a];

/// Whether each of the 95 modules is a bar.
pub fn modules(digits: &str) -> Vec<bool> {
    let digits: Vec<usize> = digits
        .bytes()
        .map(|digit| usize::from(digit - b'0'))
        .collect();
    let mut widths = String::from("111");
    for (place, &digit) in digits[1..].iter().enumerate() {
        if place == 6 {
            widths += "11111";
        }
        match place < 6 && BACKWARDS[digits[0]] >> (5 - place) & 1 == 1 {
            true => widths.extend(WIDTHS[digit].chars().rev()),
            false => widths += WIDTHS[digit],
        }
    }
    widths += "111";
    let runs = widths.bytes().enumerate();
    runs.flat_map(|(at, width)| vec![at % 2 == 0; usize::from(width - b'0')])
        .collect()
}

/// Whether ten rows or more have exactly these bars, at one or two pixels a module.
pub fn is_in(picture: &RgbImage, digits: &str) -> bool {
    [1, 2].into_iter().any(|times| {
        let bars: Vec<bool> = modules(digits)
            .into_iter()
            .flat_map(|bar| vec![bar; times])
            .collect();
        let rows = picture.rows().filter(|row| {
            let row: Vec<bool> = row.clone().map(|&pixel| pixel == BLACK).collect();
            row.windows(bars.len()).any(|part| part == bars)
        });
        rows.count() >= 10
    })
}
