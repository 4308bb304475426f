//! Reads the values of flags as `potkit.toml` reads those of keys.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use potkit_project::{Project, Result, locales};
use serde::de::{DeserializeOwned, IntoDeserializer, value};

/// One of `names`.
pub fn one_of<T>(names: impl IntoIterator<Item = &'static str>) -> impl TypedValueParser<Value = T>
where
    T: DeserializeOwned + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(names)
        .try_map(|name| T::deserialize(IntoDeserializer::<value::Error>::into_deserializer(name)))
}

pub fn locale(name: &str) -> Result<String, String> {
    let valid = locales::validate(name).map(|_| name.to_owned());
    valid.map_err(|error| format!("{}; {}", error.message, error.help.unwrap_or_default()))
}

/// The project of the working directory. A command that is given `paths` works without one too.
pub fn project_for<T>(paths: &[T]) -> Result<Option<Project>> {
    if paths.is_empty() { Project::open(".").map(Some) } else { Project::find(".") }
}

/// For a flag that chooses, unlike one that adds to its key.
pub(super) fn override_list<T: Clone>(key: &mut Vec<T>, flag: &[T]) {
    if !flag.is_empty() {
        *key = flag.to_vec();
    }
}
