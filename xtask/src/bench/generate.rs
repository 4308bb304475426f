//! Makes up projects and catalogs of any size, the same on every run.

use std::fmt::Write;
use std::fs;
use std::path::Path;

use anyhow::Result;
use potkit_po_model::{Catalog, Message};

const SYLLABLES: [&str; 24] = [
    "ba", "ce", "di", "fo", "gu", "ha", "ji", "ke", "lo", "mu", "na", "pe", "qui", "ro", "su",
    "ta", "ve", "wi", "ex", "yo", "zu", "an", "er", "st",
];

/// SplitMix64's mixing step.
fn scramble(seed: u64) -> u64 {
    let mixed = seed.wrapping_add(0x9E37_79B9_7F4A_7C15);
    let mixed = (mixed ^ (mixed >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
    mixed ^ (mixed >> 31)
}

/// Three to ten words. As in real text, a few words are common and most are rare.
pub fn sentence(number: usize) -> String {
    let seed = scramble(number as u64);
    let word = |index: u64| {
        let random = scramble(seed.wrapping_add(index));
        let spelling = scramble((random >> 8) % (4 << (random % 12)));
        let syllable =
            |place: u64| SYLLABLES[(spelling >> (8 + 8 * place)) as usize % SYLLABLES.len()];
        (0..2 + spelling % 3).map(syllable).collect::<String>()
    };
    (0..3 + seed % 8).map(word).collect::<Vec<_>>().join(" ")
}

/// A React component of about 3 kB. Two in three hold messages: three of their own, one shared.
pub fn component(number: usize) -> String {
    let [title, greeting, item] = [0, 1, 2].map(|index| sentence(number * 3 + index));
    let shared = sentence(usize::MAX - number % 40);
    let (import, texts) = if number.is_multiple_of(3) {
        ("", ["props.title", "props.greeting", "count", "props.label"].map(str::to_owned))
    } else {
        let texts = [
            format!("c('Title').t`{title}`"),
            format!("t`{greeting} ${{user.name}}`"),
            format!("ngettext(msgid`${{count}} {item}`, `${{count}} {item}s`, count)"),
            format!("t`{shared}`"),
        ];
        ("import { c, msgid, ngettext, t } from 'ttag';\n", texts)
    };
    let [title, greeting, items, action] = texts;
    let mut source = format!("import React, {{ useMemo, useState }} from 'react';\n{import}\n");
    for helper in 0..6 {
        let _ = write!(
            source,
            "interface Row{helper} {{\n    id: string;\n    weight: number;\n    tags?: string[];\n}}\n\n\
             // Heavy rows go first.\n\
             export function rank{helper}(rows: Row{helper}[], limit = {number}): Row{helper}[] {{\n    \
             const kept = rows.filter((row) => row.weight > limit && !row.tags?.includes('hidden'));\n    \
             return [...kept].sort((a, b) => b.weight - a.weight || a.id.localeCompare(b.id));\n}}\n\n"
        );
    }
    let _ = write!(
        source,
        "export default function Panel{number}({{ user, rows, ...props }}: any) {{\n    \
         const [open, setOpen] = useState<boolean>(false);\n    \
         const count = useMemo(() => rank0(rows).length, [rows]);\n    return (\n        \
         <section className={{open ? 'panel open' : 'panel'}}>\n            <h2>{{{title}}}</h2>\n            \
         <p>{{{greeting}}}</p>\n            <p>{{{items}}}</p>\n            \
         <button type=\"button\" onClick={{() => setOpen(!open)}}>{{{action}}}</button>\n        \
         </section>\n    );\n}}\n"
    );
    source
}

/// The path of component `number` in a project.
pub fn component_path(number: usize) -> String {
    format!("src/feature{}/Panel{number}.tsx", number / 12)
}

pub fn write_project(folder: &Path, files: usize) -> Result<()> {
    for number in 0..files {
        let path = folder.join(component_path(number));
        fs::create_dir_all(path.parent().unwrap_or(folder))?;
        fs::write(path, component(number))?;
    }
    Ok(())
}

/// Gives every form of every message a translation: its id in capitals, placeholders aside.
pub fn translate(catalog: &mut Catalog) {
    for entry in catalog.entries.iter_mut().filter(|entry| !entry.is_header()) {
        let shout = |word: &str| {
            if matches!(word, "count" | "user.name") { word.into() } else { word.to_uppercase() }
        };
        let text = entry.id.split(' ').map(shout).collect::<Vec<_>>().join(" ");
        entry.translations.fill(text.into());
    }
}

/// A catalog of `messages` with a header, leaving out repeats.
pub fn catalog(messages: impl IntoIterator<Item = Message>) -> Catalog {
    let mut seen = std::collections::HashSet::new();
    let mut catalog = Catalog::from_messages(
        messages.into_iter().filter(|message| seen.insert(message.id.clone())),
    );
    catalog.set_header("Language: de\nContent-Type: text/plain; charset=UTF-8\nPlural-Forms: nplurals=2; plural=n != 1;\n");
    catalog
}
