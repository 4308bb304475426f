//! potkit writes the bytes that `formatjs extract` writes.

use potkit_test_support::{Sandbox, node_modules, program, run};

const FORMS: &str = r#"
defineMessages({
  plain: {defaultMessage: 'Größe 😀'},
  spaces: {defaultMessage: '  two \n\t words\u00a0\u0085\ufeff ', description: ' kept \n as is '},
  object: {defaultMessage: 'Open door', description: {z: 'y', a: 1, half: 0.5, on: true}},
  joined: {id: 'joined', defaultMessage: 'a' + `b`, description: ''},
  empty: {id: 'empty', defaultMessage: ''},
} as const);
defineMessage({id: 'tagged', defaultMessage: dedent`a
  b`});
props.intl?.formatMessage({'id': '😀', defaultMessage: '"\\\u0001'});
this.$t({id: '\uffee', defaultMessage: 'last but one'});
$formatMessage({id: '10', defaultMessage: 'first'}); $t({id: '10', defaultMessage: 'second'});
formatMessage({id: '9'});
tr({defaultMessage: 'Own function'});
const view = <>
  <FormattedMessage defaultMessage="a &amp; b\n" description={{where: 'menu'}} />
  <FormattedMessage {...rest} defaultMessage={'In {braces}'} description="one
    two" />
  <Own defaultMessage="Own component" />
</>;
"#;

/// Texts that take each branch of flattening and of its quoting.
const ICU: [&str; 11] = [
    "You have {n, plural, one {# cat} other {# cats}}!",
    "It's {x,number,::currency/EUR  compact-short} '{a}' a'' '<b>' <br/> # {t,time,short}",
    "# {n,plural,offset:1 other{# it's '#' {g,select,z{z #} other{o}}} =1{a} one{b}} <b>x</b>'",
    "{a, select, b {x} other {y} a {z}}",
    "a {n,plural,one{# x} other{# y}} b {m,selectordinal,one{#st} other{#th}}",
    "a < b {x} '}' {y}'s '' '{'{z}'}'",
    "{n,plural,=10{a} =2{b} other{<i>#</i>}} {g,select,other{c}}",
    "{n,plural,other{# {m,plural,other{#}}}}",
    "{g,select,other{c}} {n,plural,other{#}} {k,plural,other{<i>#</i>}} {h,select,other{d}}",
    "a''#{n,plural,other{# {m,plural,other{#}}}} {g,select,other{c}}",
    "l''{g,select,other{a'}}''b",
];

#[track_caller]
fn compare(source: &str, our_flags: &[&str], their_flags: &[&str]) {
    let (Some(node), Some(packages)) = (program("node"), node_modules()) else { return };
    let sandbox = Sandbox::with(&[("src/door.view.tsx", source)]);
    let mut command = sandbox.command(node);
    command.arg(packages.join("@formatjs/cli/bin/formatjs")).args(["extract", "src/door.view.tsx"]);
    let theirs = run(command.args(their_flags), b"").succeeds();
    assert!(!theirs.json().as_object().unwrap().is_empty(), "{}", theirs.stderr);
    let ours = sandbox.potkit(&[&["extract", "src"], our_flags].concat()).succeeds();
    assert_eq!(ours.stdout, theirs.stdout, "{their_flags:?}");
}

#[track_caller]
fn compare_flags(source: &str, flags: &[&str]) {
    compare(source, &[flags, &["--format", "formatjs"]].concat(), flags);
}

#[test]
fn every_form_gives_the_same_file() {
    compare_flags(FORMS, &[]);
}

#[test]
fn the_flags_give_the_same_file() {
    let names = ["--additional-function-names", "tr", "--additional-component-names", "Own"];
    compare_flags(FORMS, &[&names[..], &["--preserve-whitespace"]].concat());
}

#[test]
fn each_formatter_gives_the_same_file() {
    for name in ["simple", "crowdin", "lokalise", "smartling", "transifex"] {
        compare(FORMS, &["--format", &format!("formatjs-{name}")], &["--format", name]);
    }
}

#[test]
fn id_patterns_give_the_same_ids() {
    let pattern = "[path][folder].[name].[ext]-[hash:5]-[SHA1:contenthash:7]-[sha224:hash:base62:99]\
        -[sha256:contenthash:hex:8]-[sha384:hash:base64url:99]-[sha512:contenthash:base64:99]";
    compare_flags(FORMS, &["--id-interpolation-pattern", pattern]);
}

#[test]
fn flattening_gives_the_same_texts_and_ids() {
    let source = ICU.map(|text| format!("$t({{defaultMessage: {text:?}}});"));
    compare_flags(&source.join("\n"), &["--flatten"]);
}
