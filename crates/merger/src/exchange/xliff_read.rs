//! Reads XLIFF 1.2 and 2.0, as translation tools return them.

use potkit_po_model::Diagnostic;

use super::row::{Form, Origin, Returned, Row, unreadable};
use super::xliff_write::{CHARACTER, CONTEXT, PREVIOUS_TRANSLATION};
use super::xml::{self, Element, Node};

/// The states of a 1.2 target that somebody still has to look at.
const DOUBTFUL_STATES: [&str; 3] = ["needs-review", "needs-adaptation", "needs-l10n"];

impl Returned {
    /// Reads either version.
    pub fn from_xliff(text: &str) -> Result<Self, Diagnostic> {
        let root = xml::parse(text)?;
        if root.name != "xliff" {
            return Err(unreadable(
                format!("this is <{}>, not XLIFF", root.name),
                root.span,
                "import the .xlf file",
            ));
        }
        let of_file = || root.child("file")?.attribute("target-language");
        let locale = root.attribute("trgLang").or_else(of_file).map(str::to_owned);
        let mut returned = Self { locale, ..Self::default() };
        let is_header =
            |unit: &Element| unit.attribute("restype") == Some("x-gettext-domain-header");
        let units = root.descendants("trans-unit").into_iter().chain(root.descendants("unit"));
        for unit in units.filter(|unit| !is_header(unit)) {
            let origin = Origin { span: Some(unit.span), row: None };
            match if unit.name == "unit" { row_2(unit) } else { row_1(unit) } {
                Ok(mut row) => {
                    let id = unit.attribute("id").unwrap_or_default();
                    // Converters from PO number the forms of a plural like this.
                    let index =
                        id.strip_suffix(']').and_then(|it| it.rsplit_once('[')?.1.parse().ok());
                    row.form = index.map(|index| Form { index, example: None });
                    row.set_id(id);
                    returned.rows.push(Row { origin, ..row });
                }
                Err(error) => returned.errors.push(error),
            }
        }
        Ok(returned)
    }
}

fn row_1(unit: &Element) -> Result<Row, Diagnostic> {
    let text =
        |element: Option<&Element>| element.map_or(Ok(String::new()), |it| content(it, unit));
    let is_context =
        |it: &&Element| matches!(it.attribute("context-type"), Some(CONTEXT | "x-po-msgctxt"));
    let context = unit.descendants("context").into_iter().find(is_context);
    let target = unit.child("target");
    let state = target.and_then(|target| target.attribute("state")).unwrap_or_default();
    let proposal = unit
        .elements()
        .find(|it| it.name == "alt-trans" && it.attribute("origin") == Some("potkit"));
    let mut row = Row {
        context: context.map(|it| content(it, unit)).transpose()?.map(Into::into),
        source: text(unit.child("source"))?.into(),
        is_fuzzy: unit.attribute("approved") != Some("yes")
            && DOUBTFUL_STATES.iter().any(|it| state.starts_with(it)),
        ..Row::default()
    };
    let is_new = matches!(state, "new" | "needs-translation");
    let target = text(target)?;
    let target = if is_new { unless_copied(&target, &row) } else { &target };
    row.set_text(target, &text(proposal.and_then(|it| it.child("target")))?);
    Ok(row)
}

/// A tool may have split the unit into sentences, with what is between them as `ignorable`.
fn row_2(unit: &Element) -> Result<Row, Diagnostic> {
    let notes = unit.descendants("note");
    let note = |category| {
        notes
            .iter()
            .find(|it| it.attribute("category") == Some(category))
            .map(|it| content(it, unit))
    };
    let (mut source, mut targets, mut lacks_a_target) = (String::new(), Vec::new(), false);
    for (part, position) in
        unit.elements().filter(|it| it.name == "segment" || it.name == "ignorable").zip(1..)
    {
        let own = part.child("source").map_or(Ok(String::new()), |it| content(it, unit))?;
        let target = part
            .child("target")
            .map(|it| content(it, unit))
            .transpose()?
            .filter(|it| !it.is_empty());
        let order = part
            .child("target")
            .and_then(|it| it.attribute("order")?.parse().ok())
            .unwrap_or(position);
        lacks_a_target |= target.is_none() && part.name == "segment";
        targets.push((order, target.is_some(), target.unwrap_or_else(|| own.clone())));
        source += &own;
    }
    targets.sort_by_key(|&(order, ..): &(usize, _, _)| order);
    let is_begun = targets.iter().any(|(_, is_translated, _)| *is_translated);
    let target: String = targets.into_iter().filter(|_| is_begun).map(|(.., text)| text).collect();
    let context = note(CONTEXT).transpose()?.map(Into::into);
    let mut row = Row {
        context,
        source: source.into(),
        is_fuzzy: is_begun && lacks_a_target,
        ..Row::default()
    };
    let previous = note(PREVIOUS_TRANSLATION).transpose()?.unwrap_or_default();
    let is_new = unit.child("segment").and_then(|it| it.attribute("state")) == Some("initial");
    let target = if is_new { unless_copied(&target, &row) } else { &target };
    row.set_text(target, &xml::without_pictures(&previous));
    Ok(row)
}

/// Tools start the target of a new unit as a copy of its source.
fn unless_copied<'t>(target: &'t str, row: &Row) -> &'t str {
    if row.source == target { "" } else { target }
}

/// The text of `element`, with each inline element as the code that it stands for.
fn content(element: &Element, unit: &Element) -> Result<String, Diagnostic> {
    let mut text = String::new();
    for child in &element.children {
        match child {
            Node::Text(run) => text += run,
            Node::Element(inline) => text += &code(inline, unit)?,
        }
    }
    Ok(text)
}

fn code(inline: &Element, unit: &Element) -> Result<String, Diagnostic> {
    let hex =
        inline.attribute("hex").or_else(|| inline.attribute("ctype")?.strip_prefix(CHARACTER));
    if let Some(character) = hex.and_then(|hex| char::from_u32(u32::from_str_radix(hex, 16).ok()?))
    {
        return Ok(character.into());
    }
    let data = |name: &str| {
        let all = unit.child("originalData")?.elements();
        all.into_iter()
            .find(|it| it.attribute("id").is_some() && it.attribute("id") == inline.attribute(name))
            .map(own_text)
    };
    match inline.name.as_str() {
        "pc" => Ok(data("dataRefStart").unwrap_or_default()
            + &content(inline, unit)?
            + &data("dataRefEnd").unwrap_or_default()),
        "sm" | "em" => Ok(String::new()),
        "ph" | "x" | "sc" | "ec" | "bx" | "ex" if inline.children.is_empty() => {
            let spelled =
                || inline.attribute("equiv").or(inline.attribute("equiv-text")).map(str::to_owned);
            // A tool may leave the code out of the target, where the id is enough.
            let in_source = || {
                let source =
                    unit.descendants("source").into_iter().flat_map(|it| it.descendants("ph"));
                let twin =
                    source.into_iter().find(|it| it.attribute("id") == inline.attribute("id"))?;
                twin.attribute("equiv")
                    .map(str::to_owned)
                    .or(Some(own_text(twin)))
                    .filter(|it| !it.is_empty())
            };
            data("dataRef").or_else(spelled).or_else(in_source).ok_or_else(|| {
                let description =
                    "this unit is left out, since it is not known what this placeholder stands for";
                unreadable(description, inline.span, "use only the placeholders of the source")
            })
        }
        _ => content(inline, unit),
    }
}

fn own_text(element: &Element) -> String {
    element
        .children
        .iter()
        .filter_map(|child| if let Node::Text(text) = child { Some(text.as_str()) } else { None })
        .collect()
}
