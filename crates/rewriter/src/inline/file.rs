//! The edits, diagnostics and counts of the file that is being inlined.

use potkit_compiler::{Lookup, Withheld};
use potkit_extractor::markup::{Component, Embedding};
use potkit_extractor::syntax::{Kind, Node};
use potkit_po_model::plural::PluralRule;
use potkit_po_model::{Diagnostic, Severity, Span};

use super::message::{Message, Syntax};
use super::translations::translate;
use super::{Inliner, Policy, expression};
use crate::edits::{Code, Edits};
use crate::literal::Quoting;
use crate::{Counts, placement};

pub(super) struct File<'i> {
    pub inliner: &'i Inliner,
    /// What the code is a part of. Spans point into that code until [`finish`](Self::finish).
    pub component: Option<&'i Component<'i>>,
    pub edits: Edits,
    pub diagnostics: Vec<Diagnostic>,
    pub counts: Counts,
    /// The calls that have been reported as left alone.
    pub left_alone: Vec<Span>,
}

impl<'i> File<'i> {
    pub fn new(inliner: &'i Inliner, component: Option<&'i Component<'i>>) -> Self {
        let (edits, counts) = Default::default();
        Self { inliner, component, edits, diagnostics: Vec::new(), counts, left_alone: Vec::new() }
    }

    /// The place of `node` in the file.
    pub fn place_of(&self, node: Node<'_>) -> Span {
        self.component.map_or(node.span(), |component| component.origin(node.span()))
    }

    /// Makes every span point into the file.
    pub fn finish(&mut self) {
        if let Some(component) = self.component.take() {
            super::component::embed(&mut self.edits, component);
            component.trace(&mut self.diagnostics);
        }
    }

    /// Puts the translation of `message`, or else its source text, in its place.
    pub fn replace(&mut self, message: &Message<'_>) {
        if message.values.iter().any(|value| value.kind() == Kind::Spread) {
            return self.leave(message.node, "its arguments are spread", "name each argument");
        }
        let embedding = self.component.map(|it| it.embedding_at(self.place_of(message.node).start));
        let quoting = match embedding {
            None => Quoting::Script,
            Some(Embedding::AttributeName) => {
                return self.leave(message.node, "it names an attribute", "move it to the script");
            }
            Some(Embedding::Attribute(Some('"'))) => Quoting::Markup('\''),
            Some(_) => Quoting::Markup('"'),
        };
        let lookup = self.inliner.lookup.as_ref();
        let translated = lookup.and_then(|lookup| translate(lookup, message));
        let is_translated = translated.as_ref().is_some_and(|it| !it.is_source_text);
        *if is_translated { &mut self.counts.translated } else { &mut self.counts.untranslated } +=
            1;
        if let Some(lookup) = lookup {
            self.report_gap(message, lookup, is_translated);
        }
        let code = if let Some((translated, lookup)) = translated.zip(lookup) {
            if let Some(placeholder) = translated.unknown {
                self.report_unknown(message, placeholder);
            }
            expression::write(message, &translated.forms, lookup.rule(), quoting)
        } else {
            let (english, rule) = (PluralRule::default(), &self.inliner.options.source_rule);
            // A gettext call has room for two forms, whatever the language.
            let fits = message.syntax != Syntax::Plain || rule.count() == 2;
            expression::write(message, &message.forms, if fits { rule } else { &english }, quoting)
        };
        placement::replace_expression(&mut self.edits, message.node, code);
    }

    /// Replaces `call` with its argument `choice`, a conditional whose arms are replaced too.
    pub fn keep_choice(&mut self, call: Node<'_>, choice: Node<'_>) {
        let mut code = Code::from("(");
        code.source(choice.span()).text(")");
        placement::replace_expression(&mut self.edits, call, code);
    }

    /// Reports that `call` stays as it is, `because` of something.
    pub fn leave(&mut self, call: Node<'_>, because: &str, help: &str) {
        self.leave_at(call.span(), because, help);
    }

    pub fn leave_at(&mut self, call: Span, because: &str, help: &str) {
        let description = format!("this call is left as it is: {because}");
        self.counts.left_alone += 1;
        self.left_alone.push(call);
        self.diagnostics
            .push(Diagnostic::warning("not-inlined", description).at(call).with_help(help));
    }

    /// Like [`leave`](Self::leave), for a call whose text cannot be extracted because of `error`.
    pub fn leave_unreadable(&mut self, call: Node<'_>, error: &Diagnostic) {
        self.leave(call, &error.message, error.help.as_deref().unwrap_or("mend the call"));
    }

    /// Reports why the locale's own catalog gives no text for `message`, if it gives none.
    fn report_gap(&mut self, message: &Message<'_>, lookup: &Lookup, is_translated: bool) {
        let gap = lookup.gap(message.key());
        let refusal = gap.filter(|gap| gap.reason == Withheld::Refused);
        if let Some(warning) = refusal.and_then(|gap| gap.warning.as_ref()) {
            let help = warning.help.as_deref().unwrap_or("mend the translation");
            return self.report(message, warning.code, warning.message.clone(), help);
        }
        if is_translated || self.inliner.options.missing == Policy::Skip {
            return;
        }
        let is_singular = lookup.text(message.key()).is_some();
        let (code, state, help) = match gap.map(|gap| gap.reason) {
            None if is_singular => {
                ("untranslated", "has no plural in the catalog", "run `potkit sync`")
            }
            None => ("untranslated", "is not in the catalog", "run `potkit sync`"),
            Some(Withheld::Fuzzy) => {
                ("fuzzy", "has a fuzzy translation", "review it and remove the flag")
            }
            Some(Withheld::IncompletePlural) => {
                ("untranslated", "lacks plural forms in the catalog", "fill in every form")
            }
            Some(_) => ("untranslated", "is not translated", "fill in every form"),
        };
        self.report(message, code, format!("{} {state}", message.key()), help);
    }

    fn report_unknown(&mut self, message: &Message<'_>, placeholder: &str) {
        let description = format!(
            "the translation of {} has `{placeholder}`, which the message lacks; it is shown as text",
            message.key()
        );
        self.report(message, "unknown-placeholder", description, "correct the name in the catalog");
    }

    fn report(
        &mut self,
        message: &Message<'_>,
        code: &'static str,
        description: String,
        help: &str,
    ) {
        let fails = self.inliner.options.missing == Policy::Fail;
        let severity = if fails { Severity::Error } else { Severity::Warning };
        let diagnostic = Diagnostic::new(severity, code, description);
        self.diagnostics.push(diagnostic.at(message.node.span()).with_help(help));
    }
}
