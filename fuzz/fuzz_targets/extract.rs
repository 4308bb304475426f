//! Deep or broken sources of any kind give messages and located warnings, and never a crash.
//!
//! The input is a recipe: each step adds a fragment up to 4,096 times, or some text as it is.

#![no_main]

use std::sync::LazyLock;

use potkit_extractor::dialects::DialectName;
use potkit_extractor::{Extractor, Options};

const NAMES: [&str; 7] = ["a.js", "a.ts", "a.tsx", "a.vue", "a.svelte", "a.astro", "a.html"];

/// Separated by `¦`.
const FRAGMENTS: &str = "(¦)¦[¦]¦{¦}¦<¦>¦</¦/>¦`¦${¦'¦\"¦/¦/*¦*/¦//¦\n¦\\¦<!--¦-->¦,¦;¦:¦?¦.¦...¦=¦=>¦!¦+¦**¦|¦&&¦@¦#¦ ¦é¦\u{2028}¦\
    a¦1¦f(¦{a:¦a=¦a=>¦a?b:¦a<¦A<1,¦<a>¦</a>¦<a b={¦`${¦(')',¦/`/¦if(a)¦else ¦do ¦for(;;)¦new ¦await ¦yield ¦typeof ¦async ¦\
    class ¦extends ¦function ¦let ¦type T=¦keyof ¦infer ¦a is ¦namespace ¦export ¦declare ¦import ¦as ¦in ¦\
    _('a')¦t`a${b}`¦c('a').¦ngettext(msgid`a`,¦import {t,c} from 'ttag';¦formatMessage({id:'a',¦/* translators: a */¦\
    <template>¦</template>¦<script>¦</script>¦<p translate>¦<translate ¦ :translate-context=\"¦ v-for=\"a in ¦{{¦}}¦\
    'a'|translate¦gettextCatalog.getString(¦{#each a as ¦{/each}¦---\n¦&amp;¦<table>¦<>¦</>";

const MAX_BYTES: usize = 48 << 10;

static EXTRACTOR: LazyLock<Extractor> = LazyLock::new(|| {
    Extractor::new(Options { dialects: DialectName::ALL.to_vec(), ..Options::default() })
});

fn source_from(mut recipe: &[u8]) -> String {
    let fragments: Vec<_> = FRAGMENTS.split('¦').collect();
    let (mut source, mut unit) = (String::new(), String::new());
    while let [choice, amount, rest @ ..] = recipe {
        recipe = rest;
        match fragments.get(usize::from(*choice)) {
            Some(fragment) => unit += fragment,
            None => {
                let (text, rest) = recipe.split_at(recipe.len().min(usize::from(choice % 16)));
                unit += &String::from_utf8_lossy(text);
                recipe = rest;
            }
        }
        // A small amount joins the fragment to the next, so that both are repeated.
        if let Some(amount) = amount.checked_sub(64) {
            let times = 1 << (amount / 2).saturating_sub(83);
            source += &unit.repeat(times.min((MAX_BYTES - source.len()) / unit.len().max(1)));
            unit.clear();
        }
    }
    source + "\n_('last')"
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [kind, recipe @ ..] = input else { return };
    let (name, source) = (NAMES[usize::from(*kind) % NAMES.len()], source_from(recipe));
    // With a stack this small, the parser gets one of just the size that its bound asks for.
    let file = std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(256 << 10);
        thread.spawn_scoped(scope, || EXTRACTOR.extract(name, &source)).unwrap().join().unwrap()
    });
    let warnings = file.diagnostics.iter().filter_map(|warning| warning.span);
    for span in file.occurrences.iter().map(|message| message.span).chain(warnings) {
        assert!(source.get(span.range()).is_some(), "{span:?} is no part of {name}");
    }
    assert!(!file.incomplete || !file.diagnostics.is_empty(), "{name} is incomplete in silence");
});
