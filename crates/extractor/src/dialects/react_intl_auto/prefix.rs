//! The part of an id that comes from the path.

use super::{Options, RemovePrefix};

pub(super) fn prefix(options: &Options, path: &str) -> String {
    if options.remove_prefix == RemovePrefix::Whole(true) {
        return String::new();
    }
    let file = relative(&options.relative_to, path);
    let place = match options.filebase {
        // The plugin cuts at the first dot of the whole path.
        true => file.split('.').next().unwrap_or_default(),
        false => file.rsplit_once('/').map_or(".", |(folder, _)| folder),
    };
    let separator = options.separator.as_str();
    if let Some(pattern) = &options.remove_prefix_regex {
        return pattern.replace(place, "").replace('/', separator);
    }
    let place = place.replace('/', separator);
    let unwanted = match &options.remove_prefix {
        RemovePrefix::Text(text) => text.replace('/', ""),
        RemovePrefix::Whole(_) => String::new(),
    };
    // The plugin builds a regular expression with `\` before the separator. That is valid only for
    // these, and with any other it removes nothing.
    let is_removable = separator.starts_with(|c| r"^$\.*+?()[]{}|/".contains(c));
    match strip(&place, &unwanted).filter(|_| is_removable) {
        Some(rest) => rest.strip_prefix(separator).unwrap_or(rest).to_owned(),
        None => place,
    }
}

/// `text` without `prefix`, in which a dot stands for any character.
fn strip<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    let mut rest = text.chars();
    let matches = |expected| rest.next().is_some_and(|found| expected == '.' || found == expected);
    prefix.chars().all(matches).then_some(rest.as_str())
}

/// `path` as seen from `base`. Both start from the same folder.
fn relative(base: &str, path: &str) -> String {
    let parts = |path| str::split(path, '/').filter(|part| !matches!(*part, "" | "."));
    let shared = parts(base).zip(parts(path)).take_while(|(a, b)| a == b).count();
    let upwards = parts(base).skip(shared).map(|_| "..");
    upwards.chain(parts(path).skip(shared)).collect::<Vec<_>>().join("/")
}
