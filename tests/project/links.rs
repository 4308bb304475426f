//! Every relative link in the repository's Markdown leads to a file, and to a heading in it.

use std::fs;
use std::path::{Path, PathBuf};

use potkit_test_support::repository;
use walkdir::WalkDir;

fn pages() -> Vec<PathBuf> {
    let is_ours = |name: &str| {
        !name.starts_with('.') && !["target", "node_modules", "before", "after"].contains(&name)
    };
    let entries = WalkDir::new(repository()).min_depth(1).into_iter();
    let entries = entries.filter_entry(|entry| is_ours(&entry.file_name().to_string_lossy()));
    let paths = entries.map(|entry| entry.unwrap().into_path());
    paths.filter(|path| path.extension().is_some_and(|extension| extension == "md")).collect()
}

/// The lines of a page that are outside its fenced code.
fn prose(page: &Path) -> Vec<String> {
    let (text, mut is_code) = (fs::read_to_string(page).unwrap(), false);
    let lines = text.lines().filter(|line| {
        is_code ^= line.trim_start().starts_with("```");
        !is_code
    });
    lines.map(str::to_owned).collect()
}

/// The anchors that GitHub gives the headings of a page.
fn anchors(page: &Path) -> Vec<String> {
    let anchor = |heading: &str| {
        let title = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        title.chars().filter(|it| it.is_alphanumeric() || "-_".contains(*it)).collect()
    };
    prose(page).iter().filter(|line| line.starts_with('#')).map(|line| anchor(line)).collect()
}

fn relative_links(page: &Path) -> Vec<String> {
    let mut links = Vec::new();
    for line in prose(page) {
        for (start, opening) in line.match_indices("](") {
            let is_code = line[..start].matches('`').count() % 2 == 1;
            let target = line[start + opening.len()..].split(')').next().unwrap();
            if !is_code && !target.contains("://") {
                links.push(target.to_owned());
            }
        }
    }
    links
}

#[test]
fn every_relative_link_and_anchor_resolves() {
    let (mut count, mut broken) = (0, Vec::new());
    for page in pages() {
        for link in relative_links(&page) {
            let (file, anchor) = link.split_once('#').unwrap_or((&link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let resolves = target.exists()
                && (anchor.is_empty() || anchors(&target).iter().any(|it| it == anchor));
            if !resolves {
                broken.push(format!("{}: {link}", page.display()));
            }
            count += 1;
        }
    }
    assert!(count > 0, "no link was found");
    assert!(broken.is_empty(), "{}", broken.join("\n"));
}
