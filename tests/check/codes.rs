//! The table of diagnostic codes has exactly the codes that the sources can emit.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use potkit_checker::Rule;
use potkit_po_model::codes;
use potkit_test_support::repository;

#[test]
fn every_code_in_the_sources_has_a_row_and_every_row_is_used() {
    let mut used: BTreeMap<String, PathBuf> =
        Rule::ALL.iter().map(|rule| (rule.code().to_owned(), "crates/checker".into())).collect();
    for folder in std::fs::read_dir(repository().join("crates")).unwrap() {
        let paths = rust_files(&folder.unwrap().path().join("src"));
        let texts: Vec<_> = paths.iter().map(|it| std::fs::read_to_string(it).unwrap()).collect();
        let files: Vec<_> = texts.iter().map(|text| tokens(text)).collect();
        for (path, file) in paths.iter().zip(&files) {
            used.extend(emitted(file, &files).into_iter().map(|code| (code.into(), path.clone())));
        }
    }
    let unlisted: Vec<_> = used.iter().filter(|(code, _)| codes::summary(code).is_none()).collect();
    assert!(unlisted.is_empty(), "add rows in crates/po-model/src/codes for {unlisted:#?}");
    let names = codes::all().map(|code| code.name);
    let unused: Vec<_> = names.filter(|name| !used.contains_key(*name)).collect();
    assert!(unused.is_empty(), "nothing emits {unused:?}; see `emitted` for the forms it finds");
}

#[test]
fn each_code_has_one_row_with_a_sentence() {
    let mut seen = BTreeSet::new();
    for code in codes::all() {
        assert!(seen.insert(code.name), "{} has two rows", code.name);
        assert!(as_code(&format!("\"{}\"", code.name)).is_some(), "{}", code.name);
        assert!(code.summary.ends_with('.'), "{}", code.name);
    }
}

#[test]
fn the_search_follows_codes_through_constants_variables_and_helpers() {
    let file = tokens(
        r#"
        const D: &str = "d";
        fn refuse(&self, text: &str, code: &'static str) { Diagnostic::error(code, text) }
        fn run() {
            Diagnostic::warning("a", "not-a-code"); // Diagnostic::error("comment", "")
            Diagnostic::new(pick('"', 1), "b", "");
            Diagnostic::error(if x { "c" } else { D }, "");
            self.refuse("text", "e");
            let (code, help) = match x { A => ("f", "help"), B => ("g", "mend it") };
            let skip = |code, text| Diagnostic::warning(code, text);
            skip("h", "text");
            Located { code: "i", ..other };
        }
        #[cfg(test)]
        mod tests { fn f() { Diagnostic::error("test", ""); } }
        "#,
    );
    let found = emitted(&file, std::slice::from_ref(&file));
    assert_eq!(found.into_iter().collect::<String>(), "abcdefghi");
}

/// The codes in `file`, which is among the `files` of a crate: what is passed to a constructor of
/// `Diagnostic`, or given to a parameter, field or variable called `code`.
fn emitted<'a>(file: &[&'a str], files: &[Vec<&'a str>]) -> BTreeSet<&'a str> {
    let functions = files.iter().flat_map(|file| functions_taking_a_code(file));
    let helpers: Vec<_> = functions.chain(closures_taking_a_code(file)).collect();
    let mut expressions = Vec::new();
    for at in 0..file.len() {
        match &file[at..] {
            ["Diagnostic", ":", ":", "error" | "warning", "(", rest @ ..]
            | ["code", ":", rest @ ..] => {
                expressions.extend(list(rest).first());
            }
            ["Diagnostic", ":", ":", "new", "(", rest @ ..] => {
                expressions.extend(list(rest).get(1))
            }
            ["code", "=", rest @ ..] if rest[0] != "=" => expressions.extend(list(rest).first()),
            ["let", "(", "code", ",", ..] => {
                let statement = list(&file[at..])[0];
                let tuples =
                    statement.windows(3).filter(|it| matches!(it, [">" | "{" | "=", "(", _]));
                expressions.extend(tuples.map(|tuple| &tuple[2..]));
            }
            [name, "(", rest @ ..] if !file[..at].ends_with(&["Diagnostic", ":", ":"]) => {
                let positions = helpers.iter().filter(|(helper, _)| helper == name);
                expressions.extend(positions.filter_map(|&(_, at)| list(rest).get(at).copied()));
            }
            _ => {}
        }
    }
    // What is passed to a call within the expression, as in `text.replace("a", "b")`, is no code.
    let values = expressions.into_iter().flat_map(|expression: &[&str]| {
        let is_value = move |&at: &usize| at == 0 || [">", "{", ":"].contains(&expression[at - 1]);
        (0..expression.len()).filter(is_value).map(move |at| expression[at])
    });
    values.filter_map(|token| as_code(constant(token, files).unwrap_or(token))).collect()
}

/// The name of each function with a parameter `code: &'static str`, and that parameter's position.
fn functions_taking_a_code<'a>(file: &[&'a str]) -> Vec<(&'a str, usize)> {
    let functions = (0..file.len()).filter(|&at| file[at] == "fn").filter_map(|at| {
        let open = at + file[at..].iter().position(|&token| token == "(")?;
        let mut parameters =
            list(&file[open + 1..]).into_iter().filter(|it| !it.ends_with(&["self"]));
        let position = parameters.position(|it| it == ["code", ":", "&", "'", "static", "str"])?;
        Some((file[at + 1], position))
    });
    // These two are `Diagnostic`'s own, or have names that unrelated types share.
    functions.filter(|(name, _)| !["new", "warning"].contains(name)).collect()
}

