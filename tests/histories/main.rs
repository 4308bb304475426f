//! Plays random histories of a project, and checks after every step what its users would see.
//!
//! `PROPTEST_CASES=20000 cargo test --test histories` plays more of them.

mod app;
mod sources;
mod world;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use sources::Edit;
use world::World;

#[derive(Debug, Clone)]
enum Step {
    Edit(Edit),
    /// A person translates one entry of the catalog.
    Translate(usize),
    /// The same, but the file arrives in two pieces, and a source may be saved between them.
    ReturnSlowly {
        entry: usize,
        cut: usize,
        meanwhile: Option<Edit>,
    },
    /// A branch that left at the last sync has translated an entry, and is merged.
    MergeBranch(usize),
    ChangeRule,
    Sync {
        purge: bool,
    },
    /// Starts `--watch`, or ends it.
    ToggleWatch,
}

fn edit() -> impl Strategy<Value = Edit> {
    let pick = || 0..64usize;
    prop_oneof![
        4 => (pick(), pick()).prop_map(|(text, file)| Edit::Add { text, file }),
        3 => pick().prop_map(Edit::Reword),
        3 => Just(Edit::Undo),
        2 => pick().prop_map(Edit::Delete),
        2 => (pick(), pick()).prop_map(|(message, file)| Edit::Move { message, file }),
        1 => pick().prop_map(Edit::Break),
        2 => Just(Edit::Mend),
    ]
}

fn step() -> impl Strategy<Value = Step> {
    let slowly = (0..64usize, 0..2000usize, prop::option::of(edit()));
    prop_oneof![
        16 => edit().prop_map(Step::Edit),
        10 => (0..64usize).prop_map(Step::Translate),
        2 => slowly.prop_map(|(entry, cut, meanwhile)| Step::ReturnSlowly { entry, cut, meanwhile }),
        2 => (0..64usize).prop_map(Step::MergeBranch),
        1 => Just(Step::ChangeRule),
        8 => prop::bool::weighted(0.15).prop_map(|purge| Step::Sync { purge }),
        3 => Just(Step::ToggleWatch),
    ]
}

fn settings() -> impl Strategy<Value = &'static str> {
    prop::sample::select(vec![
        "",
        "merge.purge-obsolete = true",
        "extract.location = 'never'",
        "merge = { retire = 'own', keep-habits = true }",
        "merge.retire = 'own'\nextract.location = 'never'",
    ])
}

fn config() -> ProptestConfig {
    let asked = std::env::var("PROPTEST_CASES").ok().and_then(|count| count.parse().ok());
    let (cases, rng_seed) = (asked.unwrap_or(40), RngSeed::Fixed(1));
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn no_history_loses_or_garbles_a_translation(
        settings in settings(),
        steps in prop::collection::vec(step(), 1..40),
    ) {
        let mut world = World::new(settings);
        for step in steps {
            match step {
                Step::Edit(edit) => world.edit(&edit),
                Step::Translate(entry) => world.translate(entry),
                Step::ReturnSlowly { entry, cut, meanwhile } => world.return_slowly(entry, cut, meanwhile),
                Step::MergeBranch(entry) => world.merge_branch(entry),
                Step::ChangeRule => world.change_rule(),
                Step::Sync { purge } => world.sync(purge),
                Step::ToggleWatch => world.toggle_watch(),
            }
            world.assert_nothing_is_lost();
        }
    }
}
