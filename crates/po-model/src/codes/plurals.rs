family! {
    "Plural forms";
    "disputed-plural-rule": "The header's plural rule and the runtime's own rule for the language pick different forms.",
    "incomplete-plural": "Some forms of a plural are translated and others are empty.",
    "invalid-plural-rule": "The plural rule cannot be read, divides by zero or picks a form that does not exist.",
    "missing-plural-category": "An ICU plural lacks a category that the language needs.",
    "missing-plural-rule": "A catalog has translated plurals, but no plural rule.",
    "plural-count": "A plural entry has more or fewer forms than the plural rule.",
    "plural-rule-mismatch": "The runtime cannot tell apart all plural forms of the catalog's rule.",
    "unknown-count": "It is not clear which argument of a plural is its number, so `count` is used.",
    "unportable-plural-rule": "The runtime may evaluate the plural rule differently from gettext.",
    "unused-plural-category": "An ICU plural has a category that the language never picks.",
    "unusual-plural-rule": "The plural rule does not fit the language.",
}
