//! Makes up uses of Lingui's macros, and texts for its parser, from a seed.

/// Each `@name@` in a production stands for one of that name.
#[rustfmt::skip]
const GRAMMAR: &[(&str, &[&str])] = &[
    ("use", &[
        "t@template@", "msg@template@", "t(i18n)@template@", "tr@template@", "@choice@",
        "t({@fields@message: @message@})", "defineMessage({\nmessage: @message@,\n@fields@})",
        "tr({id: 'id.@unique@', @fields@message: @message@})", "t({id: 'bare.@word@'})",
        "<Trans@props@>@word@@content@</Trans>", "<Trans@props@>\n  @content@@word@@content@\n</Trans>",
        "<Trans id=\"jsx.@unique@\">@word@@content@</Trans>", "@jsx_choice@",
        "i18n._('call.@unique@', {0: @expression@}, {@fields@message: '@word@ {0}'})",
        "this.i18n.t({id: 'object.@unique@', @fields@})", "/*i18n*/ {id: 'marked.@unique@', message: '@word@'}",
        "<Runtime id=\"runtime.@unique@\" message=\"@word@\"@props@/>", "i18n._(msg@template@)",
        "\n// lingui-set context=\"@word@\"\nt@template@", "\n/* lingui-reset */\nt@template@",
    ]),
    ("word", &["Open", "open", "Äpfel", "a b", "10 up", "2 up", "_x", "#", "😀", "日本", "(y)", "it’s"]),
    ("fields", &["", "", "context: '@word@', ", "comment: '@word@', ", "comment: `@word@\n  more`, context: `k`, "]),
    ("props", &["", "", " context=\"@word@\"", " comment={'@word@'}", "\n  comment=\"a &amp; b\""]),
    ("message", &["'@word@'", "\"@word@\\n\\\"@word@\\\"\\t\"", "@template@", "@choice@"]),
    ("template", &["`@word@`", "`@word@ ${@value@}`", "`${@value@}@word@\n  ${@value@}\\n`", "`\\n@word@\\u00e4 \\` ${@choice@}`"]),
    ("value", &["name", "@expression@", "@expression@", "ph({who: u.name})", "{count}", "(n)", "x as T", "y!", "w satisfies T", "c ? t`yes` : t`no`"]),
    ("expression", &["u.name", "a[0]", "f(\n  1,  2)", "(a.b as C)", "U.z!", "n + 1"]),
    ("choice", &[
        "plural(@value@, {one: @case@, other: @case@})", "plural(n, {0: @case@, offset: 1, '=2': @case@, other: @case@})",
        "select(@value@, {male: @case@, 'f': @case@, other: @case@})", "selectOrdinal(n, {one: '#st', other: @case@})",
    ]),
    ("case", &["'@word@'", "'# @word@'", "@template@", "@expression@", "name", "select(g, {other: `@word@`})"]),
    ("content", &["", "@child@", "@child@@child@", "@child@@child@@child@"]),
    ("child", &[
        "@word@", " ", "  ", "\n    ", "\t", " &amp; ", "&nbsp;", "{' '}", "{\"\\n\"}", "{/* c */}", "{@value@}", "{`a ${@value@}`}",
        "<br/>", "<i></i>", "<a href={url}>@content@</a>", "{<b>@word@</b>}", "{c && <b/>}", "<Trans>@word@</Trans>",
        "<img alt={t`@word@`}/>", "@jsx_choice@",
    ]),
    ("jsx_choice", &[
        "<Plural value={@value@} one=@jsx_case@ other=@jsx_case@/>",
        "<Plural _0=@jsx_case@\n offset=\"1\" value={a.length} other=@jsx_case@/>",
        "<Select value={g} _male=@jsx_case@ other=@jsx_case@/>", "<SelectOrdinal value={n} _1=\"first\" other=@jsx_case@/>",
    ]),
    ("jsx_case", &["\"# @word@\"", "\"a &amp; b\"", "{'@word@'}", "{`@word@ ${@expression@}`}", "{<b>@word@</b>}", "{<Trans>@word@ {u.age}</Trans>}", "{name}"]),
    ("text", &["@piece@", "@piece@@piece@", "@piece@@piece@@piece@@piece@"]),
    ("piece", &[
        "@word@", " ", "'", "''", "#", "{", "}", "'{", "'#", "}'", "<0>", "{n}", "{ n }", "{a b}", "{a.b}", "{n, number}",
        "{n, number, @text@}", "{d, date, ::@skeleton@}", "{n, @word@}", "{n, plural, @cases@}", "{n,selectordinal,@cases@}",
        "{n, plural, offset:1 @cases@}", "{g, select, @cases@}", "{n, plural, one {@text@} other {@text@}}",
    ]),
    ("cases", &["", "@selector@ {@text@}", "@selector@{@text@} @selector@ {@text@}"]),
    ("selector", &["one", "other", "few", "=0", "=12", "male", "7"]),
    ("skeleton", &["yMMMd", "yyMMdd", "EEEEjmz", "Hms", "GGGGyLLLL", "Q", "y-M", "hK"]),
];

pub struct Generator {
    state: u64,
    count: usize,
}

impl Generator {
    /// `LINGUI_SEED` gives other uses than those of every run.
    pub fn new() -> Self {
        let seed = std::env::var("LINGUI_SEED").map_or(1, |seed| seed.parse().unwrap());
        Self { state: seed, count: 0 }
    }

    pub fn make(&mut self, name: &str) -> String {
        self.count += 1;
        if name == "unique" {
            return self.count.to_string();
        }
        let (_, productions) = GRAMMAR.iter().find(|(known, _)| *known == name).unwrap();
        self.state = self.state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        let parts = productions[(self.state >> 33) as usize % productions.len()].split('@');
        parts
            .enumerate()
            .map(|(at, it)| if at % 2 == 0 { it.to_owned() } else { self.make(it) })
            .collect()
    }
}
