//! Finds translatable messages in JavaScript and TypeScript source, for potkit.
