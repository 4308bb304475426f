//! Switching a rule off for one entry.

use potkit_po_model::Message;

const COMMENT: &str = "potkit-ignore";
const FLAG_PREFIX: &str = "ignore-";

/// Whether `message` has the comment `potkit-ignore`, the comment `potkit-ignore: <code>, …`, or
/// the flag `ignore-<code>`.
pub(crate) fn is_silenced(message: &Message, code: &str) -> bool {
    let comments = message.translator_comments.iter().chain(&message.extracted_comments);
    let mut lists = comments.filter_map(|comment| Some(comment.split_once(COMMENT)?.1.trim()));
    let names_code = |list: &str| list.is_empty() || list.split([':', ',', ' ']).any(|c| c == code);
    lists.any(names_code) || message.flags.iter().any(|f| f.strip_prefix(FLAG_PREFIX) == Some(code))
}
