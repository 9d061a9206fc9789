//! The reference BMP files, as Pillow decodes them. The command line's tests share this file.

use std::{env, fs, path::PathBuf, process::Command};

/// Prints width, height and RGB bytes, on white. Pillow refuses 2 bits a pixel and unusual masks,
/// so those are unpacked here from the format's definition.
const DECODE: &str = r#"
import struct, sys
from PIL import Image
try:
    picture = Image.open(sys.argv[1]).convert("RGBA")
except OSError:
    file = open(sys.argv[1], "rb").read()
    offset, header, width, height, _, bits = struct.unpack_from("<IIiiHH", file, 10)
    stride = (width * bits + 31) // 32 * 4
    if bits == 2:
        picture = Image.frombytes("P", (width, height), file[offset:], "raw", "P;2", stride, -1)
        picture.putpalette(file[14 + header:offset], "BGRX")
    else:
        masks = struct.unpack_from("<4I" if header >= 56 else "<3I", file, 54)
        row = "<%d%s" % (width, {16: "H", 32: "I"}[bits])
        rows = [struct.unpack_from(row, file, offset + y * stride) for y in range(height)]
        data = bytes((p & m) * 255 // m for row in rows[::-1] for p in row for m in masks)
        picture = Image.frombytes("RGBA"[:len(masks)], (width, height), data)
white = Image.new("RGBA", picture.size, "white")
flat = Image.alpha_composite(white, picture.convert("RGBA")).convert("RGB")
sys.stdout.buffer.write(b"%d %d\n" % flat.size + flat.tobytes())
"#;

/// Files with headers that Pillow refuses, each with a file that holds the same picture.
const TWINS: [(&str, &str); 2] = [
    ("q/pal8os2v2-16.bmp", "g/pal8.bmp"),
    ("q/rgba32abf.bmp", "q/rgba32.bmp"),
];

pub struct Reference {
    pub path: PathBuf,
    pub width: u32,
    pub height: u32,
    pub rgb: Vec<u8>,
}

pub fn references() -> Vec<Reference> {
    let root = env::var_os("INKPLANE_REFERENCE").expect("INKPLANE_REFERENCE is set");
    let root = PathBuf::from(root).join("bmp");
    let mut references = Vec::new();
    for (folder, count) in [("g", 23), ("made", 9), ("q", 18)] {
        let entries: Vec<_> = fs::read_dir(root.join(folder)).unwrap().collect();
        assert_eq!(entries.len(), count, "files in {folder}");
        for path in entries.into_iter().map(|entry| entry.unwrap().path()) {
            let twin = TWINS.iter().find(|(name, _)| path.ends_with(name));
            let source = twin.map_or(path.clone(), |(_, twin)| root.join(twin));
            let output = Command::new("python3")
                .args(["-c", DECODE])
                .arg(source)
                .output()
                .unwrap();
            assert!(
                output.status.success(),
                "no reference for {path:?}; is Pillow installed?\n{}",
                String::from_utf8_lossy(&output.stderr)
            );
            let end = output
                .stdout
                .iter()
                .position(|&byte| byte == b'\n')
                .unwrap();
            let head = String::from_utf8_lossy(&output.stdout[..end]);
            let head: Vec<u32> = head.split(' ').map(|n| n.parse().unwrap()).collect();
            references.push(Reference {
                path,
                width: head[0],
                height: head[1],
                rgb: output.stdout[end + 1..].to_vec(),
            });
        }
    }
    references
}
