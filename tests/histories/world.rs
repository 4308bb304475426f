//! A project on disk, beside a record of what people did to it.

use std::collections::{BTreeMap, BTreeSet};
use std::io::Write;

use potkit::merger::Versions;
use potkit::po::plural::PluralRule;
use potkit::po::{Entry, Status};
use potkit::project::files::{Changes, Content};
use potkit::project::merge_driver;
use potkit::project::syncing::Syncer;
use potkit::{Catalog, Project, SyncOptions};
use potkit_test_support::Sandbox;

use crate::app::App;
use crate::sources::{Edit, FILES, Sources};

const CATALOG: &str = "locales/pl.po";
const TWO_FORMS: &str = "nplurals=2; plural=(n != 1);";
const THREE_FORMS: &str = "nplurals=3; plural=(n==1 ? 0 : n>=2 && n<=4 ? 1 : 2);";
const NUMBERS: [u64; 3] = [1, 2, 5];

/// What a person last wrote for a message.
struct Work {
    forms: Vec<String>,
    /// Whether it has a form for each number under the catalog's rule.
    is_complete: bool,
}

pub struct World {
    disk: Sandbox,
    project: Project,
    watcher: Option<Syncer>,
    sources: Sources,
    work: BTreeMap<String, Work>,
    /// The messages that a sync has seen, and that have been in the sources at each one since.
    seen: BTreeSet<String>,
    /// The catalog after the last plain sync, where a branch starts.
    branch_point: String,
    translations_written: usize,
}

impl World {
    pub fn new(settings: &str) -> Self {
        let config = format!(
            "locales = ['pl']\ncompile = [{{ format = 'jed', output = 'pl.json' }}]\n{settings}"
        );
        let header =
            format!("msgid \"\"\nmsgstr \"Language: pl\\nPlural-Forms: {TWO_FORMS}\\n\"\n");
        let disk = Sandbox::with(&[("potkit.toml", &config), (CATALOG, &header)]);
        let project = Project::open(disk.root()).unwrap();
        let (work, seen, branch_point, translations_written) = Default::default();
        let sources = Sources::new();
        let mut world = Self {
            disk,
            project,
            watcher: None,
            sources,
            work,
            seen,
            branch_point,
            translations_written,
        };
        world.save_sources();
        world.sync(false);
        world
    }

    pub fn edit(&mut self, edit: &Edit) {
        self.sources.apply(edit);
        self.save_sources();
        if self.notify(&FILES) {
            self.assert_app_is_right();
        }
    }

    pub fn translate(&mut self, entry: usize) {
        let text = self.translated(&self.disk.read(CATALOG), entry);
        self.disk.write(CATALOG, &text);
        self.follow_catalog(&text);
    }

    pub fn return_slowly(&mut self, entry: usize, cut: usize, meanwhile: Option<Edit>) {
        let text = self.translated(&self.disk.read(CATALOG), entry);
        let (start, rest) = text.as_bytes().split_at(cut % text.len());
        let compiled = self.disk.read("pl.json");
        let mut file = std::fs::File::create(self.disk.path(CATALOG)).unwrap();
        file.write_all(start).unwrap();
        self.notify(&[CATALOG]);
        if let Some(edit) = &meanwhile {
            self.sources.apply(edit);
            self.save_sources();
            self.notify(&FILES);
        }
        // Other systems do not tell that a file is open, and there a piece may pass for all of it.
        assert!(!cfg!(target_os = "linux") || self.disk.read("pl.json") == compiled);
        file.write_all(rest).unwrap();
        drop(file);
        if meanwhile.is_none() {
            self.follow_catalog(&text);
        } else if self.notify(&[CATALOG]) {
            self.assert_app_is_right();
        }
    }

    pub fn merge_branch(&mut self, entry: usize) {
        let (base, ours) = (Catalog::parse(&self.branch_point).0, self.catalog());
        let chosen =
            entry.checked_rem(base.messages().count()).and_then(|at| base.messages().nth(at));
        let Some(chosen) = chosen else { return };
        // A conflict is for a person to resolve, and a purge has asked for the loss.
        let is_untouched =
            |it: &Entry| it.key() == chosen.key() && it.translations == chosen.translations;
        if !ours.entries.iter().any(is_untouched)
            || base.header().get("Plural-Forms") != ours.header().get("Plural-Forms")
        {
            return;
        }
        let theirs = self.translated(&self.branch_point.clone(), entry);
        self.disk.write("base.po", &self.branch_point);
        self.disk.write("theirs.po", theirs);
        let [base, ours, theirs] =
            ["base.po", CATALOG, "theirs.po"].map(|name| self.disk.path(name));
        let report =
            merge_driver::merge(Versions { base: &base, ours: &ours, theirs: &theirs }, &ours, 7)
                .unwrap();
        assert!(!report.diagnostics.has_errors(), "{:?}", report.diagnostics);
        self.follow_catalog(&self.disk.read(CATALOG));
    }

