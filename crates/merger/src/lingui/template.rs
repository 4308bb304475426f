//! The messages of a template, as Lingui writes them into every catalog.

use potkit_po_model::lingui::{Conventions, EXPLICIT_ID, GENERATED_ID, has_mark};
use potkit_po_model::{Catalog, Message, Text};

use super::options::Options;
use super::order::{Place, compare_first_uses, sort_references};

pub(super) struct Wanted {
    /// Without a translation.
    pub message: Message,
    /// What the source locale has for it. An explicit id may have no text.
    pub text: Option<Text>,
    pub place: Place,
}

/// The messages of `template`, in the order of a catalog. It marks its explicit ids, and has their
/// texts as their translations.
pub(super) fn wanted(
    template: &Catalog,
    options: &Options,
    conventions: Conventions,
) -> Vec<Wanted> {
    let wanted = template.messages().map(|entry| {
        let mut message = Message::clone(entry);
        let is_explicit = has_mark(entry, EXPLICIT_ID);
        let text = if is_explicit { entry.translations.first() } else { Some(&entry.id) };
        let text = text.filter(|text| !text.is_empty()).cloned();
        message.translations.fill(Text::new());
        sort_references(&mut message.references, options.order_by);
        if !is_explicit {
            mark_generated(&mut message, options, conventions);
        } else if options.explicit_id_as_default {
            message.extracted_comments.retain(|comment| comment != EXPLICIT_ID);
        }
        let place =
            Place::of(&message, text.clone().unwrap_or_default(), options.order_by, conventions);
        Wanted { message, text, place }
    });
    let mut wanted: Vec<_> = wanted.collect();
    let by_use =
        |a: &Wanted, b: &Wanted| compare_first_uses(&a.message, &b.message, options.version);
    wanted.sort_by(|a, b| a.place.compare(&b.place).then_with(|| by_use(a, b)));
    wanted
}

fn mark_generated(message: &mut Message, options: &Options, conventions: Conventions) {
    let id = || Conventions::new(conventions.version).runtime_id(message);
    let id = options.print_lingui_id.then(|| format!("js-lingui-id: {}", id()).into());
    let marks = options.explicit_id_as_default.then(|| GENERATED_ID.into()).into_iter().chain(id);
    let comments = &mut message.extracted_comments;
    let at = comments.iter().rposition(|it| !is_about_placeholder(it)).map_or(0, |last| last + 1);
    comments.splice(at..at, marks);
}

pub(super) fn is_about_placeholder(comment: &str) -> bool {
    comment.starts_with("placeholder {")
}
