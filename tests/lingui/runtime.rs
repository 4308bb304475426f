//! What users see, with the real macros and the real runtime in production mode.

use potkit_test_support::node_modules;

use crate::app::{App, IMPORTS};

const SOURCE: &str = "
export const show = (n, name) => [
  plural(n, {one: '# file', other: '# files'}),
  t({message: 'Open', context: 'verb'}),
  t`Open`,
  <Trans>Ask <a>the <b>{name}</b></a></Trans>,
  t`Missing ${name}`,
  t({id: 'nav.home', message: 'Home'}),
];";

const SCRIPT: &str = "
process.env.NODE_ENV = 'production';
const fs = require('fs'), load = require('module').createRequire(process.argv[1] + '/');
const plugins = [load('@lingui/babel-plugin-lingui-macro').default];
const {code} = load('@babel/core').transformSync(fs.readFileSync('src/a.jsx', 'utf8'), {plugins, filename: 'a.jsx', parserOpts: {plugins: ['jsx']}});
const ts = load('typescript'), exported = {};
const {outputText} = ts.transpileModule(code, {fileName: 'a.jsx', compilerOptions: {module: 'commonjs', jsx: 'react-jsx'}});
new Function('require', 'exports', outputText)(load, exported);
const {i18n} = load('@lingui/core'), {I18nProvider} = load('@lingui/react');
for (const [locale, counts] of [['pl', [1, 2, 5, 22]], ['ar', [0, 1, 2, 3, 11, 100]]]) {
  i18n.loadAndActivate({locale, messages: require(`./locales/${locale}.js`).messages});
  const render = (part) => load('react-dom/server').renderToStaticMarkup(load('react').createElement(I18nProvider, {i18n}, part));
  console.log(counts.map((n) => exported.show(n)[0]).join('|'));
  console.log(exported.show(1, 'Ola').slice(1).map(render).join('|'));
}";

#[test]
fn the_runtime_shows_plurals_contexts_tags_and_missing_translations() {
    let Some(app) = App::new(6, "locales: ['en', 'pl', 'ar'], compileNamespace: 'cjs'") else {
        return;
    };
    app.files.write("src/a.jsx", [IMPORTS, SOURCE].concat());
    app.potkit("init");
    let files = "{n, plural, one {# file} other {# files}}";
    app.translate(
        "pl",
        files,
        "{n, plural, one {# plik} few {# pliki} many {# plików} other {# pliku}}",
    );
    let arabic =
        "{n, plural, zero {لا ملفات} one {ملف} two {ملفان} few {ملفات} many {ملفًا} other {مئة ملف}}";
    app.translate("ar", files, arabic);
    app.translate("pl", "Open", "Otwarte");
    app.translate("pl", "Open", "Otwórz");
    app.translate("pl", "Ask <0>the <1>{name}</1></0>", "<0><1>{name}</1> wie</0>, zapytaj");
    app.potkit("sync");
    app.potkit("check");
    assert_eq!(
        app.node(&["-e", SCRIPT, node_modules().unwrap().to_str().unwrap()]).stdout,
        "1 plik|2 pliki|5 plików|22 pliki\n\
         Otwórz|Otwarte|<a><b>Ola</b> wie</a>, zapytaj|Missing Ola|Home\n\
         لا ملفات|ملف|ملفان|ملفات|ملفًا|مئة ملف\n\
         Open|Open|Ask <a>the <b>Ola</b></a>|Missing Ola|Home\n"
    );
}
