//! The manual's links and its code for real boards.

#[path = "common/pinned.rs"]
mod pinned;

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let within = |path: PathBuf| match path.extension() {
        Some(own) if own == extension => vec![path],
        _ if path.is_dir() && !path.ends_with("target") => files(&path, extension),
        _ => Vec::new(),
    };
    paths.flat_map(within).collect()
}

fn read(path: &Path) -> String {
    fs::read_to_string(path).unwrap_or_else(|error| panic!("{path:?}: {error}"))
}

/// A page without its blocks of code.
fn prose(path: &Path) -> String {
    read(path).split("```").step_by(2).collect()
}

fn between<'a>(text: &'a str, start: &'a str, end: char) -> impl Iterator<Item = &'a str> {
    text.split(start)
        .skip(1)
        .filter_map(move |it| it.split(end).next())
}

fn anchor(heading: &str) -> String {
    let kept = |it: char| it.is_alphanumeric() || " -_".contains(it);
    heading
        .trim_start_matches('#')
        .trim()
        .to_lowercase()
        .replace(|it| !kept(it), "")
        .replace(' ', "-")
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let mut pages = vec!["README.md".into()];
    pages.extend(
        ["docs", "examples"]
            .into_iter()
            .flat_map(|it| files(it.as_ref(), "md")),
    );
    for page in pages {
        let text = prose(&page);
        let links = between(&text, "](", ')').chain(between(&text, "]: ", '\n'));
        for link in links.filter(|link| !link.starts_with("https://")) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() {
                page.clone()
            } else {
                page.with_file_name(file)
            };
            let is_heading = |line: &str| line.starts_with('#') && anchor(line) == heading;
            assert!(target.exists(), "{page:?}: {link}");
            assert!(
                heading.is_empty() || prose(&target).lines().any(is_heading),
                "{page:?}: {link}"
            );
        }
    }
}

/// Only a link in the reference style can lead to a file in Markdown and to a module in rustdoc.
#[test]
fn every_page_is_a_module_whose_links_lead_to_modules() {
    let (modules, mut definitions) = (read("src/manual/mod.rs".as_ref()), BTreeSet::new());
    for page in files("docs".as_ref(), "md") {
        assert!(
            modules.contains(&format!("{:?}", page.file_stem().unwrap())),
            "{page:?}"
        );
        let text = prose(&page);
        for link in between(&text, "](", ')') {
            assert!(
                link.starts_with('#') || link.starts_with("https://"),
                "{page:?}: {link} needs a label"
            );
        }
        let used = BTreeSet::from_iter(between(&text, "][", ']'));
        let defined = text
            .lines()
            .filter_map(|line| line.strip_prefix('[')?.split_once("]: "));
        assert_eq!(
            used,
            defined.clone().map(|(label, _)| label).collect(),
            "{page:?}"
        );
        for (label, target) in defined {
            assert_eq!(label, target.replace(".md", "").to_lowercase(), "{page:?}");
            let (file, heading) = label.split_at(label.find('#').unwrap_or(label.len()));
            definitions.insert(format!(
                "[{label}]: crate::manual::{}{heading}\n",
                file.replace('-', "_")
            ));
        }
    }
    pinned::assert_pinned("src/manual/links.md", None, &String::from_iter(definitions));
}

/// Rustdoc compiles the blocks that are fenced as `rust`.
#[test]
fn every_other_block_of_rust_is_from_a_program_that_ci_builds() {
    let unindented = |text: &str| String::from_iter(text.lines().map(str::trim));
    let programs = Vec::from_iter(
        files("examples/firmware".as_ref(), "rs")
            .iter()
            .map(|it| unindented(&read(it))),
    );
    let mut count = 0;
    for page in files("docs".as_ref(), "md") {
        let text = read(&page);
        assert!(!text.contains("```rust,ignore"), "{page:?}");
        for block in between(&text, "```rs\n", '`').map(unindented) {
            assert!(
                programs.iter().any(|program| program.contains(&block)),
                "{page:?}: {block}"
            );
            count += 1;
        }
    }
    assert!(count > 0);
}
