//! FormatJS and react-intl: `<FormattedMessage>`, `formatMessage`, `defineMessage`,
//! `defineMessages` and `$t`.
//!
//! ```
//! use potkit_extractor::dialects::formatjs::{Formatjs, Options};
//! use potkit_extractor::syntax::{Language, Parser, Tree};
//!
//! let source = "intl.formatMessage({defaultMessage: 'Open door'})";
//! let tree = Tree::parse(source, Language::JavaScript, Parser::Auto);
//! let site = &Formatjs::new(Options::default()).find("door.js", &tree).sites[0];
//! assert_eq!((site.message.id.as_str(), site.id_is_generated), ("n4uXlx", true));
//! ```

mod description;
mod flatten;
mod id_pattern;
mod places;
mod sites;

use schemars::JsonSchema;
use serde::Deserialize;

use super::{Dialect, DialectName, Found, Setup, SourceFile, names, react_intl_auto};
use crate::syntax::{Kind, Node};
use crate::trigger::Trigger;
pub use id_pattern::{IdPattern, InvalidIdPattern};
pub use places::Form;
pub(super) use places::Place;
pub use sites::{Site, Sites};

/// How FormatJS's messages are recognised, and how their ids are made.
#[derive(Debug, Clone, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[schemars(rename = "FormatjsOptions")]
pub struct Options {
    /// The id of a message that has none. By default `[sha512:contenthash:base64:6]`.
    #[schemars(with = "String")]
    pub id_pattern: IdPattern,
    /// More functions that take a descriptor, as `formatMessage` does.
    pub functions: Vec<String>,
    /// More components that take the props of `FormattedMessage`.
    pub components: Vec<String>,
    /// Whether a text keeps its white space. If not, it is trimmed and each run becomes one space.
    pub preserve_whitespace: bool,
    /// Whether plurals and selects move outwards, so that each branch is a whole sentence.
    pub flatten: bool,
}

/// Finds FormatJS's message descriptors.
#[derive(Debug, Clone)]
pub struct Formatjs {
    options: Options,
    auto: Option<react_intl_auto::Options>,
}

impl Formatjs {
    /// A recogniser with these options.
    pub fn new(options: Options) -> Self {
        Self { options, auto: None }
    }

    /// The recogniser that an [`Extractor`](crate::Extractor) with these options uses. It gives
    /// the ids of babel-plugin-react-intl-auto if that dialect is named or has options.
    pub fn configured(options: &crate::Options) -> Self {
        let is_named = options.dialects.contains(&DialectName::ReactIntlAuto);
        let auto = options.react_intl_auto.clone().or_else(|| is_named.then(Default::default));
        Self { options: options.formatjs.clone(), auto }
    }
}

pub(super) fn build(setup: &Setup) -> Option<Formatjs> {
    Some(Formatjs::configured(&setup.options))
}

/// Without a list of dialects, `formatjs` is on and gives these ids itself.
pub(super) fn build_with_auto_ids(setup: &Setup) -> Option<Formatjs> {
    build(setup).filter(|_| setup.names(DialectName::ReactIntlAuto))
}

impl Dialect for Formatjs {
    // No import is asked for, since many files get `intl` as a prop or from a wrapper.
    fn triggers(&self) -> Vec<Trigger> {
        let own = self.options.functions.iter().chain(&self.options.components);
        let names = places::NAMES.iter().map(|(name, _)| *name);
        let names = names.chain(own.map(|name| names::last_part(name)));
        names.map(|name| Trigger::Word(name.to_owned())).collect()
    }

    fn extract(&self, file: &SourceFile<'_>, found: &mut Found) {
        // Named together, `formatjs` and `react-intl-auto` are one pass over the file.
        if !found.claim(file.tree.root()) {
            return;
        }
        let dialect =
            if self.auto.is_some() { DialectName::ReactIntlAuto } else { DialectName::Formatjs };
        let Sites { sites, diagnostics } = self.find(file.path, file.tree);
        for site in sites {
            found.claim(site.node);
            let is_alone = site.form != Form::DefineMessages && site.node.contains(site.descriptor);
            let span = if is_alone { site.node.span() } else { site.descriptor.span() };
            found.add(site.message.into_occurrence(dialect, span));
        }
        found.diagnostics.extend(diagnostics);
        // After `const _ = intl.formatMessage`, `_(messages.title)` is no call of gettext's `_`.
        let is_alias = |callee: Node<'_>| {
            callee.text() == "_"
                && file.tree.bindings().origin(callee).name() == Some("formatMessage")
        };
        for call in file.tree.nodes_of(Kind::Call) {
            let is_text = || call.child(1).is_some_and(|text| text.constant_string().is_some());
            if call.first_child().is_some_and(is_alias) && !is_text() {
                found.claim(call);
            }
        }
    }
}
