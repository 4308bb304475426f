//! Each way of watching. Linux can stand in for the others, since notify emulates a tree there.

use std::fs;

use super::*;

struct Project {
    folder: tempfile::TempDir,
    watcher: FolderWatcher,
}

impl Project {
    fn new(source: Source) -> Self {
        let watcher = FolderWatcher { source, list: WatchList::default() };
        let mut project = Self { folder: tempfile::tempdir().unwrap(), watcher };
        for file in
            ["app/src/ui/a.js", "app/src/node_modules/b.js", "app/i18n/po/de.po", "lib/x/c.js"]
        {
            project.write(file);
        }
        project.watch(&["app/src", "lib"]);
        project
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn write(&self, name: &str) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, fs::read_to_string(&path).unwrap_or_default() + "x").unwrap();
    }

    fn watch(&mut self, trees: &[&str]) {
        let mut list = WatchList::new(self.path("app"));
        list.add_file(&self.path("app/i18n/po/de.po"));
        for tree in trees {
            list.add_tree(&self.path(tree), &|folder| !folder.ends_with("node_modules"));
        }
        self.watcher.watch(list).unwrap();
    }

    /// Everything that is reported until `name` is.
    #[track_caller]
    fn changes_until(&mut self, name: &str) -> Vec<PathBuf> {
        let (mut seen, deadline) = (Vec::new(), Instant::now() + Duration::from_secs(60));
        while !seen.contains(&self.path(name)) {
            match self.watcher.next(Some(deadline)).unwrap() {
                Some(Changes::At(paths)) => seen.extend(paths),
                other => panic!("{other:?} instead of {name}, after {seen:?}"),
            }
        }
        seen
    }

    fn watch_count(&self) -> usize {
        let Source::Notified(notified) = &self.watcher.source else { unreachable!() };
        notified.watches.len()
    }
}

fn notified(reach: Reach) -> Project {
    Project::new(Source::Notified(Notified::new(reach).unwrap()))
}

fn each_way() -> [Project; 3] {
    [
        notified(Reach::Folder),
        notified(Reach::Tree),
        Project::new(Source::Polled(Polled::default())),
    ]
}

#[test]
fn only_changes_in_listed_folders_are_reported() {
    for mut project in each_way() {
        project.watch(&["app/src"]);
        for file in ["app/src/node_modules/b.js", "lib/x/c.js", "app/src/ui/a.js"] {
            project.write(file);
        }
        let file = project.path("app/src/ui/a.js");
        assert!(project.changes_until("app/src/ui/a.js").iter().all(|path| *path == file));
    }
}

#[test]
fn a_renamed_folder_is_watched_under_its_new_name() {
    for mut project in each_way() {
        fs::rename(project.path("app/src/ui"), project.path("app/src/views")).unwrap();
        project.changes_until("app/src/views");
        project.watch(&["app/src", "lib"]);
        for file in ["app/src/views/a.js", "lib/x/c.js"] {
            project.write(file);
            project.changes_until(file);
        }
    }
}

#[test]
fn a_folder_of_catalogs_that_comes_back_is_noticed() {
    for mut project in each_way() {
        fs::remove_dir_all(project.path("app/i18n/po")).unwrap();
        project.changes_until("app/i18n/po");
        project.write("app/src/ui/a.js");
        project.changes_until("app/src/ui/a.js");
        project.write("app/i18n/po/de.po");
        project.changes_until("app/i18n/po");
    }
}

#[cfg(unix)]
#[test]
fn a_change_behind_a_link_has_the_name_of_the_link() {
    for mut project in each_way() {
        project.write("elsewhere/de.po");
        fs::remove_file(project.path("app/i18n/po/de.po")).unwrap();
        for (target, link) in
            [("lib/x", "app/src/linked"), ("elsewhere/de.po", "app/i18n/po/de.po")]
        {
            std::os::unix::fs::symlink(project.path(target), project.path(link)).unwrap();
        }
        project.watch(&["app/src"]);
        project.write("lib/x/c.js");
        project.changes_until("app/src/linked/c.js");
        project.write("elsewhere/de.po");
        project.changes_until("app/i18n/po/de.po");
    }
}

#[test]
fn a_tree_takes_one_watch_and_watches_that_are_not_needed_end() {
    let (mut folders, mut trees) = (notified(Reach::Folder), notified(Reach::Tree));
    assert_eq!((folders.watch_count(), trees.watch_count()), (7, 2));
    folders.watch(&[]);
    trees.watch(&[]);
    assert_eq!((folders.watch_count(), trees.watch_count()), (3, 1));
}
