//! Recognises the forms of ttag, and reads their texts.

use std::borrow::Cow;

use potkit_po_model::Diagnostic;

use super::disable::Disabled;
use super::msgid::Spelling;
use super::{Function, SourceText, Ttag};
use crate::dialects::non_literal;
use crate::syntax::{Kind, Node, Tree};

/// How a message is written.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// `` t`…` ``.
    T,
    /// `` jt`…` ``, which gives an array.
    Jt,
    /// `gettext('…')` or `_('…')`.
    Gettext,
    /// `` ngettext(msgid`…`, `…`, n) ``.
    Ngettext,
    /// c-3po's `` nt(n)`…` ``.
    Nt,
}

/// One message.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Site<'t> {
    /// The whole expression: a tagged template or a call.
    pub node: Node<'t>,
    /// How it is written.
    pub form: Form,
    /// The argument of `c`, unless it is empty.
    pub context: Option<Cow<'t, str>>,
    /// The text; for `ngettext`, every form that the source gives. Never empty.
    pub texts: Vec<SourceText<'t>>,
    /// The number that chooses the plural form.
    pub count: Option<Node<'t>>,
    /// Whether this is one arm of `gettext(a ? 'b' : 'c')`. Each arm has a site of the same node.
    pub is_alternative: bool,
}

impl Site<'_> {
    /// The msgid.
    pub fn msgid(&self) -> &str {
        &self.texts[0].msgid
    }

    /// The second form of a plural, or its first if the source gives only one.
    pub fn msgid_plural(&self) -> Option<&str> {
        self.count.map(|_| self.texts.get(1).map_or(self.msgid(), |text| &text.msgid))
    }
}

/// The uses of ttag in one file.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Sites<'t> {
    /// The messages, in source order, outer ones first.
    pub sites: Vec<Site<'t>>,
    /// Calls and templates that no dialect should take for messages: those that are disabled,
    /// that cannot be extracted, or whose function is a local that hides ttag's.
    pub left_alone: Vec<Node<'t>>,
    /// Warnings.
    pub diagnostics: Vec<Diagnostic>,
}

impl Ttag {
    /// Finds every use of ttag in `tree`.
    pub fn find<'t>(&self, tree: &'t Tree<'t>) -> Sites<'t> {
        self.find_except(tree, |_| false)
    }

