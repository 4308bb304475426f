//! `potkit pseudo`.

use std::path::PathBuf;

use potkit_compiler::PseudoStyle;
use potkit_project::compiling::{PseudoCatalogOptions, write_pseudo_catalog};
use potkit_project::{Project, Result};

use crate::flags::{locale, one_of};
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
    #[arg(long, value_name = "LOCALE", value_parser = locale)]
    source_locale: Option<String>,
    /// The domain whose template to read, in a project that has several
    #[arg(long, value_name = "NAME", conflicts_with = "template")]
    domain: Option<String>,
}

pub fn run(args: Args, session: &mut Session) -> Result {
    let project = args.template.is_none().then(|| Project::open(".")).transpose()?;
    let mut options = PseudoCatalogOptions::default();
    options.template = args.template;
    options.domain = args.domain;
    options.style = args.style;
    options.expansion = args.expansion;
    options.locale = args.locale;
    options.source_locale = args.source_locale;
    session.take(write_pseudo_catalog(project.as_ref(), &args.output, &options)?);
    Ok(())
}
