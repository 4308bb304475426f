//! Runs one command line through each installed GNU gettext and through potkit, and compares.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::sync::OnceLock;

pub use potkit_test_support::proptest_config;
use potkit_test_support::{Gnu, Run, Sandbox, gnu_installs, potkit_path, run};

/// The releases of GNU gettext to compare with.
pub fn installs() -> &'static [Gnu] {
    static INSTALLS: OnceLock<Vec<Gnu>> = OnceLock::new();
    INSTALLS.get_or_init(gnu_installs)
}

/// The files and surroundings that a command line runs in.
#[derive(Debug, Clone, Default)]
pub struct Case {
    files: Vec<(String, Vec<u8>)>,
    stdin: Vec<u8>,
    environment: Vec<(String, String)>,
    compares_stderr: bool,
    masked_lines: Vec<String>,
}

/// What a command did.
#[derive(Debug)]
pub struct Outcome {
    pub run: Run,
    /// Every file in the folder afterwards.
    pub files: BTreeMap<String, Vec<u8>>,
}

impl Case {
    pub fn with(files: &[(&str, &str)]) -> Self {
        files.iter().fold(Self::default(), |case, (name, content)| case.file(name, content))
    }

    pub fn file(mut self, name: &str, content: impl AsRef<[u8]>) -> Self {
        self.files.push((name.to_owned(), content.as_ref().to_vec()));
        self
    }

    pub fn stdin(mut self, content: impl AsRef<[u8]>) -> Self {
        self.stdin = content.as_ref().to_vec();
        self
    }

    pub fn env(mut self, name: &str, value: &str) -> Self {
        self.environment.push((name.to_owned(), value.to_owned()));
        self
    }

    /// Compares standard error too.
    pub fn and_stderr(mut self) -> Self {
        self.compares_stderr = true;
        self
    }

    /// Does not compare what follows `mark` on a line, such as `POT-Creation-Date: `.
    pub fn masking(mut self, mark: &str) -> Self {
        self.masked_lines.push(mark.to_owned());
        self
    }

    /// Asserts that potkit's exit status, standard output and files are those of every installed
    /// GNU release. `line` is the command and its arguments, separated by blanks.
    #[track_caller]
    pub fn same(&self, line: &str) {
        self.same_args(&line.split_whitespace().collect::<Vec<_>>());
    }

    /// Like [`same`](Self::same), for arguments that are already separated.
    #[track_caller]
    pub fn same_args(&self, arguments: &[&str]) {
        for gnu in installs() {
            self.same_as(gnu, arguments);
        }
    }

    /// Like [`same_args`](Self::same_args), for one release. Returns what potkit did.
    #[track_caller]
    pub fn same_as(&self, gnu: &Gnu, arguments: &[&str]) -> Outcome {
        let (theirs, ours) = (self.gnu(gnu, arguments), self.potkit(gnu.version, arguments));
        let context = format!(
            "`{}` against GNU {}\nGNU said: {}\npotkit said: {}",
            arguments.join(" "),
            gnu.version,
            theirs.run.stderr,
            ours.run.stderr
        );
        assert_eq!(theirs.run.code, ours.run.code, "exit status of {context}");
        self.compare("stdout", &theirs.run.stdout_bytes, &ours.run.stdout_bytes, &context);
        let names = |outcome: &Outcome| outcome.files.keys().cloned().collect::<Vec<_>>();
        assert_eq!(names(&theirs), names(&ours), "files after {context}");
        for (name, content) in &theirs.files {
            self.compare(name, content, &ours.files[name], &context);
        }
        if self.compares_stderr {
            let said = without_folders(&theirs.run.stderr, arguments[0]);
            self.compare("stderr", said.as_bytes(), ours.run.stderr.as_bytes(), &context);
        }
        ours
    }

    /// Runs potkit alone, matching the release `version`.
    pub fn potkit(&self, version: &str, arguments: &[&str]) -> Outcome {
        if version == Gnu::DEFAULT_VERSION {
            // Without the variable, so that it is the default mode that is compared.
            return self.execute(&potkit_path(), arguments);
        }
        self.clone().env("POTKIT_GNU_VERSION", version).execute(&potkit_path(), arguments)
    }

    /// Runs GNU's program alone.
    pub fn gnu(&self, gnu: &Gnu, arguments: &[&str]) -> Outcome {
        self.execute(&gnu.folder.join(arguments[0]), &arguments[1..])
    }

    fn execute(&self, program: &Path, arguments: &[&str]) -> Outcome {
        let sandbox = Sandbox::with(&[]);
        self.files.iter().for_each(|(name, content)| sandbox.write(name, content));
        let mut command = sandbox.command(program);
        let run = run(command.args(arguments).envs(self.environment.clone()), &self.stdin);
        let mut files = BTreeMap::new();
        collect_files(sandbox.root(), "", &mut files);
        Outcome { run, files }
    }

    #[track_caller]
    fn compare(&self, what: &str, theirs: &[u8], ours: &[u8], context: &str) {
        if theirs == ours {
            return;
        }
        let (theirs, ours) = (self.lines(theirs), self.lines(ours));
        let Some(at) = (0..theirs.len().max(ours.len())).find(|&n| theirs.get(n) != ours.get(n))
        else {
            return;
        };
        let around = |lines: &[&[u8]]| {
            let shown = lines.iter().skip(at.saturating_sub(4)).take(9);
            shown.map(|line| format!("  {}\n", String::from_utf8_lossy(line))).collect::<String>()
        };
        let (line, theirs, ours) = (at + 1, around(&theirs), around(&ours));
        panic!("{what} differs at line {line} for {context}\nGNU:\n{theirs}potkit:\n{ours}");
    }

    fn lines<'a>(&self, bytes: &'a [u8]) -> Vec<&'a [u8]> {
        let unmasked = |line: &'a [u8]| {
            let marks = self.masked_lines.iter().map(String::as_bytes);
            let ends = marks.filter_map(|mark| {
                Some(line.windows(mark.len()).position(|window| window == mark)? + mark.len())
            });
            &line[..ends.min().unwrap_or(line.len())]
        };
        bytes.split(|&byte| byte == b'\n').map(unmasked).collect()
    }
}

/// GNU names itself by the path that it was called with.
fn without_folders(said: &str, program: &str) -> String {
    let mut said = said.to_owned();
    while let Some(end) = said.find(&format!("/{program}")) {
        let start = said[..end].rfind([' ', '\n', '\'']).map_or(0, |before| before + 1);
        said.replace_range(start..=end, "");
    }
    said
}

fn collect_files(folder: &Path, prefix: &str, into: &mut BTreeMap<String, Vec<u8>>) {
    for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let name = format!("{prefix}{}", entry.file_name().display());
        if entry.path().is_dir() {
            collect_files(&entry.path(), &format!("{name}/"), into);
        } else {
            into.insert(name, fs::read(entry.path()).unwrap());
        }
    }
}
