//! A configuration in the making, and its text.

use toml_edit::Value;

/// What is empty is left to its default, and is not written.
#[derive(Debug, Clone, Default)]
pub struct Proposal {
    pub locales: Vec<String>,
    pub source_locale: Option<String>,
    pub include: Vec<String>,
    pub exclude: Vec<String>,
    pub dialects: Vec<String>,
    pub keywords: Vec<String>,
    pub ttag_modules: Vec<String>,
    pub discover: Vec<String>,
    pub numbered: bool,
    pub template: Option<String>,
    pub catalog: Option<String>,
    pub compendia: Vec<String>,
    pub format: Option<String>,
    pub output: Option<String>,
    /// The bundle that WordPress enqueues, which is built from all of `include`.
    pub bundle: Option<String>,
    /// What the user should know about these choices.
    pub notes: Vec<String>,
}

impl Proposal {
    pub fn to_toml(&self) -> String {
        let list = |items: &[String]| (!items.is_empty()).then(|| array(items));
        let text = |text: &Option<String>| text.as_deref().map(quoted);
        let parts = self
            .bundle
            .as_deref()
            .map(|bundle| format!("{{ {} = {} }}", quoted(bundle), array(&self.include)));
        let tables = [
            (
                "",
                vec![
                    ("locales", Some(array(&self.locales))),
                    ("source-locale", text(&self.source_locale)),
                ],
            ),
            (
                "[extract]\n",
                vec![
                    ("include", list(&self.include)),
                    ("exclude", list(&self.exclude)),
                    ("template", text(&self.template)),
                    ("dialects", list(&self.dialects)),
                    ("keywords", list(&self.keywords)),
                    ("ttag-modules", list(&self.ttag_modules)),
                    ("discover", list(&self.discover)),
                    ("numbered", self.numbered.then(|| "true".to_owned())),
                ],
            ),
            (
                "[merge]\n",
                vec![("catalog", text(&self.catalog)), ("compendia", list(&self.compendia))],
            ),
            (
                "[[compile]]\n",
                vec![
                    ("format", text(&self.format)),
                    ("output", text(&self.output)),
                    ("parts", parts),
                ],
            ),
        ];
        let written = tables.into_iter().filter_map(|(title, keys)| {
            let lines =
                keys.into_iter().filter_map(|(key, value)| Some(format!("{key} = {}\n", value?)));
            let lines: String = lines.collect();
            (!lines.is_empty()).then(|| format!("{title}{lines}"))
        });
        written.collect::<Vec<_>>().join("\n")
    }
}

fn quoted(text: &str) -> String {
    Value::from(text).to_string()
}

/// On one line if it fits, or else filled into lines.
fn array(items: &[String]) -> String {
    const WIDTH: usize = 80;
    let items: Vec<String> = items.iter().map(|item| quoted(item)).collect();
    let one_line = items.join(", ");
    if one_line.len() <= WIDTH {
        return format!("[{one_line}]");
    }
    let mut lines = vec![String::new()];
    for item in items {
        match lines.last_mut() {
            Some(line) if line.is_empty() || line.len() + item.len() < WIDTH => {
                *line += &format!(" {item},")
            }
            _ => lines.push(format!(" {item},")),
        }
    }
    format!("[\n {}\n]", lines.join("\n "))
}
