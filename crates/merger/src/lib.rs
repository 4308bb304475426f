//! Merges gettext templates into translated catalogs, for potkit.
