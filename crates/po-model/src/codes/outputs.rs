family! {
    "Compiling";
    "empty-part": "No message is in the sources of a part.",
    "missing-fallback": "A locale is not compiled, because the catalog of a fallback cannot be read.",
    "no-part": "A source lies among those of the bundles, but belongs to none of them.",
    "no-reference": "A message has no reference, so no part of a split output gets it.",
    "output-collision": "Two outputs, or an output and an input, have the same path.",
    "output-edited": "A text was changed by hand in an output, and the catalog has another.",
    "output-would-lose": "An existing output has translations that its catalog lacks.",
    "unextracted-id": "An imported id is in use, but extraction does not find it.",
    "unloaded-output": "Existing files spell a locale in a way that the runtime does not look for.",
    "unreachable-message": "The runtime can never look this message up.",
}