    /// Finds the uses of ttag, except the calls and templates that another dialect has claimed.
    pub fn find_except<'t>(
        &self,
        tree: &'t Tree<'t>,
        is_claimed: impl Fn(Node<'t>) -> bool,
    ) -> Sites<'t> {
        let disabled = Disabled::new(tree);
        let mut found = Sites::default();
        for node in
            tree.nodes().filter(|node| matches!(node.kind(), Kind::TaggedTemplate | Kind::Call))
        {
            let Some(callee) = node.first_child().filter(|_| !is_claimed(node)) else { continue };
            let Some((form, context)) = self.form_of(node, callee) else {
                if Function::from_name(callee.text()).is_some() && self.hides_ttag(callee) {
                    found.left_alone.push(node);
                }
                continue;
            };
            if disabled.covers(node) {
                found.left_alone.push(node);
            } else if let Err(error) = self.read(node, form, context, &mut found) {
                found.left_alone.push(node);
                found.diagnostics.push(error);
            }
        }
        found
    }

    fn spelling(&self) -> Spelling {
        let dedent = self.options.dedent.then_some(self.dedent_rule);
        Spelling { numbered: self.options.numbered, dedent }
    }

    /// The form of a tagged template or call, and the `c(…)` in it.
    fn form_of<'t>(&self, node: Node<'t>, callee: Node<'t>) -> Option<(Form, Option<Node<'t>>)> {
        let is_tagged = node.kind() == Kind::TaggedTemplate;
        if is_tagged && let Some(call) = callee.unwrapped().of_kind(Kind::Call) {
            let (function, context) = self.callee(call.first_child()?)?;
            return (function == Function::Nt).then_some((Form::Nt, context));
        }
        node.child(1)?;
        let unbound = || Some((self.unbound(node, callee)?, None));
        let (function, context) = self.callee(callee).or_else(unbound)?;
        let form = match function {
            Function::T => Form::T,
            Function::Jt => Form::Jt,
            Function::Gettext if !is_tagged => Form::Gettext,
            Function::Ngettext if !is_tagged => Form::Ngettext,
            _ => return None,
        };
        Some((form, context))
    }

    fn read<'t>(
        &self,
        node: Node<'t>,
        form: Form,
        context: Option<Node<'t>>,
        found: &mut Sites<'t>,
    ) -> Result<(), Diagnostic> {
        let context = match context.map(|call| call.child(1).unwrap_or(call)) {
            Some(argument) => {
                Some(argument.constant_string().ok_or_else(|| non_literal("context", argument))?)
            }
            None => None,
        };
        let context = context.filter(|context| !context.is_empty());
        let site = |texts, count| Site {
            node,
            form,
            context: context.clone(),
            texts,
            count,
            is_alternative: false,
        };
        let first = node.child(1).unwrap_or(node);
        if first.kind() == Kind::Spread {
            return Err(non_literal("text", first));
        }
        match form {
            Form::T | Form::Jt if node.kind() == Kind::Call => {
                let error = Diagnostic::warning(
                    "tag-called",
                    "this ttag function is a template tag, and throws when it is called",
                );
                return Err(error.at(node.span()).with_help("write t`text`, or gettext('text')"));
            }
            Form::T | Form::Jt => {
                found.add(site(vec![SourceText::read(first, "text", self.spelling())?], None))
            }
            Form::Nt => {
                let spelling = Spelling { numbered: true, ..self.spelling() };
                let count = node.first_child().and_then(|call| call.unwrapped().child(1));
                let count = count.ok_or_else(|| missing_count(node))?;
                found.add(site(vec![SourceText::read(first, "text", spelling)?], Some(count)));
            }
            Form::Gettext => {
                let arms = first.alternatives();
                let texts =
                    arms.iter().map(|&arm| SourceText::read_string(arm, "text", self.spelling()));
                let mut outcome = Ok(());
                for text in texts {
                    match text {
                        Ok(text) => found
                            .add(Site { is_alternative: arms.len() > 1, ..site(vec![text], None) }),
                        Err(error) => outcome = outcome.and(Err(error)),
                    }
                }
                return outcome;
            }
            Form::Ngettext => {
                let (texts, count) = self.read_plural(node)?;
                found.diagnostics.extend(self.check_plural(node, &texts));
                found.add(site(texts, Some(count)));
            }
        }
        Ok(())
    }

    fn read_plural<'t>(
        &self,
        call: Node<'t>,
    ) -> Result<(Vec<SourceText<'t>>, Node<'t>), Diagnostic> {
        let mut forms: Vec<_> = call.arguments().collect();
        let is_text = |node: &Node<'_>| matches!(node.kind(), Kind::Template | Kind::String);
        let count = forms.pop().filter(|count| !forms.is_empty() && !is_text(count));
        let count = count.ok_or_else(|| missing_count(call))?;
        let texts = forms.iter().enumerate().map(|(position, &form)| {
            let what = if position == 0 { "text" } else { "plural" };
            SourceText::read(self.without_msgid_tag(form).unwrap_or(form), what, self.spelling())
        });
        Ok((texts.collect::<Result<_, _>>()?, count))
    }

    pub(super) fn without_msgid_tag<'t>(&self, form: Node<'t>) -> Option<Node<'t>> {
        let tag = form.unwrapped().of_kind(Kind::TaggedTemplate)?.first_child()?;
        let is_msgid = tag.text() == "msgid" || self.function(tag) == Some(Function::Msgid);
        tag.next_sibling().filter(|_| is_msgid)
    }

    /// What would keep the runtime from showing a plural that can be extracted.
    fn check_plural(&self, call: Node<'_>, texts: &[SourceText<'_>]) -> Option<Diagnostic> {
        let first = call.child(1)?;
        if self.without_msgid_tag(first).is_none() {
            let error = Diagnostic::warning(
                "missing-msgid-tag",
                "ttag finds no translation for a first form without the `msgid` tag",
            );
            return Some(error.at(first.span()).with_help("write msgid`text`"));
        }
        let expected = self.options.plural_forms;
        (texts.len() != expected).then(|| {
            let description = format!(
                "the source language has {expected} plural form(s), but this call gives {}",
                texts.len()
            );
            Diagnostic::warning("plural-form-count", description)
                .at(call.span())
                .with_help("give every form, or set `source-locale` to the language of the sources")
        })
    }
}

impl<'t> Sites<'t> {
    fn add(&mut self, site: Site<'t>) {
        for placeholder in site
            .texts
            .iter()
            .flat_map(|text| &text.holes)
            .filter(|placeholder| placeholder.is_unnamed)
        {
            let description = format!(
                "this expression has no name, so translators see it as `${{ {} }}`",
                placeholder.name
            );
            let help =
                "put the value in a variable with a telling name, or use numbered placeholders";
            self.diagnostics.push(
                Diagnostic::warning("complex-placeholder", description)
                    .at(placeholder.node.span())
                    .with_help(help),
            );
        }
        self.sites.push(site);
    }
}

fn missing_count(node: Node<'_>) -> Diagnostic {
    Diagnostic::warning("missing-argument", "this plural has no number to choose its form")
        .at(node.span())
        .with_help("write ngettext(msgid`one`, `many`, n)")
}
