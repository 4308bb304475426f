//! What the comments before a message say to translators, and to xgettext.

use std::ops::RangeInclusive;

use potkit_po_model::Flags;
use potkit_po_model::directive::FormatFlag;
use potkit_po_model::gnu::range_of;

use super::{Options, StyleCheck};

/// One word of an `xgettext:` comment.
#[derive(Debug, Clone)]
pub(super) enum Order {
    Format(FormatFlag),
    Range(RangeInclusive<u32>),
    Wrap(bool),
    Check(StyleCheck, bool),
}

#[derive(Debug, Clone, Default)]
pub(super) struct Remarks {
    /// The `#.` lines.
    pub lines: Vec<String>,
    pub orders: Vec<Order>,
}

impl Remarks {
    pub fn read(comments: &[&str], options: &Options) -> Self {
        let mut remarks = Self::default();
        // What precedes the tag, such as the star of a block comment; none until the tag is met.
        let mut margin = None;
        let lines = comments.iter().flat_map(|comment| comment.split('\n'));
        for line in lines.map(|line| line.trim_matches([' ', '\t'])) {
            let orders = line.split_once("xgettext:").map(|(_, words)| orders(words, options));
            if let Some(orders) = orders.filter(|orders| !orders.is_empty()) {
                remarks.orders.extend(orders);
                continue;
            }
            margin = margin.or_else(|| Some(&line[..line.find(options.comment_tag.as_ref()?)?]));
            if let Some(margin) = margin {
                remarks.lines.push(line.strip_prefix(margin).unwrap_or(line).to_owned());
            }
        }
        remarks
    }
}

fn orders(text: &str, options: &Options) -> Vec<Order> {
    let mut words = text.split([' ', '\t', '\r', ',']).filter(|word| !word.is_empty());
    let mut orders = Vec::new();
    while let Some(word) = words.next() {
        let (name, is_wanted) = word.strip_prefix("no-").map_or((word, true), |name| (name, false));
        let check = name.strip_suffix("-check").and_then(StyleCheck::from_name);
        orders.extend(match check {
            Some(check) => Some(Order::Check(check, is_wanted)),
            None if name == "wrap" => Some(Order::Wrap(is_wanted)),
            None if word == "range:" => words.next().and_then(range).map(Order::Range),
            None => FormatFlag::parse(word, options.version).map(Order::Format),
        });
    }
    orders
}

fn range(bounds: &str) -> Option<RangeInclusive<u32>> {
    range_of(&Flags(vec![format!("range: {bounds}").into()]))
}
