//! Format directives, as GNU gettext recognises them for each `-format` flag.
