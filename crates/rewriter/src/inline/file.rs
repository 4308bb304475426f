//! The work on one file: its edits, and what there is to say about them.

use potkit_extractor::syntax::{Kind, Node};
use potkit_po_model::plural::PluralRule;
use potkit_po_model::{Diagnostic, Key, Severity, Span};

use super::message::{Message, Syntax};
use super::translations::Miss;
use super::{Inliner, Policy, expression};
use crate::edits::{Code, Edits};
use crate::{Counts, placement};

pub(super) struct File<'i> {
    pub inliner: &'i Inliner,
    pub edits: Edits,
    pub diagnostics: Vec<Diagnostic>,
    pub counts: Counts,
    /// The calls that have been reported as left alone.
    pub left_alone: Vec<Span>,
}

impl<'i> File<'i> {
    pub fn new(inliner: &'i Inliner) -> Self {
        let (edits, counts) = Default::default();
        Self { inliner, edits, diagnostics: Vec::new(), counts, left_alone: Vec::new() }
    }

    /// Puts the translation of `message`, or else its source text, in its place.
    pub fn replace(&mut self, message: &Message<'_>) {
        if message.values.iter().any(|value| value.kind() == Kind::Spread) {
            return self.leave(message.node, "its arguments are spread", "name each argument");
        }
        let translations = self.inliner.translations.as_ref();
        let found = translations.map(|catalog| (catalog.translate(message), &catalog.rule));
        let code = if let Some((Ok(translated), rule)) = &found {
            self.counts.translated += 1;
            if let Some(placeholder) = translated.unknown.first() {
                self.report_unknown(message, placeholder);
            }
            expression::write(message, &translated.forms, rule)
        } else {
            self.counts.untranslated += 1;
            if let Some((Err(miss), _)) = found {
                self.report_miss(message, miss);
            }
            let (english, rule) = (PluralRule::default(), &self.inliner.options.source_rule);
            // A gettext call has room for two forms, whatever the language.
            let fits = message.syntax != Syntax::Plain || rule.count() == 2;
            expression::write(message, &message.forms, if fits { rule } else { &english })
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

    /// Like [`leave`](Self::leave), for a call that has the `error` that keeps it from a template.
    pub fn leave_unreadable(&mut self, call: Node<'_>, error: &Diagnostic) {
        self.leave(call, &error.message, error.help.as_deref().unwrap_or("mend the call"));
    }

    fn report_miss(&mut self, message: &Message<'_>, miss: Miss) {
        if self.inliner.options.missing == Policy::Skip {
            return;
        }
        let (code, state, help) = match miss {
            Miss::Absent => ("untranslated", "is not in the catalog", "run `potkit sync`"),
            Miss::Empty => ("untranslated", "is not translated", "fill in every form"),
            Miss::Fuzzy => ("fuzzy", "has a fuzzy translation", "review it and remove the flag"),
            Miss::TooFewForms => {
                ("untranslated", "lacks plural forms in the catalog", "fill in every form")
            }
        };
        self.report(message, code, format!("{} {state}", key(message)), help);
    }

    fn report_unknown(&mut self, message: &Message<'_>, placeholder: &str) {
        let description = format!(
            "the translation of {} has `{placeholder}`, which the message lacks; it is shown as text",
            key(message)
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

fn key<'a>(message: &'a Message<'_>) -> Key<'a> {
    Key { context: message.context.as_deref(), id: &message.id }
}
