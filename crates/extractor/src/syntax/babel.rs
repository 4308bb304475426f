//! Spells what Babel accepts beyond the standard as plain JavaScript, one error at a time.
//!
//! A tree reads its texts from the source, so only the length must stay the same.

use potkit_po_model::Diagnostic;

use super::flow::Patch;

/// What gets a parser past `error`, if that is at a piece of syntax that Babel knows.
pub(super) fn patches_for(source: &str, error: &Diagnostic) -> Option<Vec<Patch>> {
    let at = error.span?.start as usize;
    let (before, rest) = source.split_at_checked(at)?;
    let patch = |range, filler| Some(vec![Patch { range, filler }]);
    let starts_operand =
        || before.trim_end().ends_with(['=', '>', '(', '{', '[', ',', '?', ':', '|', '&']);
    match rest.as_bytes() {
        // In JSX text.
        [b'>' | b'}', ..] if error.message.contains("Did you mean `{'") => patch(at..at + 1, "_"),
        // `::a.b` binds a method, and `a::b` a function.
        [b':', b':', ..] if starts_operand() => patch(at..at + 2, " "),
        [b':', b':', ..] => patch(at..at + 2, "|"),
        [b':', ..] if before.ends_with(':') => patch(at - 1..at + 1, "|"),
        // The pipeline `a |> b`.
        [b'>', ..] if before.ends_with('|') => patch(at..at + 1, " "),
        _ if rest.starts_with("throw ") && starts_operand() => patch(at..at + "throw".len(), "!"),
        _ => default_export(source, at),
    }
}

/// Makes `export * from` of `export a from`, and takes the `a,` out of `export a, {b} from`.
fn default_export(source: &str, error: usize) -> Option<Vec<Patch>> {
    let line = source[..error].rfind(['\n', ';']).map_or(0, |end| end + 1);
    let clause = source[line..].trim_start().strip_prefix("export ")?.trim_start();
    let after = clause.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_' || c == '$');
    let offset = |rest: &str| source.len() - rest.len();
    let (name, end) = (offset(clause), offset(after));
    let blank = |range| Patch { range, filler: " " };
    let module = after.trim_start().strip_prefix("from").map(str::trim_start);
    match after.trim_start().strip_prefix(',') {
        _ if name == end => None,
        Some(others) => Some(vec![blank(name..offset(others))]),
        None => module?
            .starts_with(['"', '\''])
            .then(|| vec![blank(name..end), Patch { range: name..name + 1, filler: "*" }]),
    }
}
