//! Finds what would break at run time in gettext catalogs, for potkit.
