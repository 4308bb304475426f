//! Turns the `[scan]` table into a scanner.

use std::fmt::Display;
use std::path::Path;

use ignore::gitignore::{Gitignore, GitignoreBuilder};
use potkit_extractor::dialects::ttag::Ttag;
use potkit_extractor::syntax::Language;
use potkit_rewriter::{Rules, ScanOptions, Scanner};

use crate::config::BadValue;
use crate::config::scan::ScanConfig;
use crate::error::Result;
use crate::settings::Settings;

/// What the full rules skip too, unless `skip` is set: its strings read like text, but are no part of an app.
const TOOLING: [&str; 10] = [
    "/*.config.*",
    "*.gen.*",
    "*.generated.*",
    "*.min.js",
    "__fixtures__",
    "cypress",
    "e2e",
    "mocks",
    "/test",
    "/tests",
];

/// A scanner, and the files that it is not for.
pub struct Scanning {
    pub scanner: Scanner,
    skip: Gitignore,
}

impl Scanning {
    /// Whether the source called `name` is no script, or one that `skip` names, such as a test.
    pub fn skips(&self, name: &str) -> bool {
        name != "stdin" && Language::from_path(name).is_none() || self.is_named_by_skip(name)
    }

    /// Whether `skip` names the source called `name`, or a folder above it.
    pub fn is_named_by_skip(&self, name: &str) -> bool {
        let parts = Path::new(name).ancestors().filter(|part| !part.as_os_str().is_empty());
        let is_named = |(part, level): (&Path, u32)| self.skip.matched(part, level > 0).is_ignore();
        parts.zip(0..).any(is_named)
    }
}

impl Settings<'_> {
    /// The scanner, if text is to be wrapped at build time.
    pub(crate) fn wrapping(&self) -> Result<Option<Scanning>> {
        self.scan.wrap.then(|| self.scanning()).transpose()
    }

    pub(crate) fn scanning(&self) -> Result<Scanning> {
        let ScanConfig { mut skip, attributes, pattern, module, .. } = self.scan.clone();
        let (module, rules) = (module.unwrap_or_else(|| "ttag".to_owned()), self.scan.rules());
        if rules == Rules::Full && skip == ScanConfig::default().skip {
            skip.extend(TOOLING.map(str::to_owned));
        }
        let bad = |key, what, value: &str, reason: &dyn Display| {
            self.blame(BadValue::invalid(key, what, value, reason))
        };
        let extract = self.extract_options()?;
        if !Ttag::new(extract.ttag.clone()).is_module(&module) {
            return Err(bad(
                "module",
                "module",
                &module,
                &"it must be ttag, or one of `ttag-modules`",
            ));
        }
        let parsed = (!pattern.is_empty()).then(|| pattern.parse()).transpose();
        let pattern =
            parsed.map_err(|error| bad("pattern", "regular expression", &pattern, &error))?;
        let mut skipped = GitignoreBuilder::new("");
        for line in &skip {
            skipped.add_line(None, line).map_err(|error| bad("skip", "pattern", line, &error))?;
        }
        let skip =
            skipped.build().map_err(|error| bad("skip", "pattern", &skip.join(", "), &error))?;
        Ok(Scanning {
            scanner: Scanner::with_extractor(
                self.reporting_extractor()?,
                ScanOptions { extract, attributes, pattern, module },
            )
            .with_rules(rules),
            skip,
        })
    }
}
