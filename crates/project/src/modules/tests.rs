use std::fs;
use std::path::Path;

use crate::bundling::{TransformOptions, Transformer};
use crate::extraction::Extraction;
use crate::progress::OnProgress;
use crate::{Project, Settings};

const USES: &str = "import {say} from '@/i18n'; say`Plum`;";
const TSCONFIG: &str = r#"{"compilerOptions": {"paths": {"@/*": ["./lib/*"]}}}"#;

/// Each edit, and whether the template in [`USES`] is a message after it.
const EDITS: [(&str, &str, bool); 5] = [
    ("lib/i18n.js", "export {t as say} from 'ttag';", false),
    ("tsconfig.json", TSCONFIG, true),
    ("lib/i18n.js", "export const say = String.raw;", false),
    ("lib/i18n.ts", "export {jt as say} from 'ttag';", true),
    ("tsconfig.json", "{}", false),
];

fn project_in(root: &Path) -> Project {
    for folder in ["src", "lib"] {
        fs::create_dir(root.join(folder)).unwrap();
    }
    fs::write(root.join("src/a.js"), USES).unwrap();
    fs::write(root.join("potkit.toml"), "extract.include = ['src']").unwrap();
    Project::open(root).unwrap()
}

#[test]
fn a_refresh_follows_the_modules_that_a_source_imports() {
    let folder = tempfile::tempdir().unwrap();
    let project = project_in(folder.path());
    let mut extraction = Extraction::new(&Settings::new(Some(&project), None).unwrap()).unwrap();
    extraction.read_all(&OnProgress::default());
    for (name, text, is_message) in EDITS {
        let path = folder.path().join(name);
        fs::write(&path, text).unwrap();
        if extraction.concerns(&path) {
            extraction.refresh(&[path]);
        }
        assert_eq!(extraction.template(None).unwrap().uses, usize::from(is_message), "{text}");
    }
}

#[test]
fn a_build_follows_them_and_names_them_as_inputs() {
    let folder = tempfile::tempdir().unwrap();
    project_in(folder.path());
    let options = TransformOptions { locale: Some("default".into()), ..Default::default() };
    let mut transformer = Transformer::new(folder.path(), &options);
    for (name, text, is_message) in EDITS {
        let path = folder.path().join(name);
        fs::write(&path, text).unwrap();
        let module = transformer.transform(&folder.path().join("src/a.js"), USES).summary;
        assert_eq!(module.code.is_some(), is_message, "{text}");
        assert!(!is_message || module.inputs.contains(&path), "{text}");
    }
}
