//! What the name of a prop, key, variable or function says about the strings that it gets.
//!
//! The last word of a name decides: `confirmText` holds text, and `textColor` does not.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

const CAPTIONS: &str = "alt caption cta header heading headline label legend placeholder subheader \
    subheading subtitle tagline title tooltip";

const TEXTS: &str = "alert announcement answer badge banner benefit blurb body breadcrumb btn button \
    cancel children confirm confirmation content copy desc description detail dialog disclaimer empty \
    err error excerpt explanation failure fallback faq feature feedback flash footer greeting help \
    helper hint info instruction intro invalid issue loading message modal msg note notice \
    notification notifier notify ok pending phrase primary question quote reason required secondary \
    snack snackbar subject subtext success summary swal text tip toast toaster toastr warning";

/// Values that programs mostly read, though people may see them too.
const DATA: &str = "action address author category city code company country email link name \
    response result role sender state status type user username value";

const PROGRAM: &str = "accessor agent align anchor animation api area as authorization avatar \
    background border class classname cmd color colour command component cookie css currency cursor \
    d display encoding endpoint env event family field file filename font for format gradient hash \
    height host hotkey href icon id image img index key keyshortcut keyword kind lang layout locale \
    logo margin mask method mode model mutation namespace padding path pattern placement position \
    prefix prompt query ref regex rel relevant route schema scope screen secret selector shadow \
    shortcut size slug sql src style sx target testid theme timezone to token transform transition \
    uri url variant version width zone";

/// Methods of zod, yup, joi, valibot and the like, which take the message for a rule.
const VALIDATORS: &str = "array boolean date datetime email gt gte int integer length lessThan lt lte \
    matches max maxLength min minLength moreThan negative nonEmpty nonempty nonnegative notOneOf \
    number oneOf positive refine regex required string typeError url uuid withMessage";

/// Functions that translate, or whose arguments name something.
const NAMING_CALLS: &str = "$t _ __ t tr translate i18n intl cn cva tv twMerge styled enum literal \
    emit on off once navigate format parse fetch createContext createAction createAsyncThunk \
    createElement matchMedia postMessage exec execSync execute";

const CALENDAR: &str = "January February March April May June July August September October November \
    December Monday Tuesday Wednesday Thursday Friday Saturday Sunday";

/// What reports to developers.
const INSTRUMENTATION: &str = "analytics amplitude bugsnag chalk captureException captureMessage \
    addBreadcrumb ga gtag logEvent logError mixpanel plausible posthog recordEvent sentry telemetry \
    track trackEvent umami winston";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    /// A short text, which may be a single word of any form.
    Caption,
    Text,
    Data,
    Program,
}

static PURPOSES: LazyLock<FxHashMap<&str, Purpose>> = LazyLock::new(|| {
    use Purpose::*;
    let lists = [(CAPTIONS, Caption), (TEXTS, Text), (DATA, Data), (PROGRAM, Program)];
    let rows =
        lists.map(|(list, purpose)| list.split_whitespace().map(move |word| (word, purpose)));
    rows.into_iter().flatten().collect()
});

impl Purpose {
    pub fn of(name: &str) -> Option<Self> {
        let words = words_of(name);
        let of_word = |word: &str| {
            let stems = [Some(word), word.strip_suffix('s'), word.strip_suffix("es")];
            stems.into_iter().flatten().find_map(|stem| PURPOSES.get(stem).copied())
        };
        match &words.iter().map(String::as_str).collect::<Vec<_>>()[..] {
            ["data" | "test", _, ..] | [.., "class", "name" | "names"] => Some(Self::Program),
            [.., "display" | "friendly" | "human", "name"] => Some(Self::Text),
            // `labelMap`, `messageByStatus`, `titleOf`
            [.., word, "map" | "list" | "of"] | [.., word, "by", _] => of_word(word),
            [first, .., last] if of_word(last).is_none() => {
                of_word(first).filter(|_| ["label", "title", "text", "message"].contains(first))
            }
            [.., last] => of_word(last),
            [] => None,
        }
    }

    pub fn is_text(self) -> bool {
        matches!(self, Self::Caption | Self::Text)
    }
}

/// The words of a name in any case, in lower case and without digits.
pub(in crate::scan) fn words_of(name: &str) -> Vec<String> {
    let (mut words, mut previous) = (Vec::<String>::new(), ' ');
    for character in name.chars() {
        let starts_word =
            !previous.is_alphabetic() || previous.is_lowercase() && character.is_uppercase();
        match words.last_mut().filter(|_| !starts_word) {
            _ if !character.is_alphabetic() => {}
            Some(word) => word.extend(character.to_lowercase()),
            None => words.push(character.to_lowercase().collect()),
        }
        previous = character;
    }
    words
}

fn lists(list: &str, name: &str) -> bool {
    list.split_whitespace().any(|word| word == name)
}

pub(super) fn is_validator(name: &str) -> bool {
    lists(VALIDATORS, name)
}

/// Whether `word` is a month or a day of the week, in full or in three letters.
pub(super) fn is_in_calendar(word: &str) -> bool {
    CALENDAR.split_whitespace().any(|name| name == word || &name[..3] == word)
}

pub(super) fn takes_names(function: &str) -> bool {
    lists(NAMING_CALLS, function)
}

pub(in crate::scan) fn is_instrumentation(name: &str) -> bool {
    INSTRUMENTATION.split_whitespace().any(|word| word.eq_ignore_ascii_case(name))
}
