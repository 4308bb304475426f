//! Finds xgettext's input files, tells their language, and reads them.

use std::path::PathBuf;

use potkit_extractor::gnu::{FileCalls, Scanner};
use potkit_extractor::syntax::Language;
use potkit_po_model::encoding::{Charset, decode_text};
use potkit_po_model::gnu::Syntax;

use crate::call::{Call, Fatal, Outcome};
use crate::input;
use potkit_project::files;

#[derive(Clone, Copy)]
enum Kind {
    Script(Language),
    Catalog(Syntax),
}

pub struct Source {
    /// As it was given, for references.
    pub name: String,
    /// Where it was found.
    pub path: PathBuf,
    kind: Kind,
}

pub enum Content {
    Calls(FileCalls),
    Catalog(Syntax, Vec<u8>),
}

/// Every input file. One that is missing or in another language ends the run before any work.
pub fn list(call: &Call) -> Outcome<Vec<Source>> {
    if call.args.files.is_empty() && !call.args.has("files-from") {
        return Err(Fatal::usage("no input file given"));
    }
    let chosen = call.args.text("language").map(|name| kind_named(call, &name)).transpose()?;
    let source = |given: PathBuf| {
        let path = input::find(call, &given, &[""])?;
        let is_stdin = files::is_standard_stream(&path);
        let name = if is_stdin { "standard input".into() } else { given.display().to_string() };
        let kind = match (chosen, kind_of_file(&name)) {
            // `-L JavaScript` is how GNU's users have it read TypeScript.
            (Some(Kind::Script(Language::JavaScript)), Some(script @ Kind::Script(_))) => script,
            (Some(kind), _) | (None, Some(kind)) => kind,
            (None, None) if is_stdin => Kind::Script(Language::JavaScript),
            (None, None) => {
                let what = format_args!(
                    "the language of \"{name}\" (if it is JavaScript, pass -L JavaScript)"
                );
                return Err(Fatal::refusal(call.program, what));
            }
        };
        Ok(Source { name, path, kind })
    };
    input::listed_files(call)?.into_iter().map(source).collect()
}

fn kind_named(call: &Call, name: &str) -> Outcome<Kind> {
    Ok(match name.to_ascii_lowercase().as_str() {
        "javascript" => Kind::Script(Language::JavaScript),
        "typescript" => Kind::Script(Language::TypeScript),
        "tsx" => Kind::Script(Language::Tsx),
        "po" => Kind::Catalog(Syntax::Po),
        "javaproperties" => Kind::Catalog(Syntax::Properties),
        "nxstringtable" => Kind::Catalog(Syntax::StringTable),
        _ => return Err(Fatal::refusal(call.program, format_args!("--language={name}"))),
    })
}

fn kind_of_file(name: &str) -> Option<Kind> {
    let name = name.trim_end_matches(".in");
    match name.rsplit_once('.')?.1 {
        "po" | "pot" => Some(Kind::Catalog(Syntax::Po)),
        "properties" => Some(Kind::Catalog(Syntax::Properties)),
        "strings" => Some(Kind::Catalog(Syntax::StringTable)),
        _ => Language::from_path(name).map(Kind::Script),
    }
}

impl Source {
    pub fn read(&self, scanner: &Scanner<'_>, charset: Charset) -> Outcome<Content> {
        let bytes = input::read_bytes(&self.path)?;
        let language = match self.kind {
            Kind::Catalog(syntax) => return Ok(Content::Catalog(syntax, bytes)),
            Kind::Script(language) => language,
        };
        let text = match charset == Charset::UTF_8 {
            true => decode_text(&bytes).ok().map(|decoded| decoded.text),
            false => charset.decode(&bytes),
        };
        let text = text.ok_or_else(|| {
            let lossy = charset.decode_lossily(&bytes);
            let line =
                lossy.split('\n').position(|line| line.contains('\u{FFFD}')).unwrap_or(0) + 1;
            Fatal::new(format!(
                "{}:{line}: these bytes are not valid {}. Please specify the source encoding \
                 through --from-code.",
                self.name,
                charset.name()
            ))
        })?;
        Ok(Content::Calls(scanner.scan(&text, language)))
    }
}
