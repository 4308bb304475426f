//! `docs/reference/diagnostics.md`, from the table of codes.

use potkit_checker::Rule;
use potkit_po_model::codes::FAMILIES;

use super::cell;

const INTRODUCTION: &str = "\
<!-- Made by `cargo xtask codegen` from crates/po-model/src/codes. Edit the rows there. -->

# Diagnostics

Every error and warning has one of these codes, as in `error[po-syntax]`. The codes do not change between releases.
Those with a link are rules of `potkit check`, which can be given another level or silenced on one entry.
";

pub(super) fn render() -> String {
    let mut page = INTRODUCTION.to_owned();
    for family in FAMILIES {
        page += &format!("\n## {}\n\n| Code | Meaning |\n|---|---|\n", family.title);
        for code in family.codes {
            let name = match Rule::from_code(code.name) {
                Some(_) => format!("[`{0}`](rules.md#{0})", code.name),
                None => format!("`{}`", code.name),
            };
            page += &format!("| {name} | {} |\n", cell(code.summary));
        }
    }
    page
}
