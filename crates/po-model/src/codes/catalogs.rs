family! {
    "Reading and writing catalogs";
    "charset-mismatch": "The file is UTF-8, but its header names another charset.",
    "charset-too-small": "A text does not fit the charset of the output.",
    "conflict-marker": "A merge conflict was never resolved.",
    "converted-to-utf8": "New text does not fit the charset of a catalog, which is now UTF-8.",
    "duplicate-entry": "Two entries have the same context and msgid.",
    "file-too-large": "A catalog is too large to be read.",
    "invalid-encoding": "Some bytes are not valid in the catalog's charset.",
    "invalid-escape": "A string has a backslash that starts no escape.",
    "invalid-mo": "An MO file is damaged, or is no MO file.",
    "mo-unwritable": "A catalog cannot be stored as an MO file.",
    "po-syntax": "An entry cannot be read.",
    "strings-syntax": "A `.strings` file cannot be read.",
    "unescaped-quote": "A string has a quote without a backslash, where other tools cut it short.",
    "unknown-charset": "The header names a charset that cannot be read.",
    "unsupported-by-syntax": "A `.properties` or `.strings` file cannot hold what the catalog has.",
}
