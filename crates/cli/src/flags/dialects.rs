//! The flags that override the options of single dialects.

use potkit_extractor::dialects::InvalidPlaceholder;
use potkit_extractor::dialects::components::Component;
use potkit_extractor::dialects::formatjs::IdPattern;
use potkit_extractor::dialects::tags::Tag;
use potkit_project::config::extract::ExtractConfig;

// FormatJS's flags have the names that its own command gives them.
#[derive(Debug, Default, clap::Args)]
#[command(next_help_heading = "Dialects")]
pub struct DialectFlags {
    /// FormatJS: the id of a message that has none [default: [sha512:contenthash:base64:6]]
    #[arg(long, visible_alias = "id-interpolation-pattern", value_name = "PATTERN")]
    id_pattern: Option<IdPattern>,
    /// FormatJS: more functions that take a descriptor
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    additional_function_names: Vec<String>,
    /// FormatJS: more components that take the props of FormattedMessage
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    additional_component_names: Vec<String>,
    /// FormatJS: keep the white space of each text
    #[arg(long)]
    preserve_whitespace: bool,
    /// FormatJS: move plurals and selects outwards, so that each branch is a whole sentence
    #[arg(long)]
    flatten: bool,
    /// A component with the props `id`, `idPlural`, `context` and `comment`, or text as children
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    component: Vec<String>,
    /// A tag whose templates are messages, and what its first placeholder looks like: `msg`, `msg=%1`
    #[arg(long, value_name = "NAME[=PLACEHOLDER]", value_parser = tag)]
    tag: Vec<Tag>,
}

fn tag(spec: &str) -> Result<Tag, InvalidPlaceholder> {
    let (name, placeholder) = match spec.split_once('=') {
        Some((name, example)) => (name, example.parse()?),
        None => (spec, Default::default()),
    };
    Ok(Tag { name: name.to_owned(), placeholder })
}

impl DialectFlags {
    pub fn apply(&self, config: &mut ExtractConfig) {
        let formatjs = &mut config.formatjs;
        if let Some(pattern) = &self.id_pattern {
            formatjs.id_pattern = pattern.clone();
        }
        formatjs.functions.extend_from_slice(&self.additional_function_names);
        formatjs.components.extend_from_slice(&self.additional_component_names);
        formatjs.preserve_whitespace |= self.preserve_whitespace;
        formatjs.flatten |= self.flatten;
        let named = |name: &String| Component { name: name.clone(), ..Component::default() };
        // In front, since the first that fits a name decides.
        config.components.splice(..0, self.component.iter().map(named));
        config.tags.splice(..0, self.tag.iter().cloned());
    }
}
