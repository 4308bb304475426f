//! Chooses between the text in the JSON files and the default text in the code.
//!
//! i18next shows the JSON's, so that one counts. But a default text that has changed since the
//! last template is the newer edit, and goes into the JSON.

use potkit_po_model::i18next::{Resource, Value};
use potkit_po_model::{Message, Text};

use super::drafts::{Draft, Texts};
use super::source::Source;

/// Starts the comment by which the next run knows that the two have differed before.
const OVERRULED: &str = "Overruled default text: ";

#[derive(Default)]
pub(super) struct Wording {
    /// None if only the key is known.
    pub texts: Option<Texts>,
    /// The comment about a default text that is never shown.
    pub overruled: Option<Text>,
    /// The use that has that text, if the last template did not know of it.
    pub newly_overruled: Option<usize>,
    /// What is to be set in the JSON files.
    pub edits: Vec<Resource>,
}

/// `earlier` is the entry in the last template. `is_new` says whether the JSON is to get the key.
pub(super) fn choose(
    draft: &Draft,
    source: &Source<'_>,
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
    let differing =
        draft.defaults.first().filter(|_| !draft.defaults.iter().any(|(_, it)| agrees(it)));
    let Some((number, in_code)) = differing else {
        return Wording { texts: Some(in_json), ..Wording::default() };
    };
    let comment = comment_on(in_code);
    let is_known =
        earlier.is_some_and(|it| it.extracted_comments.iter().any(|it| it.trim() == comment));
    let is_json_as_it_was = earlier.is_some_and(|it| texts_of(it) == in_json);
    let is_unanimous = draft.defaults.iter().all(|(_, texts)| texts == in_code);
    let fits = |[one, other]: [usize; 2]| {
        let has_two_texts = in_code[0] != in_code[1];
        if has_two_texts { one != other } else { in_json[0] == in_json[1] }
    };
    match draft
        .values
        .filter(|&values| is_json_as_it_was && !is_known && is_unanimous && fits(values))
    {
        Some(values) => {
            let edit = |(&position, text): (&usize, &String)| Resource {
                value: Value::Text(text.clone()),
                ..source.resources[position].clone()
            };
            let edits = values.iter().zip(in_code).map(edit).collect();
            Wording { texts: Some(in_code.clone()), edits, ..Wording::default() }
        }
        None => Wording {
            texts: Some(in_json),
            overruled: Some(comment.into()),
            newly_overruled: (!is_known && earlier.is_some()).then_some(*number),
            edits: Vec::new(),
        },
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
