//! A configuration in the making, with the evidence for it.

use std::fmt;
use std::sync::Arc;

use serde_json::{Map, Value};

use super::evidence::Root;
use super::leftovers::Leftovers;
use super::toml_text;
use crate::error::Result;
use crate::files::Guard;
use crate::project::Project;
use crate::report::Diagnostics;

/// What `potkit.toml` is going to say. A key is named by its path, as in `extract.include`.
#[derive(Debug, Clone, Default)]
pub struct Proposal {
    keys: Map<String, Value>,
    /// What was chosen, and why.
    pub choices: Vec<Choice>,
    /// The entries of the catalogs that the extraction does not find.
    pub leftovers: Vec<Leftovers>,
    /// What the user has to know or do besides.
    pub notes: Vec<String>,
    /// What is done between writing `potkit.toml` and the first sync, in order.
    pub preparations: Vec<Preparation>,
}

/// One thing that `init` decided.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Choice {
    /// What it is about, in a word or two: `Catalogs`, `Output`.
    pub topic: &'static str,
    /// What was chosen.
    pub value: String,
    /// What in the project speaks for it.
    pub evidence: String,
}

type Work = dyn Fn(&Project, &Guard, &mut Diagnostics) -> Result<Option<String>> + Send + Sync;

/// Work on the files of a project that its first sync depends on.
#[derive(Clone)]
pub struct Preparation {
    /// What a dry run says in its place, after "Would first ".
    pub description: String,
    /// Does the work, and returns a sentence on what it did, if anything.
    pub run: Arc<Work>,
}

impl fmt::Debug for Preparation {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("Preparation").field(&self.description).finish()
    }
}

impl Proposal {
    /// Sets a key. Null and an empty list leave it to its default.
    pub fn set(&mut self, key: &str, value: impl Into<Value>) {
        *self.slot(key) = value.into();
    }

    /// Adds to a list what it does not have yet. An object becomes a table such as `[[compile]]`.
    pub fn push(&mut self, key: &str, item: impl Into<Value>) {
        let item = item.into();
        match self.slot(key) {
            Value::Array(items) if items.contains(&item) => {}
            Value::Array(items) => items.push(item),
            other => *other = Value::Array(vec![item]),
        }
    }

    pub fn get(&self, key: &str) -> Option<&Value> {
        let mut path = key.split('.');
        let first = self.keys.get(path.next()?)?;
        path.try_fold(first, |table, name| table.get(name)).filter(|value| !value.is_null())
    }

    pub fn text(&self, key: &str) -> Option<&str> {
        self.get(key)?.as_str()
    }

    pub fn list(&self, key: &str) -> Vec<String> {
        let items = self.get(key).and_then(Value::as_array).into_iter().flatten();
        items.filter_map(Value::as_str).map(str::to_owned).collect()
    }

    /// Takes a key out.
    pub fn take(&mut self, key: &str) -> Value {
        self.slot(key).take()
    }

    /// Adds a line to the report: `Catalogs  po/{locale}.po  43 files`.
    pub fn explain(&mut self, topic: &'static str, value: impl ToString, evidence: impl ToString) {
        let (value, evidence) = (value.to_string(), evidence.to_string());
        self.choices.push(Choice { topic, value, evidence });
    }

    /// Asks for `run` to be called once `potkit.toml` is written, before the first sync.
    pub fn prepare(
        &mut self,
        description: impl ToString,
        run: impl Fn(&Project, &Guard, &mut Diagnostics) -> Result<Option<String>>
        + Send
        + Sync
        + 'static,
    ) {
        self.preparations
            .push(Preparation { description: description.to_string(), run: Arc::new(run) });
    }

    pub fn to_toml(&self) -> String {
        toml_text::write(&self.keys)
    }

    /// The project as it would be.
    pub fn project(&self, root: Root<'_>) -> Result<Project> {
        Project::from_text(root.0.into(), self.to_toml())
    }

    fn slot(&mut self, key: &str) -> &mut Value {
        let (first, rest) = key.split_once('.').unwrap_or((key, ""));
        let top = self.keys.entry(first).or_insert(Value::Null);
        rest.split_terminator('.').fold(top, |table, name| &mut table[name])
    }
}
