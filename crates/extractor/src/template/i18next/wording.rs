//! Chooses between the text in the JSON files and the default text in the code.
//!
//! i18next shows the JSON's, so that one counts. But a default text that has changed since the
//! last template is the newer edit, and goes into the JSON.

use std::collections::BTreeSet;

use potkit_po_model::i18next::{Resource, Value};
use potkit_po_model::{Message, Text};

use super::KeyUse;
use super::drafts::{Draft, Texts};
use super::source::Source;

/// Starts the comment by which the next run knows that the two have differed before.
const OVERRULED: &str = "Overruled default text: ";

#[derive(Default)]
pub(super) struct Wording {
    /// None if only the key is known.
    pub texts: Option<Texts>,
    /// A comment for each default text that is never shown.
    pub overruled: Vec<Text>,
    /// The first use with such a text that the last template did not know of.
    pub newly_overruled: Option<usize>,
    /// What is to be set in the JSON files.
    pub edits: Vec<Resource>,
}

/// `earlier` is the entry in the last template. `is_new` says whether the JSON is to get the key.
pub(super) fn choose(
    draft: &Draft,
    source: &Source<'_>,
    uses: &[KeyUse],
    earlier: Option<&Message>,
    is_new: bool,
) -> Wording {
    let text_at = |position: usize| source.resources[position].value.text().map(str::to_owned);
    let in_json = draft.values.and_then(|[one, other]| Some([text_at(one)?, text_at(other)?]));
    let Some(in_json) = in_json else {
        let default = draft.defaults.first().map(|(_, texts)| texts.clone());
        let is_added = is_new && draft.values.is_none() && draft.inherited.is_none();
        let edits =
            default.as_ref().filter(|_| is_added).map(|texts| additions(draft, source, texts));
        let texts = draft.inherited.clone().or(default);
        return Wording { texts, edits: edits.unwrap_or_default(), ..Wording::default() };
    };
    // One default text for all numbers stands for either form.
    let agrees =
        |texts: &Texts| *texts == in_json || texts[0] == texts[1] && in_json.contains(&texts[0]);
    let differing: Vec<_> = draft.defaults.iter().filter(|(_, texts)| !agrees(texts)).collect();
    let is_known = |texts: &Texts| {
        let comment = comment_on(texts);
        earlier.is_some_and(|it| it.extracted_comments.iter().any(|it| it.trim() == comment))
    };
    let unknown =
        differing.iter().find(|(_, texts)| !is_known(texts)).filter(|_| earlier.is_some());
    if let (Some((number, in_code)), Some(earlier), Some([one, other])) =
        (unknown, earlier, draft.values)
    {
        let is_unanimous = draft.defaults.iter().all(|(_, texts)| texts == in_code);
        let fits = if in_code[0] == in_code[1] { in_json[0] == in_json[1] } else { one != other };
        // A file that is read for the first time may have had its text for years.
        let files = || earlier.references.iter().map(|reference| &reference.file);
        let was_read = files().next().is_none() || files().any(|file| *file == uses[*number].path);
        if texts_of(earlier) == in_json && is_unanimous && fits && was_read {
            let edit = |(position, text): (usize, &String)| Resource {
                value: Value::Text(text.clone()),
                ..source.resources[position].clone()
            };
            let edits = [one, other].into_iter().zip(in_code).map(edit).collect();
            return Wording { texts: Some(in_code.clone()), edits, ..Wording::default() };
        }
    }
    let comments: BTreeSet<_> = differing.iter().map(|(_, texts)| comment_on(texts)).collect();
    Wording {
        overruled: comments.into_iter().map(Text::from).collect(),
        newly_overruled: unknown.map(|(number, _)| *number),
        texts: Some(in_json),
        edits: Vec::new(),
    }
}

/// The values for a key that the JSON files lack.
pub(super) fn additions(draft: &Draft, source: &Source<'_>, [one, other]: &Texts) -> Vec<Resource> {
    let (namespace, key) = &draft.id;
    let path = source.layout.usual_path(key);
    let resource = |ending: &str, text: &String| Resource {
        namespace: namespace.clone(),
        path: path.with_suffix(ending),
        value: Value::Text(text.clone()),
    };
    if !draft.is_plural {
        return vec![resource("", one)];
    }
    let [of_one, of_other] = &source.one_and_other;
    let endings = source.suffixes.iter().map(|suffix| source.layout.suffix(&suffix.name));
    endings
        .map(|it| resource(&it, if it == *of_one && it != *of_other { one } else { other }))
        .collect()
}

fn texts_of(message: &Message) -> Texts {
    [&message.id, message.plural.as_ref().unwrap_or(&message.id)].map(|text| text.to_string())
}

fn comment_on([one, other]: &Texts) -> String {
    let both = if one == other { one.clone() } else { format!("{one} | {other}") };
    (OVERRULED.to_owned() + &both).split_whitespace().collect::<Vec<_>>().join(" ")
}
