family! {
    "Compiling";
    "missing-fallback": "A locale is not compiled, because the catalog of a fallback cannot be read.",
    "no-reference": "A message has no reference, so no part of a split output gets it.",
    "output-collision": "Two outputs, or an output and an input, have the same path.",
    "unreachable-message": "The runtime can never look this message up.",
}
