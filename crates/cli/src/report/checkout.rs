//! Paths as GitHub wants them: from the root of the repository, wherever the command ran.

use std::path::{Path, PathBuf};

use potkit_project::files;

pub(super) struct Checkout {
    /// None outside GitHub Actions.
    root: Option<PathBuf>,
}

impl Checkout {
    pub fn find() -> Self {
        let root = std::env::var_os("GITHUB_WORKSPACE").map(|workspace| {
            let (workspace, here) =
                (files::absolute(Path::new(&workspace)), files::absolute(Path::new(".")));
            // With `path:`, the checkout is a folder of the workspace. A submodule's `.git` is a file.
            let mut inside = here.ancestors().take_while(|folder| folder.starts_with(&workspace));
            inside.find(|folder| folder.join(".git").is_dir()).unwrap_or(&workspace).to_owned()
        });
        Self { root }
    }

    /// `file` starts in the working directory.
    pub fn path_of(&self, file: &str) -> String {
        let Some(root) = &self.root else { return file.to_owned() };
        files::display(&files::relative_to(Path::new(file), root))
    }
}
