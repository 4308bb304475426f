//! Finds the calls of keywords in one file.

use std::ops::Range;

use potkit_po_model::directive::{Format, Verdict};
use rustc_hash::FxHashMap;

use super::arguments::{Argument, Reading};
use super::comments::Remarks;
use super::lexer::{Bracket, Lexer, Literal, Token, is_word_byte};
use super::{ArgumentFlag, Options, regions};
use crate::dialects::calls::Keyword;
use crate::syntax::{Language, Parser, Tree};
use crate::trigger::{Trigger, Triggers};

/// One use of a message, for a [`Template`](super::Template).
#[derive(Debug, Clone, Default)]
pub struct Call {
    pub(super) context: Option<String>,
    pub(super) id: String,
    pub(super) plural: Option<String>,
    pub(super) line: u32,
    pub(super) remarks: Remarks,
    pub(super) keyword_comments: Vec<String>,
    /// What `--flag` says about the id and about the plural.
    pub(super) formats: [Option<Verdict>; 2],
}

/// What one file holds.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct FileCalls {
    /// The calls, in the order in which they end.
    pub calls: Vec<Call>,
    /// Warnings, each with its line.
    pub warnings: Vec<(u32, String)>,
}

/// What the options say about the functions whose names end in one word.
#[derive(Default)]
struct Callee {
    keywords: Vec<Keyword>,
    flags: Vec<ArgumentFlag>,
    tags: Vec<String>,
}

/// Finds calls in source texts. One scanner serves any number of files and threads.
pub struct Scanner<'o> {
    options: &'o Options,
    callees: FxHashMap<String, Callee>,
    /// The callees that can give a message.
    triggers: Triggers,
    /// All the callees.
    names: Triggers,
}

fn last_word(name: &str) -> String {
    let length = name.bytes().rev().take_while(|&byte| is_word_byte(byte)).count();
    name[name.len() - length..].to_owned()
}

impl<'o> Scanner<'o> {
    /// Indexes the keywords, flags and tags of `options`.
    pub fn new(options: &'o Options) -> Self {
        let mut callees = FxHashMap::<_, Callee>::default();
        for keyword in &options.keywords {
            let known = &mut callees.entry(last_word(&keyword.name)).or_default().keywords;
            let bare = |keyword: &Keyword| Keyword { comments: Vec::new(), ..keyword.clone() };
            match known.iter_mut().find(|known| bare(known) == bare(keyword)) {
                Some(same) => same.clone_from(keyword),
                None => known.push(keyword.clone()),
            }
        }
        for tag in &options.tags {
            callees.entry(last_word(tag)).or_default().tags.push(tag.clone());
        }
        let words = |callees: &FxHashMap<String, Callee>| {
            let words = callees.keys().filter(|word| !word.is_empty()).cloned();
            Triggers::new(words.map(Trigger::GnuWord).collect())
        };
        let triggers = words(&callees);
        let flags = ArgumentFlag::built_in().chain(options.flags.iter().cloned());
        for flag in flags.filter(|flag| flag.flag.format == Format::JavaScript) {
            callees.entry(last_word(&flag.function)).or_default().flags.push(flag);
        }
        Self { options, names: words(&callees), callees, triggers }
    }

    /// The calls in `source`. A file that does not parse is still read, token by token.
    pub fn scan(&self, source: &str, language: Language) -> FileCalls {
        if !self.options.extract_all && !self.triggers.occur_in(source) {
            return FileCalls::default();
        }
        let tree = Tree::parse(source, language, Parser::Auto);
        let regions = tree.is_complete().then(|| regions::of(&tree));
        let lexer = Lexer::new(source, regions.as_deref());
        let (groups, templates, found) = Default::default();
        let mut walk = Walk { scanner: self, source, lexer, groups, templates, found };
        walk.run();
        if !tree.is_complete() {
            let fault = tree.diagnostics().iter().find_map(|fault| fault.span);
            let before = &source.as_bytes()[..fault.map_or(0, |span| span.start as usize)];
            let line = memchr::memchr_iter(b'\n', before).count() as u32 + 1;
            let problem = "syntax error; the file is read token by token, which may miss messages";
            walk.found.warnings.insert(0, (line, problem.to_owned()));
        }
        walk.found
    }
}