fn closures_taking_a_code<'a>(file: &[&'a str]) -> Vec<(&'a str, usize)> {
    let closures = file.windows(5).filter(|it| matches!(it, ["let", _, "=", "|", "code"]));
    closures.map(|closure| (closure[1], 0)).collect()
}

/// The literal that a constant called `name` is set to.
fn constant<'a>(name: &str, files: &[Vec<&'a str>]) -> Option<&'a str> {
    if !name.bytes().all(|byte| byte.is_ascii_uppercase() || byte == b'_') {
        return None;
    }
    let mut windows = files.iter().flat_map(|file| file.windows(7));
    windows.find(|it| it[..6] == ["const", name, ":", "&", "str", "="]).map(|it| it[6])
}

/// The content of a string literal in kebab case.
fn as_code(token: &str) -> Option<&str> {
    let is_part = |c: char| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '-';
    let text = token.strip_prefix('"')?.strip_suffix('"')?;
    (text.starts_with(char::is_alphabetic) && text.chars().all(is_part)).then_some(text)
}

/// The items between commas, up to the end of the enclosing brackets or statement.
fn list<'t, 'a>(tokens: &'t [&'a str]) -> Vec<&'t [&'a str]> {
    let (mut items, mut start, mut depth) = (Vec::new(), 0, 0);
    for (at, &token) in tokens.iter().enumerate() {
        match token {
            "," | ";" | ")" | "]" | "}" if depth == 0 => {
                items.push(&tokens[start..at]);
                start = at + 1;
                if token != "," {
                    break;
                }
            }
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth -= 1,
            _ => {}
        }
    }
    items
}

/// Words, literals and single signs, without comments and the unit tests at the end.
fn tokens(source: &str) -> Vec<&str> {
    let (mut tokens, mut rest) = (Vec::new(), source.trim_start());
    while let Some(first) = rest.chars().next() {
        let is_word = |c: char| c.is_alphanumeric() || c == '_';
        let after = |from: usize, end: &str| from + rest[from..].find(end).unwrap() + end.len();
        let length = match first {
            '/' if rest.starts_with("//") => after(0, "\n"),
            'r' if rest.starts_with("r#\"") => after(3, "\"#"),
            'r' if rest.starts_with("r\"") => after(2, "\""),
            '\'' if rest.starts_with("'\\") => after(3, "'"),
            '\'' if rest.chars().nth(2) == Some('\'') => after(1, "'"),
            '"' => {
                let mut end = 1;
                while rest.as_bytes()[end] != b'"' {
                    end += if rest.as_bytes()[end] == b'\\' { 2 } else { 1 };
                }
                end + 1
            }
            _ if is_word(first) => rest.find(|c| !is_word(c)).unwrap_or(rest.len()),
            _ => first.len_utf8(),
        };
        if !rest.starts_with("//") {
            tokens.push(&rest[..length]);
        }
        if tokens.ends_with(&["test", ")", "]", "mod", "tests", "{"]) {
            break;
        }
        rest = rest[length..].trim_start();
    }
    tokens
}

fn rust_files(path: &Path) -> Vec<PathBuf> {
    match std::fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| rust_files(&entry.unwrap().path())).collect(),
        Err(_) if path.extension().is_some_and(|it| it == "rs") => vec![path.to_owned()],
        Err(_) => Vec::new(),
    }
}
