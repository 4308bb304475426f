//! Yesplan's babel-plugin-i18n: `i18n('…')`, `this.i18n('…')`, `` i18n`…` `` and `i18nDefine([…])`.
//!
//! These are react-intl messages whose id is their text.
//!
//! ```
//! use potkit_extractor::dialects::yesplan::{Options, Yesplan};
//! use potkit_extractor::syntax::{Language, Parser, Tree};
//!
//! let tree = Tree::parse("i18n`From ${place}`", Language::JavaScript, Parser::Auto);
//! let site = &Yesplan::new(Options::default()).find(&tree)[0];
//! assert_eq!((site.texts[0].0.as_str(), site.holes[0].text()), ("From {0}", "place"));
//! ```

use potkit_po_model::Diagnostic;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Dialect, DialectName, Found, Placeholder, Setup, SourceFile, non_literal};
use crate::Descriptor;
use crate::syntax::{Kind, Node, Tree};
use crate::trigger::Trigger;

/// The options of Yesplan's plugin that change the messages.
#[derive(Debug, Clone, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[schemars(rename = "YesplanOptions")]
pub struct Options {
    /// Whether the first placeholder of a template is `{1}` instead of `{0}`.
    pub one_based: bool,
    /// Whether the path of the file is the description.
    pub include_description: bool,
    /// What becomes of `object.i18n(…)`.
    pub method_calls: MethodCalls,
}

/// What becomes of `object.i18n(…)`.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum MethodCalls {
    /// It is a message.
    #[default]
    Process,
    /// It is not.
    Ignore,
    /// It is a message, and is reported.
    Warn,
}

/// Which of the forms a site has.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// `i18n(text, values)`, also as a method.
    Call,
    /// `` i18n`text ${value}` ``.
    Tag,
    /// `i18nDefine([text, text])`.
    Define,
}

/// One use of `i18n` or `i18nDefine`.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Site<'t> {
    /// The call or the tagged template.
    pub node: Node<'t>,
    /// Which it is.
    pub form: Form,
    /// The `this` of `this.i18n`.
    pub object: Option<Node<'t>>,
    /// Each text, which is also its id, and the expression that gives it. A call has one for each
    /// arm of a conditional, and none if its argument is known only at run time.
    pub texts: Vec<(String, Node<'t>)>,
    /// The expressions in the `${…}` of a template.
    pub holes: Vec<Node<'t>>,
    /// What is wrong with it.
    pub faults: Vec<Diagnostic>,
}

/// Finds the uses of `i18n` and `i18nDefine`.
#[derive(Debug, Clone)]
pub struct Yesplan {
    options: Options,
}

impl Yesplan {
    /// A recogniser with these options.
    pub fn new(options: Options) -> Self {
        Self { options }
    }

    /// Every use, in source order.
    pub fn find<'t>(&self, tree: &'t Tree<'t>) -> Vec<Site<'t>> {
        let uses = tree.nodes().filter(|n| matches!(n.kind(), Kind::Call | Kind::TaggedTemplate));
        uses.filter_map(|node| self.site(node)).collect()
    }

    fn site<'t>(&self, node: Node<'t>) -> Option<Site<'t>> {
        let (callee, argument) = (node.first_child()?.unwrapped(), node.child(1)?);
        let object = callee.of_kind(Kind::Member).and_then(Node::first_child);
        let form = match (callee.key().unwrap_or(callee.text()), node.kind()) {
            _ if object.is_some() && self.options.method_calls == MethodCalls::Ignore => {
                return None;
            }
            ("i18n", Kind::Call) => Form::Call,
            ("i18n", _) => Form::Tag,
            ("i18nDefine", Kind::Call) if object.is_none() => Form::Define,
            _ => return None,
        };
        let mut site =
            Site { node, form, object, texts: Vec::new(), holes: Vec::new(), faults: Vec::new() };
        if object.is_some() && self.options.method_calls == MethodCalls::Warn {
            let description = "`i18n` is called as a method, which `method-calls` asks to report";
            let warning = Diagnostic::warning("method-call", description).at(callee.span());
            site.faults.push(warning.with_help("call `i18n(…)` itself"));
        }
        let expressions = match (form, argument.unwrapped().of_kind(Kind::Array)) {
            (Form::Define, Some(array)) => array.children().collect(),
            _ => argument.alternatives(),
        };
        for expression in expressions {
            let text = match form {
                Form::Tag => Placeholder::braces(self.options.one_based).fill(expression),
                _ => expression.constant_string().map(Into::into),
            };
            match text {
                Some(text) => site.texts.push((text, expression)),
                None => site.faults.push(non_literal("text", expression)),
            }
        }
        site.holes.extend(argument.holes().filter(|_| form == Form::Tag));
        Some(site)
    }
}

/// `None` unless the dialect is named or has options: too many libraries have an `i18n`, and the
/// plugin's is not imported.
pub(super) fn build(setup: &Setup) -> Option<Yesplan> {
    let is_named = setup.names(DialectName::Yesplan);
    setup.options.yesplan.clone().or_else(|| is_named.then(Options::default)).map(Yesplan::new)
}

impl Dialect for Yesplan {
    fn triggers(&self) -> Vec<Trigger> {
        ["i18n", "i18nDefine"].map(|name| Trigger::Word(name.to_owned())).into()
    }

    fn extract(&self, file: &SourceFile<'_>, found: &mut Found) {
        let description = self.options.include_description.then(|| file.path.into());
        for site in self.find(file.tree) {
            if !found.claim(site.node) {
                continue;
            }
            for (text, expression) in site.texts {
                let span = if site.form == Form::Define { expression } else { site.node }.span();
                let (id, description) = (potkit_po_model::Text::from(text), description.clone());
                let descriptor = Descriptor { text: Some(id.clone()), id, description };
                let mut occurrence = descriptor.into_occurrence(DialectName::Yesplan, span);
                // The msgid is the id already.
                occurrence.context = None;
                found.add(occurrence);
            }
            found.diagnostics.extend(site.faults);
        }
    }
}
