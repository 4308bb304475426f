//! What the `output` of a `[[compile]]` table says about its files, and whether the rest agrees.

use std::path::{Path, PathBuf};

use potkit_compiler::Format;
use potkit_extractor::dialects::i18next::NAMESPACE_MARKER;

use crate::config::BadValue;
use crate::config::compile::CompileConfig;

/// The slots for a locale: as its catalog spells it, and as BCP 47 does.
pub const LOCALE_SLOTS: [&str; 2] = ["{locale}", "{bcp47}"];

/// Where the data goes in a `wrapper`.
pub const JSON_SLOT: &str = "{json}";

/// The extensions of ES modules, each with that of its declaration file if it needs one.
const MODULES: [(&str, Option<&str>); 4] =
    [("js", Some("d.ts")), ("mjs", Some("d.mts")), ("ts", None), ("mts", None)];

#[derive(Debug, Clone, Copy)]
pub struct PathPattern {
    /// Whether it is a folder, in which files get the names that the runtime looks for.
    pub is_folder: bool,
    /// Whether a locale has a file for each part.
    pub is_split: bool,
    pub is_module: bool,
}

impl PathPattern {
    pub fn of(config: &CompileConfig) -> Result<Self, BadValue> {
        let output = config.output.as_str();
        let extension = Path::new(output).extension().and_then(|extension| extension.to_str());
        let is_script = MODULES.iter().any(|(known, _)| Some(*known) == extension);
        let scripts = config.format.script_files();
        let names_a_file =
            output == "-" || is_script || extension == Some(config.format.extension());
        let is_folder = scripts.is_some() && !names_a_file;
        let has_namespaces = config.format == Format::I18next && output.contains(NAMESPACE_MARKER);
        let part = if has_namespaces { NAMESPACE_MARKER } else { "{part}" };
        let marker = scripts.map_or(part, |scripts| scripts.marker);
        let is_split = is_folder || output.contains(marker);
        let module = config.module.unwrap_or(is_script && config.wrapper.is_none());

        let refuse = |description: String, help: &str| {
            Err(BadValue::described("output", output, description, help))
        };
        if let Some(unknown) = unknown_marker(output, marker) {
            return refuse(
                format!("`{unknown}` means nothing in this output"),
                "use `{locale}`, `{bcp47}`, `{domain}` and `{part}`, or for `wordpress` `{md5}`",
            );
        }
        if !is_split && !config.parts.is_empty() {
            return refuse(
                format!("there are parts, but the output has no `{marker}`"),
                "add it to the path",
            );
        }
        if module && !config.format.can_be_module() {
            return refuse(
                format!("`{}` cannot be an ES module", config.format),
                &format!("end the output in `.{}`", config.format.extension()),
            );
        }
        if !is_folder && output.ends_with(std::path::is_separator) {
            return refuse(
                format!("the output {output} is a folder"),
                "add a file name, such as `{locale}.json`, or use `--out-dir`",
            );
        }
        if let Some(owner) =
            extension.and_then(Format::from_extension).filter(|&it| it != config.format)
        {
            return refuse(
                format!("`{}` is JSON, which would not fit the name {output}", config.format),
                &format!("choose the format `{owner}`, or end the output in `.json`"),
            );
        }
        let misfit = match extension {
            Some("json") => module || config.wrapper.is_some(),
            Some("cjs") => !module && config.wrapper.is_none(),
            _ => false,
        };
        if misfit {
            return refuse(
                format!("the content would not fit the name {output}"),
                "end JSON in `.json`, and an ES module in `.js`, `.mjs`, `.ts` or `.mts`",
            );
        }

        let has_locale = LOCALE_SLOTS.iter().any(|slot| output.contains(slot));
        if config.all_locales && (has_locale || is_split || !config.format.is_plain_json()) {
            return refuse(
                format!("{output} cannot hold all locales"),
                "name one file, without `{locale}` or `{part}`, in a JSON format other than `wordpress`",
            );
        }
        match &config.wrapper {
            Some(wrapper)
                if wrapper.matches(JSON_SLOT).count() != 1
                    || module
                    || !config.format.can_be_module() =>
            {
                let help = "write `{json}` once, where the data goes, and leave `module` off";
                Err(BadValue::described(
                    "wrapper",
                    wrapper,
                    "this cannot wrap the output".to_owned(),
                    help,
                ))
            }
            _ => Ok(Self { is_folder, is_split, is_module: module }),
        }
    }
}

/// The declaration file of the ES module at `path`, if it needs one.
pub fn declaration_path(path: &Path) -> Option<PathBuf> {
    let (_, extension) =
        MODULES.iter().find(|(known, _)| path.extension().is_some_and(|it| it == *known))?;
    Some(path.with_extension((*extension)?))
}

/// The first `{word}` in `output` that is neither `own_marker` nor one that all paths have.
fn unknown_marker<'o>(output: &'o str, own_marker: &str) -> Option<&'o str> {
    let mut markers = output.match_indices('{').filter_map(|(at, _)| {
        output[at..].split_inclusive('}').next().filter(|marker| marker.ends_with('}'))
    });
    markers
        .find(|marker| !LOCALE_SLOTS.contains(marker) && !["{domain}", own_marker].contains(marker))
}
