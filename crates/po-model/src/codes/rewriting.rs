family! {
    "Inlining and scanning";
    "fuzzy": "A message to inline has only a fuzzy translation.",
    "markup-not-scanned": "Vue, Svelte and HTML files are not scanned for unmarked text.",
    "not-inlined": "A call cannot be replaced by its text, and is left as it is.",
    "runtime-needed": "One of ttag's functions is used as a value, so ttag is still imported.",
    "runtime-removed": "ttag can no longer load a catalog, but some calls still need one.",
    "translated-at-load": "A text is translated when its module loads, which may be before a locale is set.",
    "unmarked-text": "A text that users see is not marked for translation.",
    "untranslated": "A message to inline has no translation.",
}