    pub fn change_rule(&mut self) {
        let text = self.disk.read(CATALOG).replace(TWO_FORMS, THREE_FORMS);
        self.work.values_mut().for_each(|work| work.is_complete &= work.forms.len() != 2);
        self.disk.write(CATALOG, &text);
        self.follow_catalog(&text);
    }

    pub fn sync(&mut self, purge: bool) {
        let mut options = SyncOptions::default();
        options.purge_obsolete = purge;
        let report = self.project.sync(&options).unwrap();
        assert!(!report.diagnostics.has_failed(), "{:?}", report.diagnostics);
        if (purge || self.project.config().merge.purge_obsolete) && self.sources.are_sound() {
            self.work.retain(|name, _| self.sources.has(name));
        }
        self.branch_point = self.disk.read(CATALOG);
        self.notify(&[CATALOG]);
        self.assert_app_is_right();
        let again = self.project.plan_sync(&options).unwrap();
        assert!(again.writes().is_empty(), "a second sync writes {:?}", again.writes()[0].path);
    }

    pub fn toggle_watch(&mut self) {
        if self.watcher.take().is_none() {
            self.watcher = Some(Syncer::new(self.project.clone(), SyncOptions::default()).unwrap());
            self.notify(&[]);
            self.assert_app_is_right();
        }
    }

    pub fn assert_nothing_is_lost(&self) {
        let text = self.disk.read(CATALOG);
        for form in self.work.values().flat_map(|work| &work.forms) {
            assert!(text.contains(form.as_str()), "{form:?} is gone from:\n{text}");
        }
    }

    fn assert_app_is_right(&mut self) {
        self.seen.retain(|name| self.sources.has(name));
        self.seen.extend(self.sources.visible().cloned());
        let (app, catalog) = (App::load(&self.disk.read("pl.json")), self.disk.read(CATALOG));
        for (name, work) in
            self.work.iter().filter(|(name, work)| work.is_complete && self.seen.contains(*name))
        {
            assert_eq!(app.shows(name, 1), Some(work.forms[0].as_str()), "in:\n{catalog}");
        }
        for (name, count) in
            app.translated().flat_map(|name| NUMBERS.map(|count| (name.clone(), count)))
        {
            let shown = app.shows(&name, count).unwrap();
            let is_for_it =
                shown.starts_with(&format!("{name}:")) && shown.contains(&format!(" n={count} "));
            assert!(is_for_it, "{name} shows {shown:?} for {count} in:\n{catalog}");
        }
        if self.watcher.is_some() && !self.project.config().merge.purge_obsolete {
            let plan = self.project.plan_sync(&SyncOptions::default()).unwrap();
            // A catalog that somebody else wrote last may wait for the next change of the sources.
            let stale =
                plan.writes().iter().find(|write| !matches!(write.content, Content::Edit { .. }));
            assert!(stale.is_none(), "a plain sync would write {:?}", stale.map(|it| &it.path));
        }
    }

    /// `text` with a new translation for one entry. Each form names its message and its numbers.
    fn translated(&mut self, text: &str, entry: usize) -> String {
        let mut catalog = Catalog::parse(text).0;
        let rule: PluralRule = catalog.plural_rule(None).unwrap();
        let live = catalog.entries.iter_mut().skip(1).filter(|entry| !entry.obsolete);
        let mut live: Vec<_> = live.collect();
        if let Some(index) = entry.checked_rem(live.len()) {
            let entry = &mut live[index];
            let name =
                entry.context.iter().map(|it| format!("{it}|")).collect::<String>() + &entry.id;
            self.translations_written += 1;
            let form = |form: usize| {
                let numbers =
                    NUMBERS.iter().filter(|&&n| entry.plural.is_none() || rule.form(n) == form);
                let numbers: String = numbers.map(|n| format!(" n={n} ")).collect();
                format!("{name}:{numbers}#{}.", self.translations_written)
            };
            let forms: Vec<_> =
                (0..if entry.plural.is_some() { rule.count() } else { 1 }).map(form).collect();
            entry.translations = forms.iter().map(Into::into).collect();
            entry.set_fuzzy(false);
            entry.previous = None;
            assert_eq!(entry.status(), Status::Translated);
            self.work.insert(name, Work { forms, is_complete: true });
        }
        catalog.to_text()
    }

    fn catalog(&self) -> Catalog {
        Catalog::parse(&self.disk.read(CATALOG)).0
    }

    fn save_sources(&self) {
        FILES
            .iter()
            .enumerate()
            .for_each(|(file, name)| self.disk.write(name, self.sources.text_of(file)));
    }

    fn follow_catalog(&mut self, text: &str) {
        if self.notify(&[CATALOG]) {
            assert_eq!(self.disk.read(CATALOG), text, "the watcher has answered with a write");
            self.assert_app_is_right();
        }
    }

    /// Returns whether there is a watcher.
    fn notify(&mut self, names: &[&str]) -> bool {
        let changes = Changes::At(names.iter().map(|name| self.disk.path(name)).collect());
        self.watcher.as_mut().map(|watcher| watcher.follow(&changes)).is_some()
    }
}