/// A word that the options know, and the text up to its end.
#[derive(Clone, Copy)]
struct Name<'a> {
    callee: &'a Callee,
    written: &'a str,
}

impl Name<'_> {
    /// `t` fits `$t` and `i18n.t`, as for GNU; so do those two names themselves.
    fn fits(self, name: &str) -> bool {
        let before = self.written.strip_suffix(name);
        before.is_some_and(|before| !before.bytes().next_back().is_some_and(is_word_byte))
    }
}

/// What stands inside one pair of brackets.
struct Group<'a> {
    bracket: Bracket,
    name: Option<Name<'a>>,
    /// What `--flag` says about the place of the whole group, if it can reach inside.
    outer_format: Option<Verdict>,
    position: usize,
    arguments: Vec<Argument>,
}

impl Group<'_> {
    /// What `--flag` says about the current argument.
    fn format(&self) -> Option<Verdict> {
        let Some(name) = self.name else { return self.outer_format };
        let mut flags = name.callee.flags.iter().filter(|flag| name.fits(&flag.function));
        let flag = flags.rfind(|flag| flag.position == self.position)?;
        if flag.passes { self.outer_format } else { Some(flag.flag.verdict) }
    }
}

/// A template that has been opened. It becomes a message if its tag is a known one.
struct OpenTemplate {
    message: Option<(String, Range<usize>)>,
    placeholders: usize,
}

struct Walk<'a> {
    scanner: &'a Scanner<'a>,
    source: &'a str,
    lexer: Lexer<'a>,
    /// The open brackets, from the outermost call of a known name inwards.
    groups: Vec<Group<'a>>,
    templates: Vec<OpenTemplate>,
    found: FileCalls,
}

impl<'a> Walk<'a> {
    fn run(&mut self) {
        let names = self.scanner.names.places(self.source.as_bytes());
        let mut names: Vec<_> = names.map(|name| name.start as usize).collect();
        names.sort_unstable();
        let mut names = names.into_iter().peekable();
        let mut previous = None;
        loop {
            // Outside the calls of known names, only the place of the next such name matters.
            if self.groups.is_empty()
                && let Some(offset) = self.lexer.offset()
                && self.name(previous.as_ref()).is_none()
            {
                while names.next_if(|&name| name < offset).is_some() {}
                match names.peek() {
                    Some(&name) => self.lexer.skip_plain_code(name),
                    None if self.scanner.options.extract_all || !self.templates.is_empty() => {}
                    None => break,
                }
            }
            let Some(token) = self.lexer.next() else { break };
            match &token {
                Token::Open(bracket) => self.open(*bracket, previous.as_ref()),
                Token::Close(bracket) => {
                    if let Some(group) = self.groups.pop_if(|group| group.bracket == *bracket) {
                        self.close(&group);
                    }
                }
                Token::Comma => self.groups.last_mut().into_iter().for_each(|g| g.position += 1),
                Token::String(literal) => self.string(literal),
                Token::Piece { text, is_first, is_last } => {
                    if *is_first {
                        self.open_template(text, previous.as_ref());
                    }
                    self.piece(text, *is_last);
                }
                Token::Word(_) | Token::Plus | Token::Other => {}
            }
            previous = Some(token);
        }
        while let Some(group) = self.groups.pop() {
            self.close(&group);
        }
    }

