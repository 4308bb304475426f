//! ttag and its forerunner c-3po: `` t`a ${b}` ``, `jt`, `gettext`, `ngettext`, `nt` and `c`.
//!
//! ```
//! use potkit_extractor::dialects::ttag::{Form, Options, Ttag};
//! use potkit_extractor::syntax::{Language, Parser, Tree};
//!
//! let source = "import {c} from 'ttag'; c('door').t`Push ${n}`";
//! let tree = Tree::parse(source, Language::JavaScript, Parser::Auto);
//! let site = &Ttag::new(Options::default()).find(&tree).sites[0];
//! assert_eq!((site.form, site.context.as_deref()), (Form::T, Some("door")));
//! assert_eq!(site.texts[0].msgid, "Push ${ n }");
//! ```

mod dedent;
mod disable;
mod functions;
mod msgid;
mod sites;
mod unbound;

use std::sync::Arc;

use potkit_po_model::Text;

use super::{Dialect, DialectName, Found, Setup, SourceFile};
use crate::Occurrence;
use crate::format_flag::JAVASCRIPT_FORMAT;
use crate::modules::{Importer, Modules};
use crate::syntax::{Kind, Node};
use crate::trigger::Trigger;
pub use dedent::DedentRule;
pub use functions::Function;
pub use msgid::{Hole, SourceText};
pub use sites::{Form, Site, Sites};

/// How ttag is recognised, and how its msgids are made.
#[derive(Debug, Clone)]
pub struct Options {
    /// Modules that export ttag's functions, besides ttag's own. A name that starts with neither
    /// `.` nor `/` also matches the end of a path: `lib/i18n` matches `../lib/i18n.js`.
    pub modules: Vec<String>,
    /// Names such as `t` that are ttag's without being imported from it.
    pub discover: Vec<String>,
    /// Whether placeholders are `${ 0 }`, `${ 1 }` instead of the expressions.
    pub numbered: bool,
    /// Whether the indentation of a text with several lines is removed.
    pub dedent: bool,
    /// How many plural forms the language of the sources has.
    pub plural_forms: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            modules: Vec::new(),
            discover: Vec::new(),
            numbered: false,
            dedent: true,
            plural_forms: 2,
        }
    }
}

/// Finds the uses of ttag.
#[derive(Debug, Clone)]
pub struct Ttag {
    options: Options,
    /// Whether the user says that the sources use ttag, so that its names need no import.
    is_named: bool,
    dedent_rule: DedentRule,
    /// The file that is searched, if its imports are followed.
    importer: Option<Importer>,
}

impl Ttag {
    /// A recogniser with these options.
    pub fn new(options: Options) -> Self {
        Self { options, is_named: false, dedent_rule: DedentRule::default(), importer: None }
    }

    /// The recogniser that an [`Extractor`](crate::Extractor) with these options uses.
    pub fn configured(options: &crate::Options) -> Self {
        let is_named = options.dialects.contains(&DialectName::Ttag);
        Self { is_named, ..Self::new(options.ttag.clone()) }
    }

    /// This recogniser for the file at `path`, whose imports it follows through `modules`.
    pub(crate) fn in_file(self, path: &str, modules: Option<&Arc<dyn Modules>>) -> Self {
        let importer =
            modules.map(|modules| Importer { path: path.into(), modules: modules.clone() });
        Self { importer, ..self }
    }

    pub(crate) fn from_setup(setup: &Setup) -> Self {
        Self { dedent_rule: setup.settings.dedent_rule, ..Self::configured(&setup.options) }
    }
}

pub(super) fn build(setup: &Setup) -> Option<Ttag> {
    Some(Ttag::from_setup(setup))
}

impl Dialect for Ttag {
    fn triggers(&self) -> Vec<Trigger> {
        let modules =
            self.options.modules.iter().map(|module| functions::without_extension(module));
        // The methods of `c(…)` count wherever `c` comes from.
        let texts = ["ttag", "c-3po", ".gettext", ".ngettext"].into_iter().chain(modules);
        let named = ["gettext(", "_("].into_iter().filter(|_| self.is_named);
        let starts = ["t`", "jt`", "msgid`"].into_iter().chain(named);
        let starts = starts.map(|start| Trigger::Start(start.to_owned()));
        let discovered = self.options.discover.iter().map(String::as_str);
        let aliases = discovered.clone().any(|name| matches!(name, "_" | "gettext"));
        let words = discovered.chain(["_", "gettext"].into_iter().filter(|_| aliases));
        let texts = texts.map(|text| Trigger::Text(text.to_owned()));
        texts.chain(starts).chain(words.map(|word| Trigger::Word(word.to_owned()))).collect()
    }

    fn extract(&self, file: &SourceFile<'_>, found: &mut Found) {
        let ttag = self.clone().in_file(file.path, file.modules);
        let Sites { sites, left_alone, diagnostics } =
            ttag.find_except(file.tree, |node| found.is_claimed(node));
        for site in &sites {
            found.claim(site.node);
            found.add(occurrence(site));
        }
        // A `t(…)` is never ttag's message, but may be a keyword's: in a Vue template, a mixin's `t`.
        let calls_t = |node: &Node<'_>| {
            node.kind() == Kind::Call && node.first_child().is_some_and(|it| it.text() == "t")
        };
        for node in left_alone.into_iter().filter(|node| !calls_t(node)) {
            found.claim(node);
        }
        found.diagnostics.extend(diagnostics);
        let unbound: Vec<_> =
            ttag.unbound_tags(file.tree).filter(|&it| !found.is_claimed(it)).collect();
        let mut tags = unbound.iter().filter_map(|template| template.first_child());
        found.incomplete |= tags.any(|tag| ttag.comes_from_broken_module(tag));
        found.unknown_tags(unbound.into_iter(), unbound::help);
    }
}

fn occurrence(site: &Site<'_>) -> Occurrence {
    let mut occurrence = Occurrence::new(DialectName::Ttag, site.node.span(), site.msgid());
    occurrence.context = site.context.as_deref().map(Text::from);
    occurrence.plural = site.msgid_plural().map(Text::from);
    for placeholder in
        site.texts.iter().flat_map(|text| &text.holes).filter(|placeholder| placeholder.is_unnamed)
    {
        occurrence
            .comments
            .push(format!("${{ {} }} is {}", placeholder.name, placeholder.summary()).into());
    }
    if potkit_po_model::ttag::placeholders(site.msgid()).next().is_some() {
        occurrence.flags.push(JAVASCRIPT_FORMAT.into());
    }
    occurrence
}
