//! Syncs again whenever a source, a catalog or `potkit.toml` changes.

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use super::options::SyncOptions;
use super::summary::SyncSummary;
use super::syncer::Syncer;
use crate::error::{Error, Result};
use crate::files::{Changes, FolderWatcher, WatchList, absolute};
use crate::project::Project;
use crate::report::Report;

/// What happens while a project is watched.
#[derive(Debug)]
#[non_exhaustive]
pub enum WatchEvent {
    /// Everything was synced: at the start, or after `potkit.toml` changed.
    Started(Report<SyncSummary>),
    /// What a change affects was synced, in this much time.
    Followed(Report<SyncSummary>, Duration),
    /// `potkit.toml` cannot be used. Nothing is synced until it changes again.
    BrokenConfiguration(Error),
}

impl Project {
    /// Keeps the project in sync until `on_event` breaks. Only an error in the first configuration,
    /// or of the system's notifications, ends it earlier.
    pub fn watch(
        &self,
        options: &SyncOptions,
        mut on_event: impl FnMut(WatchEvent) -> ControlFlow<()>,
    ) -> Result {
        let mut watcher = FolderWatcher::new(options.poll)?;
        let mut syncer = Syncer::new(self.clone(), options.clone())?;
        while syncer.until_configuration_changes(&mut watcher, &mut on_event)?.is_continue() {
            syncer = loop {
                match Self::load(self.root.clone())
                    .and_then(|new| Syncer::new(new, options.clone()))
                {
                    Ok(syncer) => break syncer,
                    Err(error) => {
                        if on_event(WatchEvent::BrokenConfiguration(error)).is_break() {
                            return Ok(());
                        }
                    }
                }
                while !watcher.wait()?.touches(&absolute(&self.config_path())) {}
            };
        }
        Ok(())
    }
}

impl Syncer {
    fn until_configuration_changes(
        &mut self,
        watcher: &mut FolderWatcher,
        on_event: &mut impl FnMut(WatchEvent) -> ControlFlow<()>,
    ) -> Result<ControlFlow<()>> {
        // Watching starts first, so that no edit falls between reading and watching.
        self.watch_folders(watcher)?;
        let mut event = self.follow(&Changes::Anywhere).map(WatchEvent::Started);
        while event.is_none_or(|event| on_event(event).is_continue()) {
            self.rest();
            let changes = watcher.wait()?;
            let started = Instant::now();
            if changes.touches(&absolute(&self.project.config_path()))
                && !self.project.is_as_on_disk()
            {
                return Ok(ControlFlow::Continue(()));
            }
            if changes.may_add_folders() {
                self.watch_folders(watcher)?;
            }
            event =
                self.follow(&changes).map(|report| WatchEvent::Followed(report, started.elapsed()));
        }
        Ok(ControlFlow::Break(()))
    }

    fn watch_folders(&self, watcher: &mut FolderWatcher) -> Result {
        let mut list = WatchList::new(absolute(&self.project.root));
        for file in self
            .catalog_paths()
            .chain(self.domains.iter().flat_map(|state| state.extraction.joined()))
            .chain([self.project.config_path()])
        {
            list.add_file(&absolute(&file));
        }
        for extraction in self.domains.iter().map(|state| &state.extraction) {
            if let Some(pattern) = extraction.i18next.as_ref().and_then(|it| it.pattern()) {
                pattern.watch(&mut list);
            }
            extraction.modules.files_read().iter().for_each(|file| list.add_file(file));
            for base in extraction.bases() {
                list.add_file(base);
                list.add_tree(base, &|folder| extraction.concerns(folder));
            }
        }
        watcher.watch(list)
    }
}
