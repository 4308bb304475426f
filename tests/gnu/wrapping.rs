//! Line breaks in every script, compared with GNU's.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::catalogs::{header, quote};
use crate::harness::{Case, installs, proptest_config};

/// Pieces of text in each script, separated by `|`.
const SCRIPTS: &[&str] = &[
    "the|wrapped|e.g.|naïve|x|Straße|co\u{AD}op|e\u{301}|«|»|„|“|”|’|…|—|–|\u{2010}|\u{A0}|¿|€|°|´",
    "перевод|и|строки|Ї|№|«|»|—|т.д.|\u{202F}",
    "翻訳|文|ー|ょ|カタカナ|ｶﾅ|。|、|「|」|（|）|！|：|“|”|・|々|\u{3000}|￥|％|한국어|가|\u{1100}|\u{1161}|\u{11A8}|\u{3099}|𠀀",
    "การแปล|ข้อความ|ๆ|฿|\u{200B}|๑๒|ແປ|ខ្មែរ|។|་|བོད",
    "ترجمة|النَّص|،|؟|٪|١٢|\u{200C}|\u{200F}|\u{600}|תרגום|ש|־|-",
    "अनुवाद|क्षि|।|१२|\u{200D}|ि|தமிழ்|\u{25CC}|ᬅ|\u{1B44}|᭐|ᯀ|\u{1BF2}|\u{11003}",
    "😀|👍|🏽|👩\u{200D}💻|🇩|🇪|🇺🇦|☝|❤\u{FE0F}|1\u{FE0F}\u{20E3}|\u{200D}|⏩|🩷|\u{2060}|\u{2028}|\u{85}|\u{FFFC}",
];
const ASCII: &str =
    " | | | | |  |a|Z|7|42|.|,|:|;|!|?|-|/|(|)|[|]|{|}|<|>|'|\"|\\|$|+|%|&|\t|\n|\u{1}";
const DIRECTIVES: &str = "%s|% d|%-5.2f|%1$s|%(a b)s|%%|%y|{0}|{a.b!r:>5}|{{|${x}|%1|%L2|%<PRIu64>";
const FLAGS: &[&str] = &[
    "fuzzy",
    "no-wrap",
    "c-format",
    "javascript-format",
    "python-format",
    "python-brace-format",
    "php-format",
    "sh-format",
    "qt-format",
    "kde-format",
    "no-c-format, php-format, python-format",
];

fn text(extra: &str) -> impl Strategy<Value = String> + use<> {
    let pieces = |list: &str| select(list.split('|').map(String::from).collect::<Vec<_>>());
    vec(prop_oneof![pieces(ASCII), pieces(extra)], 1..50).prop_map(|pieces| pieces.concat())
}

/// One entry for each text, which takes turns at being live, previous and obsolete.
fn catalog_of(charset: &str, flag: &str, texts: &[String]) -> String {
    let entries = texts.iter().enumerate().map(|(n, text)| match (n % 4, quote(text)) {
        (0, text) => format!(
            "\n#, {flag}\n#| msgid {text}\nmsgid \"{n}\"\nmsgid_plural \"\"\nmsgstr[0] {text}\n"
        ),
        (1, text) => format!("\n#, {flag}\n#~ msgid \"{n}\"\n#~ msgstr {text}\n"),
        (_, text) => format!("\n#, {flag}\nmsgid \"{n}\"\nmsgstr {text}\n"),
    });
    header(charset) + &entries.collect::<String>()
}

fn layout() -> impl Strategy<Value = String> {
    let style = select(&["", "", "", "-i", "-E"][..]);
    (prop_oneof![20..30, Just(79)], style).prop_map(|(width, style)| format!("-w{width} {style}"))
}

