//! Keeps many warnings of one kind from burying what follows them.

use std::collections::BTreeMap;

use potkit_project::Located;
use potkit_project::wording::counted;

/// Up to this many warnings are all shown.
const FEW: usize = 10;
const SHOWN_OF_EACH_CODE: usize = 2;

/// Takes all but the first warnings of each code out of `diagnostics`, and says how many they were.
pub fn abridge(diagnostics: &mut Vec<Located>) -> Option<String> {
    let before = diagnostics.len();
    if diagnostics.iter().filter(|diagnostic| !diagnostic.is_error()).count() <= FEW {
        return None;
    }
    let mut counts = BTreeMap::new();
    diagnostics.retain(|diagnostic| {
        let count = counts.entry(diagnostic.code).or_insert(0);
        *count += usize::from(!diagnostic.is_error());
        diagnostic.is_error() || *count <= SHOWN_OF_EACH_CODE
    });
    let more = counts.iter().filter(|(_, count)| **count > SHOWN_OF_EACH_CODE);
    let more =
        Vec::from_iter(more.map(|(code, count)| format!("{} {code}", count - SHOWN_OF_EACH_CODE)));
    let left_out = counted(before - diagnostics.len(), "more warning");
    (!more.is_empty()).then(|| {
        format!("{left_out}: {}. `potkit sync --report short` lists all.\n", more.join(", "))
    })
}
