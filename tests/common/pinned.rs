//! Text in the repository that tests generate.

use std::path::Path;

/// Holds the file at `path` against `text`, or only its end from the line `from` on. With
/// `INKPLANE_UPDATE_SNAPSHOTS` set, it writes the file instead.
#[track_caller]
pub fn assert_pinned(path: &str, from: Option<&str>, text: &str) {
    let file = Path::new(env!("CARGO_MANIFEST_DIR")).join(path);
    let stored = std::fs::read_to_string(&file).unwrap();
    let (before, pinned) = stored.split_at(from.map_or(0, |line| stored.find(line).unwrap()));
    if std::env::var_os("INKPLANE_UPDATE_SNAPSHOTS").is_some() {
        return std::fs::write(file, format!("{before}{text}")).unwrap();
    }
    for (pinned, now) in pinned.lines().zip(text.lines()) {
        assert_eq!(
            pinned, now,
            "{path}; INKPLANE_UPDATE_SNAPSHOTS=1 updates it"
        );
    }
    assert_eq!(pinned.lines().count(), text.lines().count(), "{path}");
}