proptest! {
    #![proptest_config(proptest_config(8))]

    #[test]
    fn every_script_wraps_as_with_gnu(
        texts in SCRIPTS.iter().map(|script| vec(text(script), 1..30)).collect::<Vec<_>>(),
        layout in layout(),
    ) {
        let catalog = catalog_of("UTF-8", "fuzzy", &texts.concat());
        Case::default().stdin(catalog).same(&format!("msgcat - {layout}"));
    }

    #[test]
    fn mixed_scripts_wrap_as_with_gnu(
        texts in vec(text(&SCRIPTS.join("|")), 1..100),
        layout in layout(),
    ) {
        let catalog = catalog_of("UTF-8", "fuzzy", &texts);
        Case::default().stdin(catalog).same(&format!("msgcat - {layout}"));
    }

    #[test]
    fn directives_stay_whole(texts in vec(text(DIRECTIVES), 1..40), layout in layout()) {
        let domain = |flag| format!("domain \"{flag}\"\n{}", catalog_of("UTF-8", flag, &texts));
        let catalog: String = FLAGS.iter().copied().map(domain).collect();
        Case::default().stdin(catalog).same(&format!("msgcat - {layout}"));
    }

    #[test]
    fn an_odd_charset_name_wraps_as_with_gnu(
        texts in vec(text("é|да|文|😀"), 1..30),
        layout in layout(),
    ) {
        for charset in ["utf8", "UTF-8;"] {
            let case = Case::default().stdin(catalog_of(charset, "fuzzy", &texts));
            case.same(&format!("msgattrib {layout}"));
        }
    }

    #[test]
    fn older_charsets_wrap_as_with_gnu(
        texts in vec(text("表|能|功|文|。|「|」|α|§|°|×|“|”"), 1..30),
        layout in layout(),
    ) {
        for charset in ["EUC-JP", "CP932", "GBK", "GB18030", "BIG5", "EUC-KR"] {
            let case = Case::default().stdin(catalog_of("UTF-8", "fuzzy", &texts));
            case.same(&format!("msgcat - -t {charset} {layout}"));
        }
    }
}

/// Each character stands between neighbours that tell its class, and then fills a line. The quick
/// run takes a sample; with `PROPTEST_CASES` set, it takes all of the planes in use.
#[test]
fn every_character_wraps_as_with_gnu() {
    let step = if std::env::var_os("PROPTEST_CASES").is_some() { 1 } else { 211 };
    let codes = (0x80..0x20000).chain((0x20000..0x40000).step_by(97)).chain(0xE0000..0xE0200);
    let characters: Vec<char> = codes.step_by(step).filter_map(char::from_u32).collect();
    // A piece that overflows the line shows whether a break may follow it.
    let filler = "a".repeat(18);
    let contexts =
        ["a_a", "文_文", "a _ a", "$_%", "1_1", "a-_(", "a/_ ー", "ש_a", "文_“文", "☝_🏽"];
    for characters in characters.chunks(4096) {
        let texts = characters.iter().map(|&character| {
            let probes = contexts
                .map(|it| format!("{filler}{}{filler}\n", it.replace('_', &character.to_string())));
            format!("{}{} a a a a a a a a a a a", probes.concat(), character.to_string().repeat(2))
        });
        let catalog = catalog_of("UTF-8", "fuzzy", &texts.collect::<Vec<_>>());
        Case::default().stdin(catalog).same("msgcat - -w20");
    }
}

#[test]
fn the_release_decides_whether_a_dotted_name_is_broken() {
    let text =
        "Set the two values in the configuration file, first of all storage.remote.token and more.";
    let case = Case::default().stdin(format!("msgid \"a\"\nmsgstr \"{text}\"\n"));
    for (version, last_line) in
        [("0.21", "\"token and more.\""), ("0.23", "\"storage.remote.token and more.\"")]
    {
        let written = case.potkit(version, &["msgcat", "-"]).run.succeeds().stdout;
        assert_eq!(written.lines().last(), Some(last_line));
    }
    installs().iter().for_each(|gnu| drop(case.same_as(gnu, &["msgcat", "-"])));
}
