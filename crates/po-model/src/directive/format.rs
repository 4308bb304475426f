//! The formats that GNU gettext knows, and the flags that name them.

use std::fmt;

use crate::Flags;
use crate::gnu::GnuVersion;

macro_rules! formats {
    ($($variant:ident $name:literal $title:literal,)*) => {
        /// A language of format strings. The order is the one in which GNU writes the flags.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Format {
            $(#[doc = concat!("`", $name, "-format`.")] $variant,)*
        }

        impl Format {
            /// Every format of any supported release, in GNU's order.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// What stands before `-format` in the flag.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            /// What GNU's diagnostics call the format.
            pub fn title(self) -> &'static str {
                match self { $(Self::$variant => $title,)* }
            }

            /// The format with this [`name`](Self::name), if `version` knows it.
            pub fn from_name(name: &str, version: GnuVersion) -> Option<Self> {
                let format = match name { $($name => Self::$variant,)* _ => return None };
                (format != Self::Cxx || version >= GnuVersion::V0_23).then_some(format)
            }
        }
    };
}

formats! {
    C "c" "C",
    ObjC "objc" "Objective C",
    Cxx "c++" "C++",
    Python "python" "Python",
    PythonBrace "python-brace" "Python brace",
    Java "java" "Java MessageFormat",
    JavaPrintf "java-printf" "Java printf",
    CSharp "csharp" "C#",
    JavaScript "javascript" "JavaScript",
    Scheme "scheme" "Scheme",
    Lisp "lisp" "Lisp",
    Elisp "elisp" "Emacs Lisp",
    Librep "librep" "librep",
    Ruby "ruby" "Ruby",
    Sh "sh" "Shell",
    Awk "awk" "awk",
    Lua "lua" "Lua",
    ObjectPascal "object-pascal" "Object Pascal",
    Smalltalk "smalltalk" "Smalltalk",
    Qt "qt" "Qt",
    QtPlural "qt-plural" "Qt plural",
    Kde "kde" "KDE",
    KdeKuit "kde-kuit" "KDE KUIT",
    Boost "boost" "Boost",
    Tcl "tcl" "Tcl",
    Perl "perl" "Perl",
    PerlBrace "perl-brace" "Perl brace",
    Php "php" "PHP",
    GccInternal "gcc-internal" "GCC internal",
    GfcInternal "gfc-internal" "GFC internal",
    Ycp "ycp" "YCP",
}

/// What a flag says about a format.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    /// `c-format`.
    Yes,
    /// `no-c-format`.
    No,
    /// `possible-c-format`: a guess, which counts as yes.
    Possible,
    /// `impossible-c-format`: a guess, which counts as no and is never written.
    Impossible,
}

impl Verdict {
    /// Whether the message is treated as a format string.
    pub fn is_positive(self) -> bool {
        matches!(self, Self::Yes | Self::Possible)
    }

    fn prefix(self) -> &'static str {
        match self {
            Self::Yes => "",
            Self::No => "no-",
            Self::Possible => "possible-",
            Self::Impossible => "impossible-",
        }
    }
}

/// One `-format` flag. It displays as it is spelt in a catalog.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct FormatFlag {
    /// The format that the flag is about.
    pub format: Format,
    /// What it says.
    pub verdict: Verdict,
}

impl FormatFlag {
    /// Reads a flag such as `no-c-format`; `None` for any flag that `version` takes for no format.
    pub fn parse(flag: &str, version: GnuVersion) -> Option<Self> {
        let stem = flag.strip_suffix("-format")?;
        let (verdict, name) = [Verdict::No, Verdict::Possible, Verdict::Impossible, Verdict::Yes]
            .into_iter()
            .find_map(|verdict| Some((verdict, stem.strip_prefix(verdict.prefix())?)))?;
        Some(Self { format: Format::from_name(name, version)?, verdict })
    }

    /// The format flags among `flags` in GNU's order, one per format: the last one counts.
    pub fn all_in(flags: &Flags, version: GnuVersion) -> impl Iterator<Item = Self> + use<> {
        let mut found = smallvec::SmallVec::<[Self; 4]>::new();
        for flag in flags.iter().filter_map(|flag| Self::parse(flag, version)) {
            match found.binary_search_by_key(&flag.format, |known| known.format) {
                Ok(index) => found[index] = flag,
                Err(index) => found.insert(index, flag),
            }
        }
        found.into_iter()
    }
}

impl fmt::Display for FormatFlag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}-format", self.verdict.prefix(), self.format.name())
    }
}

/// The formats that `flags` declare, in GNU's order. The first one governs wrapping.
pub fn formats_of(flags: &Flags, version: GnuVersion) -> impl Iterator<Item = Format> + use<> {
    let positive = FormatFlag::all_in(flags, version).filter(|flag| flag.verdict.is_positive());
    positive.map(|flag| flag.format)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tidied(flags: &str, version: GnuVersion) -> Vec<String> {
        let flags = Flags(flags.split(' ').map(Into::into).collect());
        FormatFlag::all_in(&flags, version).map(|flag| flag.to_string()).collect()
    }

    #[test]
    fn flags_come_in_gnus_order_and_the_last_per_format_counts() {
        let flags = "php-format fuzzy c-format possible-sh-format no-c-format icu-format";
        let expected = ["no-c-format", "possible-sh-format", "php-format"];
        assert_eq!(tidied(flags, GnuVersion::V0_23), expected);
    }

    #[test]
    fn a_release_knows_only_its_own_formats() {
        assert!(tidied("c++-format", GnuVersion::V0_21).is_empty());
        assert_eq!(tidied("c++-format", GnuVersion::V0_23), ["c++-format"]);
    }
}
