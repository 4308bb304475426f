//! The reports of `potkit diff`.

use potkit_po_model::Message;
use potkit_project::diffing::{Changes, Kind, MessageChange, TranslationChange};
use serde_json::{Value, json};

use super::escape::{for_markdown, for_terminal, to_json};

/// A comment on a pull request has a size limit, and nobody reads more.
const MARKDOWN_ROWS: usize = 30;
const MARKDOWN_CHARACTERS: usize = 120;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum DiffFormat {
    /// A list for each kind of change
    #[default]
    Human,
    /// One JSON object
    Json,
    /// Tables for a pull request
    Markdown,
}

pub fn render(format: DiffFormat, changes: &Changes) -> String {
    let sections = || sections(changes).into_iter().filter(|section| !section.rows.is_empty());
    let text = match format {
        DiffFormat::Json => return json(changes),
        DiffFormat::Human => Vec::from_iter(sections().map(|section| section.human())),
        DiffFormat::Markdown => Vec::from_iter(sections().map(|section| section.markdown())),
    };
    if text.is_empty() {
        "No message or translation has changed.\n".to_owned()
    } else {
        text.join("\n")
    }
}

/// One kind of change.
struct Section {
    title: &'static str,
    heads: &'static [&'static str],
    rows: Vec<Vec<String>>,
}

fn sections(changes: &Changes) -> [Section; 8] {
    let is_distinct = |locale: &&String| {
        changes.catalogs.iter().filter(|it| it.locale.as_ref() == Some(locale)).count() == 1
    };
    let catalogs = changes
        .catalogs
        .iter()
        .map(|it| (it.locale.as_ref().filter(is_distinct).unwrap_or(&it.file), it));
    let catalogs = Vec::from_iter(catalogs);
    let translations = |title, heads, cells: fn(&TranslationChange) -> Option<Vec<String>>| {
        let all = catalogs
            .iter()
            .flat_map(|(name, catalog)| catalog.translations.iter().map(move |it| (*name, it)));
        let mut all = Vec::from_iter(all);
        all.sort_by_key(|(_, change)| change.kind);
        let rows = all
            .into_iter()
            .filter_map(|(name, change)| Some([vec![name.clone()], cells(change)?].concat()));
        Section { title, heads, rows: rows.collect() }
    };
    let messages = |title, heads, has: (bool, bool)| {
        let of_kind =
            changes.messages.iter().filter(|it| (it.old.is_some(), it.new.is_some()) == has);
        Section {
            title,
            heads,
            rows: of_kind.map(|it| it.old.iter().chain(&it.new).map(source).collect()).collect(),
        }
    };
    let rules = catalogs.iter().filter_map(|(name, it)| {
        it.plural_rule.clone().map(|(old, new)| vec![(*name).clone(), old, new])
    });
    [
        Section {
            title: "Files that cannot be read, and were not compared",
            heads: &["File"],
            rows: changes.unread.iter().map(|file| vec![file.clone()]).collect(),
        },
        translations(
            "Translations that stop shipping",
            &["Locale", "Message", "Was", "Why"],
            |it| {
                let (Kind::Stopped(cause), Some(old)) = (it.kind, &it.entry.old) else {
                    return None;
                };
                Some(vec![source(old), translation(old), cause.name().to_owned()])
            },
        ),
        Section {
            title: "Plural rules changed",
            heads: &["Locale", "Was", "Is"],
            rows: rules.collect(),
        },
        messages("Messages added", &["Message"], (false, true)),
        messages("Messages reworded", &["Was", "Is"], (true, true)),
        messages("Messages retired", &["Message"], (true, false)),
        translations("Translations changed", &["Locale", "Message", "Was", "Is"], |it| {
            let (old, new) = it
                .entry
                .old
                .as_ref()
                .zip(it.entry.new.as_ref())
                .filter(|_| it.kind == Kind::Changed)?;
            Some(vec![source(new), translation(old), translation(new)])
        }),
        translations("Translations added", &["Locale", "Message", "Is"], |it| {
            let new = it.entry.new.as_ref().filter(|_| it.kind == Kind::Added)?;
            Some(vec![source(new), translation(new)])
        }),
    ]
}

