family! {
    "Merging and importing";
    "empty-template": "The template has no messages, so nothing is made obsolete.",
    "invalid-json": "A file to import is not a JSON object of translations.",
    "merge-conflict": "Two branches changed the same part of a catalog in different ways.",
    "merged-by-line": "The merge driver could not merge by entry, and merged by line.",
    "mixed-charsets": "The catalogs to join have different charsets, so the result is UTF-8.",
    "msgid-would-change": "Converting a catalog to another charset would change a msgid.",
    "not-a-translation": "A value in a file to import is not one text.",
    "obsolete-duplicate": "An entry also has an obsolete copy.",
    "plural-clash": "A translated singular has the msgid of a plural in the sources, and stays a singular.",
    "plural-mismatch": "A msgid has a plural in one of the catalogs to join, and none in another.",
    "translation-kept": "An import left a different translation in place.",
    "unknown-id": "A file to import has an id that the catalog lacks.",
    "unknown-locale": "The locale of a catalog, or its plural rule, is not known.",
}