    fn name(&self, token: Option<&Token>) -> Option<Name<'a>> {
        let Some(Token::Word(word)) = token else { return None };
        let callee = self.scanner.callees.get(&self.source[word.clone()])?;
        Some(Name { callee, written: &self.source[..word.end] })
    }

    fn format(&self) -> Option<Verdict> {
        self.groups.last()?.format()
    }

    fn open(&mut self, bracket: Bracket, previous: Option<&Token>) {
        let name = self.name(previous).filter(|_| bracket == Bracket::Round);
        if name.is_none() && self.groups.is_empty() {
            return;
        }
        let is_plain = matches!(previous, Some(Token::Open(Bracket::Round) | Token::Comma));
        let reaches_inside = name.is_some() || (is_plain && bracket == Bracket::Round);
        let outer_format = self.format().filter(|_| reaches_inside);
        self.groups.push(Group { bracket, name, outer_format, position: 0, arguments: Vec::new() });
    }

    fn string(&mut self, literal: &Literal) {
        if self.scanner.options.extract_all {
            let call =
                self.call(literal.value(self.source), literal.line, literal.comments.clone());
            self.record(Call { formats: [self.format(), None], ..call });
        } else if let Some(group) = self.groups.last_mut().filter(|group| group.name.is_some())
            && group.arguments.last().is_none_or(|last| last.position < group.position)
        {
            let (position, format) = (group.position, group.format());
            group.arguments.push(Argument { position, literal: literal.clone(), format });
        }
    }

    fn open_template(&mut self, first: &Literal, previous: Option<&Token>) {
        let name = self.name(previous);
        let is_message = name.is_some_and(|name| name.callee.tags.iter().any(|t| name.fits(t)));
        let message = is_message.then(|| (String::new(), first.comments.clone()));
        self.templates.push(OpenTemplate { message, placeholders: 0 });
    }

    fn piece(&mut self, text: &Literal, is_last: bool) {
        let Some(mut template) = self.templates.pop() else { return };
        if let Some((id, _)) = &mut template.message {
            id.push_str(&text.value(self.source));
            id.extend((!is_last).then(|| format!("{{{}}}", template.placeholders)));
        }
        if !is_last {
            template.placeholders += 1;
            self.templates.push(template);
        } else if let Some((id, comments)) = template.message {
            let call = self.call(id, text.line, comments);
            self.record(Call { formats: [self.format(), None], ..call });
        }
    }

    fn close(&mut self, group: &Group<'_>) {
        let Some(name) = group.name else { return };
        let keywords = name.callee.keywords.iter().filter(|keyword| name.fits(&keyword.name));
        let best = Reading::best(keywords, &group.arguments, group.position + 1);
        let Some((Reading { keyword, context, id, plural }, is_ambiguous)) = best else { return };
        let value = |argument: &Argument| argument.literal.value(self.source);
        let mut call = Call {
            context: context.map(value),
            plural: plural.map(value),
            keyword_comments: keyword.comments.clone(),
            formats: [id.format, plural.and_then(|plural| plural.format)],
            ..self.call(value(id), id.literal.line, id.literal.comments.clone())
        };
        let ambiguity = is_ambiguous.then_some("ambiguous argument specification");
        let missing =
            (keyword.glib_context && !call.split_off_context()).then_some("missing context");
        for problem in ambiguity.into_iter().chain(missing) {
            self.found
                .warnings
                .push((call.line, format!("{problem} for keyword '{}'", keyword.name)));
        }
        self.record(call);
    }

    fn call(&self, id: String, line: u32, comments: Range<usize>) -> Call {
        let remarks = Remarks::read(&self.lexer.comments[comments], self.scanner.options);
        Call { id, line, remarks, ..Call::default() }
    }

    fn record(&mut self, call: Call) {
        self.found.calls.push(call);
        self.lexer.forget_comments();
    }
}

impl Call {
    /// Takes the context out of `context|id`, and says whether there was one.
    fn split_off_context(&mut self) -> bool {
        let cut = |text: &mut String| {
            let bar = text.find('|')?;
            Some(text.drain(..=bar).as_str()[..bar].to_owned())
        };
        let of_plural = self.plural.as_mut().and_then(cut);
        self.context = cut(&mut self.id).or(of_plural);
        self.context.is_some()
    }
}