fn source(message: &Message) -> String {
    let texts = Vec::from_iter(
        [&message.id].into_iter().chain(&message.plural).map(|text| format!("\"{text}\"")),
    );
    texts.join(" / ")
        + &message.context.as_ref().map(|context| format!(" ({context})")).unwrap_or_default()
}

fn translation(message: &Message) -> String {
    Vec::from_iter(message.translations.iter().map(|text| format!("\"{text}\""))).join(" / ")
}

impl Section {
    fn human(&self) -> String {
        let cell = |(index, (head, text)): (usize, (&&str, &String))| match *head {
            _ if index == 0 => format!("  {}", for_terminal(text)),
            "Is" if self.heads[index - 1] == "Was" => format!(" -> {}", for_terminal(text)),
            "Why" => format!(" [{text}]"),
            _ => format!(": {}", for_terminal(text)),
        };
        let lines = self
            .rows
            .iter()
            .map(|row| String::from_iter(self.heads.iter().zip(row).enumerate().map(cell)) + "\n");
        format!("{} ({})\n{}", self.title, self.rows.len(), String::from_iter(lines))
    }

    fn markdown(&self) -> String {
        let cell = |text: &String| match text.char_indices().nth(MARKDOWN_CHARACTERS) {
            Some((cut, _)) => for_markdown(&text[..cut]) + "…",
            None => for_markdown(text),
        };
        let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
        let mut text = format!("### {} ({})\n\n", self.title, self.rows.len());
        text += &line(self.heads.iter().map(|&head| head.to_owned()).collect());
        text += &line(vec!["---".to_owned(); self.heads.len()]);
        text.extend(
            self.rows.iter().take(MARKDOWN_ROWS).map(|row| line(row.iter().map(cell).collect())),
        );
        let more = self.rows.len().saturating_sub(MARKDOWN_ROWS);
        text.extend((more > 0).then(|| format!("\nAnd {more} more; `potkit diff` lists all.\n")));
        text
    }
}

fn json(changes: &Changes) -> String {
    let key = |it: &Message| json!({ "context": it.context.as_deref(), "id": it.id.as_str(), "plural": it.plural.as_deref() });
    let forms = |it: &Option<Message>| {
        it.as_ref().map(|it| Vec::from_iter(it.translations.iter().map(ToString::to_string)))
    };
    let messages = |item: &dyn Fn(&MessageChange) -> Option<Value>| {
        Value::from_iter(changes.messages.iter().filter_map(item))
    };
    let catalogs = changes.catalogs.iter().map(|catalog| {
        let of_kind = |is_wanted: fn(Kind) -> bool| {
            Value::from_iter(catalog.translations.iter().filter(|it| is_wanted(it.kind)).filter_map(|it| {
                let mut item = key(it.entry.new.as_ref().or(it.entry.old.as_ref())?);
                (item["old"], item["new"]) = (json!(forms(&it.entry.old)), json!(forms(&it.entry.new)));
                if let Kind::Stopped(cause) = it.kind {
                    item["cause"] = cause.name().into();
                }
                Some(item)
            }))
        };
        json!({
            "file": catalog.file,
            "locale": catalog.locale,
            "pluralRule": catalog.plural_rule.as_ref().map(|(old, new)| json!({ "old": old, "new": new })),
            "stopped": of_kind(|kind| matches!(kind, Kind::Stopped(_))),
            "changed": of_kind(|kind| kind == Kind::Changed),
            "added": of_kind(|kind| kind == Kind::Added),
        })
    });
    to_json(&json!({
        "messages": {
            "added": messages(&|it| it.new.as_ref().filter(|_| it.old.is_none()).map(key)),
            "reworded": messages(&|it| Some(json!({ "old": key(it.old.as_ref()?), "new": key(it.new.as_ref()?) }))),
            "retired": messages(&|it| it.old.as_ref().filter(|_| it.new.is_none()).map(key)),
        },
        "catalogs": Value::from_iter(catalogs),
        "unread": changes.unread,
    }))
}
