//! Reads the extractor's `Settings` from among the other keys of `[extract]`.
//!
//! serde's `flatten` would buffer them, and an error would lose its place in the file.

use std::fmt;

use potkit_extractor::Settings;
use serde::de::value::{MapAccessDeserializer, StrDeserializer};
use serde::de::{DeserializeSeed, Error, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};

use super::ExtractConfig;

impl<'de> Deserialize<'de> for ExtractConfig {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Table)
    }
}

struct Table;

impl<'de> Visitor<'de> for Table {
    type Value = ExtractConfig;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a table")
    }

    fn visit_map<M: MapAccess<'de>>(self, map: M) -> Result<ExtractConfig, M::Error> {
        let mut keys = OwnKeys { map, settings: Settings::default() };
        // This is the derived function, which `remote = "Self"` keeps apart from the trait's.
        let config = ExtractConfig::deserialize(MapAccessDeserializer::new(&mut keys))?;
        Ok(ExtractConfig { settings: keys.settings, ..config })
    }
}

/// Passes on the entries of `map`, except those that `settings` takes.
struct OwnKeys<M> {
    map: M,
    settings: Settings,
}

impl<'de, M: MapAccess<'de>> MapAccess<'de> for OwnKeys<M> {
    type Error = M::Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        mut seed: S,
    ) -> Result<Option<S::Value>, M::Error> {
        loop {
            match self.map.next_key_seed(KeySeed(seed))? {
                None => return Ok(None),
                Some(Key::Own(field)) => return Ok(Some(field)),
                Some(Key::OfSettings(key, unused)) => {
                    self.settings.read_key(&key, &mut self.map)?;
                    seed = unused;
                }
            }
        }
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, M::Error> {
        self.map.next_value_seed(seed)
    }
}

/// Sorts a key while it is being read, so that an unknown one is reported where it stands.
struct KeySeed<S>(S);

enum Key<Field, Seed> {
    Own(Field),
    OfSettings(String, Seed),
}

impl<'de, S: DeserializeSeed<'de>> DeserializeSeed<'de> for KeySeed<S> {
    type Value = Key<S::Value, S>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        let key = String::deserialize(deserializer)?;
        if Settings::keys().any(|known| known == key) {
            return Ok(Key::OfSettings(key, self.0));
        }
        let field = self.0.deserialize(StrDeserializer::<serde::de::value::Error>::new(&key));
        field.map(Key::Own).map_err(|unknown| {
            let more: String = Settings::keys().map(|key| format!(", `{key}`")).collect();
            D::Error::custom(format!("{unknown}{more}"))
        })
    }
}
