//! The flags that override the `[extract.html]` table.

use potkit_extractor::markup::{InvalidSelector, Rule, Selector};
use potkit_project::config::extract::ExtractConfig;

use super::values::override_list;

// The flags that say what is a message in HTML.
#[derive(Debug, Default, clap::Args)]
#[command(next_help_heading = "HTML")]
pub struct HtmlFlags {
    /// Read the scripts and event handlers of .html files too
    #[arg(long)]
    html: bool,
    /// Elements whose content is a message: `translate, [data-i18n]`
    #[arg(long, value_name = "SELECTOR")]
    html_element: Vec<Selector>,
    /// An attribute whose value is a message: `title`, `input.search@placeholder`
    #[arg(long, value_name = "[SELECTOR@]NAME", value_parser = attribute)]
    html_attribute: Vec<Rule>,
    /// The attribute that holds the plural of such a message
    #[arg(long, value_name = "NAME")]
    html_plural: Option<String>,
    /// The attribute that holds its context
    #[arg(long, value_name = "NAME")]
    html_context: Option<String>,
    /// The attribute that holds its comment for translators
    #[arg(long, value_name = "NAME")]
    html_comment: Option<String>,
    /// Look for such messages in the strings and templates of scripts too
    #[arg(long)]
    html_in_strings: bool,
}

fn attribute(spec: &str) -> Result<Rule, InvalidSelector> {
    let (selector, name) = spec.rsplit_once('@').unwrap_or(("*", spec));
    // This refuses what is no name of an attribute.
    format!("[{name}]").parse::<Selector>()?;
    Ok(Rule { attribute: Some(name.to_owned()), ..Rule::new(selector.parse()?) })
}

impl HtmlFlags {
    pub fn apply(&self, config: &mut ExtractConfig) {
        let elements = self.html_element.iter().cloned().map(Rule::new);
        let rules: Vec<_> = elements.chain(self.html_attribute.iter().cloned()).collect();
        if self.html || self.html_in_strings || !rules.is_empty() {
            config.html.get_or_insert_default();
        }
        let Some(html) = &mut config.html else { return };
        override_list(&mut html.messages, &rules);
        html.in_strings |= self.html_in_strings;
        for rule in &mut html.messages {
            rule.plural = self.html_plural.clone().or(rule.plural.take());
            rule.context = self.html_context.clone().or(rule.context.take());
            rule.comment = self.html_comment.clone().or(rule.comment.take());
        }
    }
}
