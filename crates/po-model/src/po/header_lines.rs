//! Rewrites a header field by field, so that a new date does not wrap the other fields anew.

use rustc_hash::FxHashMap;

use super::Style;
use crate::Flags;
use crate::wrap::write_string;

/// The lines for the header text `new`, given the lines that `old` is `written` as. `None` if the
/// old fields do not each have lines of their own.
pub(super) fn patch(written: &str, old: &str, new: &str, style: &Style) -> Option<String> {
    let written = written.replace("\r\n", "\n");
    let (keyword, strings) = written.split_at(written.find('"')?);
    let (opening, strings) = strings.split_at(if strings.starts_with("\"\"\n") { 3 } else { 0 });
    let groups: Vec<&str> = strings.split_inclusive("\\n\"\n").collect();
    let fields: Vec<&str> = old.split_inclusive('\n').collect();
    let is_plain =
        !strings.contains("\\\\n\"") && strings.matches("\\n").count() == old.matches('\n').count();
    if !is_plain || groups.len() != fields.len() || new.is_empty() {
        return None;
    }
    let lines_of: FxHashMap<_, _> = fields.into_iter().zip(groups).collect();
    let mut out = [keyword, opening].concat();
    for field in new.split_inclusive('\n') {
        match lines_of.get(field) {
            Some(lines) => out.extend([lines.trim_end_matches('\n'), "\n"]),
            None => {
                // The leading line break makes the wrapper start the field on a new line; it is skipped below.
                let mut lines = String::new();
                let value = format!("\n{field}");
                write_string(&mut lines, "", "msgstr", &value, &Flags::default(), style);
                out.extend(lines.split_inclusive('\n').skip(2));
            }
        }
    }
    Some(out)
}
