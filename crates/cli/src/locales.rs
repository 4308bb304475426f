//! Questions about the names of locales.

use potkit_po_model::plural::Locale;

/// Whether two names spell one locale, as `pt-BR` and `pt_BR` do.
pub fn is_same_locale(a: &str, b: &str) -> bool {
    a == b || Locale::parse(a).is_some_and(|a| Some(a) == Locale::parse(b))
}

/// Whether a part of a path names a language. By their shape alone, `src` and `app` would too.
pub fn is_known_locale(name: &str) -> bool {
    Locale::parse(name).is_some_and(|locale| locale.plural_rule().is_some())
}
