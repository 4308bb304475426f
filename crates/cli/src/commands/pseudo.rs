//! `potkit pseudo`.

use std::path::PathBuf;

use potkit_compiler::{PseudoOptions, PseudoStyle, pseudo_catalog};
use potkit_po_model::plural::Locale;

use super::compile::one_of;
use crate::compiling::{self, OutputFile};
use crate::config::Config;
use crate::diagnostic::{Located, Outcome};
use crate::files::{self, CatalogFile};
use crate::project::Project;
use crate::session::Session;

/// Make a catalog of made-up translations, to test the layout with
///
/// Placeholders, ICU syntax and markup stay whole. To have `sync` and `compile` build a
/// pseudo-locale without a catalog, name it in the `[pseudo]` table.
#[derive(Debug, clap::Args)]
pub struct Args {
    /// The template; `-` is standard input [default: the project's]
    #[arg(value_name = "POT")]
    template: Option<PathBuf>,
    /// The catalog to write
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    output: PathBuf,
    /// How to change the text [default: that of the locale in `[pseudo]`, or accented]
    #[arg(long, value_parser = one_of::<PseudoStyle>(["accented", "long", "rtl"]))]
    style: Option<PseudoStyle>,
    /// By how many percent the `long` style lengthens text [default: 40]
    #[arg(long, value_name = "PERCENT")]
    expansion: Option<u8>,
    /// The name in the header [default: en_XA, en_XL or en_XB, by style]
    #[arg(long)]
    locale: Option<String>,
    /// The language of the source text [default: en]
    #[arg(long, value_name = "LOCALE")]
    source_locale: Option<String>,
    /// The domain whose template to read, in a project that has several
    #[arg(long, value_name = "NAME", conflicts_with = "template")]
    domain: Option<String>,
}

pub fn run(args: Args, session: &mut Session) -> Outcome {
    let (path, mut inputs, config) = match args.template {
        Some(path) => (path, Vec::new(), Config::default()),
        None => {
            let project = Project::open()?;
            let path = template_of(&project, args.domain.as_deref())?;
            (path, compiling::inputs_of(&project), project.config)
        }
    };
    session.stdout_taken = files::is_standard_stream(&args.output);
    let template = CatalogFile::read(&path)?;
    if template.is_broken() {
        session.fail(template.diagnostics);
        return Ok(());
    }
    session.report(template.diagnostics);

    let configured = args.locale.as_ref().and_then(|locale| config.pseudo.locales.get(locale));
    let implied = args.expansion.map(|_| PseudoStyle::Long);
    let options = PseudoOptions {
        style: args.style.or(configured.copied()).or(implied).unwrap_or_default(),
        expansion: args.expansion.unwrap_or(config.pseudo.expansion),
        source_locale: args.source_locale.unwrap_or(config.source_locale),
    };
    let locale = args.locale.unwrap_or_else(|| default_name(&options));
    let bytes = pseudo_catalog(&template.catalog, &locale, &options).to_text().into_bytes();
    let output = OutputFile { path: args.output, bytes };
    inputs.push(path);
    compiling::ensure_distinct([&output], &inputs)?;
    files::write(&output.path, &output.bytes).map(drop)
}

fn template_of(project: &Project, name: Option<&str>) -> Outcome<PathBuf> {
    let domain = match (project.domains(), name) {
        ([only], None) => Some(only),
        (domains, _) => domains.iter().find(|domain| Some(domain.name.as_str()) == name),
    };
    domain.map(|domain| project.template_path(domain)).ok_or_else(|| {
        let names: Vec<_> = project.domains().iter().map(|domain| domain.name.as_str()).collect();
        Located::usage(format!("`--domain` must be one of: {}", names.join(", ")))
    })
}

/// The source language, in a region that is set aside for private use.
fn default_name(options: &PseudoOptions) -> String {
    let source = Locale::parse(&options.source_locale);
    let region = match options.style {
        PseudoStyle::Rtl => "XB",
        PseudoStyle::Long => "XL",
        _ => "XA",
    };
    format!("{}_{region}", source.as_ref().map_or("en", Locale::language))
}
