//! What the app shows with the compiled file.

use potkit::po::plural::PluralRule;
use serde_json::Value;

pub struct App(Value);

impl App {
    /// `json` is in Jed's format.
    pub fn load(json: &str) -> Self {
        Self(serde_json::from_str::<Value>(json).unwrap()["locale_data"]["messages"].take())
    }

    /// The messages that have a translation, each as `id` or `context|id`.
    pub fn translated(&self) -> impl Iterator<Item = String> {
        self.0
            .as_object()
            .unwrap()
            .keys()
            .filter(|key| !key.is_empty())
            .map(|key| key.replace('\u{4}', "|"))
    }

    pub fn shows(&self, name: &str, count: u64) -> Option<&str> {
        let rule = PluralRule::parse(self.0[""]["plural_forms"].as_str().unwrap()).unwrap();
        let form = if name.contains("%d") { rule.form(count) } else { 0 };
        self.0[name.replace('|', "\u{4}")][form].as_str()
    }
}
