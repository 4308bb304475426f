//! `sync --watch`: runs the pipeline again for what has changed.

use std::path::PathBuf;
use std::time::Instant;

use super::{Pipeline, Summary, SyncOptions};
use crate::diagnostic::{Located, Outcome};
use crate::files::{Changes, FolderWatcher, absolute};
use crate::project::Project;
use crate::report::Spinner;
use crate::session::Session;

/// Watches until the process is ended. Only an error in the first configuration, or of the watcher
/// itself, ends it earlier.
pub fn watch(mut project: Project, options: &SyncOptions, session: &mut Session) -> Outcome {
    // Saving a catalog waits for the disk, and spare threads keep the cores busy meanwhile.
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let _ = rayon::ThreadPoolBuilder::new().num_threads(cores + 2).build_global();
    let mut watcher = FolderWatcher::new()?;
    let mut pipeline = Pipeline::new(&project, options)?;
    loop {
        Round { pipeline, watcher: &mut watcher, shown: Vec::new() }
            .until_configuration_changes(session)?;
        let (root, path) = (project.root.clone(), absolute(&project.config_path()));
        project = loop {
            let loaded = Project::load(root.clone());
            match loaded.and_then(|new| Pipeline::new(&new, options).map(drop).map(|()| new)) {
                Ok(project) => break project,
                Err(error) => session.report([*error]),
            }
            session.say("Waiting for potkit.toml to be mended.");
            while !watcher.wait()?.touches(&path) {}
        };
        pipeline = Pipeline::new(&project, options)?;
    }
}

/// The life of one configuration.
struct Round<'a> {
    pipeline: Pipeline<'a>,
    watcher: &'a mut FolderWatcher,
    /// The diagnostics of the last update, which are not repeated while they last.
    shown: Vec<Located>,
}

impl Round<'_> {
    fn until_configuration_changes(mut self, session: &mut Session) -> Outcome {
        let project = self.pipeline.project;
        self.pipeline.memory.is_on = true;
        let catalogs = self.catalog_paths();
        // Watching starts first, so that no edit falls between reading and watching.
        self.watch_folders(&catalogs)?;
        let summary = self.pipeline.run(session);
        self.show_new_diagnostics(session);
        self.pipeline.memory.parse_remembered();
        session.say(&summary.render("Watching for changes. Press Ctrl-C to stop."));
        loop {
            let changes = self.watcher.wait()?;
            let started = Instant::now();
            if changes.touches(&absolute(&project.config_path())) && !project.is_as_on_disk() {
                return Ok(());
            }
            if changes.may_add_folders() {
                self.watch_folders(&catalogs)?;
            }
            if let Some(summary) = self.follow(&changes, &catalogs, session) {
                let mended = self.show_new_diagnostics(session);
                let milliseconds = started.elapsed().as_millis();
                if !summary.changed.is_empty() {
                    session
                        .say(&format!("Wrote {} in {milliseconds} ms.", summary.changed_files()));
                } else if mended {
                    session.say("Everything is up to date.");
                }
                self.pipeline.memory.parse_remembered();
            }
        }
    }

    /// Updates what depends on `changes`, if anything does.
    fn follow(
        &mut self,
        changes: &Changes,
        catalogs: &[PathBuf],
        session: &mut Session,
    ) -> Option<Summary> {
        let pipeline = &mut self.pipeline;
        let is_edited =
            |path: &&PathBuf| changes.touches(&absolute(path)) && pipeline.memory.notice_edit(path);
        let mut concerned = catalogs.iter().filter(is_edited).count() > 0;
        let Changes::At(paths) = changes else { return Some(pipeline.run(session)) };
        for state in &mut pipeline.domains {
            let sources: Vec<_> =
                paths.iter().filter(|path| state.extraction.concerns(path)).cloned().collect();
            concerned |=
                !sources.is_empty() || !pipeline.project.template_path(state.domain).exists();
            state.extraction.refresh(&sources, &|_, _| {});
        }
        concerned.then(|| pipeline.update(&Spinner::new(true), session))
    }

    fn catalog_paths(&self) -> Vec<PathBuf> {
        let project = self.pipeline.project;
        let domains = self.pipeline.domains.iter().map(|state| state.domain);
        let paths = domains.flat_map(|domain| {
            domain.locales.iter().map(|locale| project.catalog_path(domain, locale))
        });
        paths.collect()
    }

    fn watch_folders(&mut self, catalogs: &[PathBuf]) -> Outcome {
        let Pipeline { project, domains, .. } = &self.pipeline;
        for file in catalogs.iter().chain([&project.config_path()]) {
            self.watcher.watch_file(&absolute(file))?;
        }
        for extraction in domains.iter().map(|state| &state.extraction) {
            for base in extraction.bases() {
                self.watcher.watch_file(base)?;
                self.watcher.watch_tree(base, &|folder| extraction.concerns(folder))?;
            }
        }
        Ok(())
    }

    /// Returns whether the last update had diagnostics, and this one has none.
    fn show_new_diagnostics(&mut self, session: &mut Session) -> bool {
        let diagnostics = session.take_diagnostics();
        // A diagnostic that has only moved to another line is not news.
        let is_known = |new: &Located| {
            self.shown.iter().any(|old| {
                (old.code, &old.file, &old.message) == (new.code, &new.file, &new.message)
            })
        };
        let news: Vec<_> =
            diagnostics.iter().filter(|diagnostic| !is_known(diagnostic)).cloned().collect();
        if !news.is_empty() {
            session.report(news);
            session.show_diagnostics();
        }
        let mended = diagnostics.is_empty() && !self.shown.is_empty();
        self.shown = diagnostics;
        mended
    }
}
