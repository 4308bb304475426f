//! Compiles gettext catalogs into what JavaScript runtimes load, for potkit.
