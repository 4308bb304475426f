//! Guesses the name and version of a project whose template does not give them.

use std::path::Path;

use potkit_project::files;

/// From the nearest `configure` script, or else from a folder with a name like `shop-1.2`.
pub fn guess() -> Option<String> {
    let here = std::env::current_dir().ok()?;
    let script = here.ancestors().map(|folder| folder.join("configure")).find(|p| p.is_file());
    let from_script = script.and_then(|script| from_configure(&script));
    from_script.or_else(|| {
        here.ancestors().find_map(|folder| from_folder_name(folder.file_name()?.to_str()?))
    })
}

fn from_configure(path: &Path) -> Option<String> {
    let script = files::read_limited(path).ok()?;
    let script = String::from_utf8_lossy(&script);
    let value = |name: &str| {
        let mut lines = script.lines().map(str::trim_start);
        let value = lines.find_map(|line| line.strip_prefix(name)?.strip_prefix('='))?;
        Some(value.trim_matches(['\'', '"'])).filter(|value| !value.is_empty())
    };
    let (name, version) = match value("PACKAGE_NAME") {
        Some(name) => (name, value("PACKAGE_VERSION")),
        None => (value("PACKAGE")?, value("VERSION")),
    };
    Some(version.map_or_else(|| name.to_owned(), |version| format!("{name} {version}")))
}

fn from_folder_name(folder: &str) -> Option<String> {
    let (name, version) = folder.split_at(folder.find(|c: char| c.is_ascii_digit())?);
    let name = name.strip_suffix(['-', '_']).unwrap_or(name);
    (!name.is_empty()).then(|| format!("{name} {version}"))
}
