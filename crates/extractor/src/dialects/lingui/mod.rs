//! Lingui 5 and 6: the macros, such as `` t`…` `` and `<Trans>`, and the calls of the runtime.
//!
//! ```
//! use potkit_extractor::{Extractor, Options};
//!
//! let source = "import {Trans} from '@lingui/react/macro'; <Trans>Hi <b>{user.name}</b></Trans>";
//! let file = Extractor::new(Options::default()).extract("hi.jsx", source);
//! assert_eq!(file.occurrences[0].id, "Hi <0>{0}</0>");
//! ```

mod directives;
mod fields;
mod jsx;
mod macros;
mod names;
mod options;
mod runtime;
mod text;

use super::{Dialect, DialectName, Found, Setup, SourceFile};
use crate::syntax::Kind;
use crate::trigger::Trigger;
pub(crate) use fields::Use;
use names::Names;
pub use options::Options;

/// What the names of all of Lingui's packages start with.
const SCOPE: &str = "@lingui/";

struct Lingui {
    options: Options,
    /// Whether `i18n._` is Lingui's even in a file that imports nothing from Lingui.
    is_named: bool,
}

pub(super) fn build(setup: &Setup) -> Option<impl Dialect + use<>> {
    let options = setup.settings.lingui.clone().unwrap_or_default();
    Some(Lingui { options, is_named: setup.names(DialectName::Lingui) })
}

impl Dialect for Lingui {
    fn triggers(&self) -> Vec<Trigger> {
        let packages = self.options.core_packages.iter().chain(&self.options.jsx_packages);
        let packages = packages.flatten().cloned().chain([SCOPE.to_owned()]).map(Trigger::Text);
        packages.chain(self.is_named.then(|| Trigger::Word("i18n".to_owned()))).collect()
    }

    fn extract(&self, file: &SourceFile<'_>, found: &mut Found) {
        let names = Names::of(file.tree, &self.options);
        let is_imported = || {
            let mut modules = file.tree.nodes_of(Kind::Import).filter_map(|it| it.module_name());
            !names.is_empty() || modules.any(|module| module.starts_with(SCOPE))
        };
        if self.is_named || is_imported() {
            macros::extract(file.tree, &names, &self.options, found);
            runtime::extract(file.tree, &names, &self.options, found);
        }
    }
}
