//! The placeholder grammars that JavaScript runtimes fill in.
