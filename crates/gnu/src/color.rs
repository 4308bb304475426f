//! Colours a PO file for a terminal.

use anstyle::{AnsiColor, Style};

const COMMENT: Style = AnsiColor::Green.on_default();
const FLAGS: Style = AnsiColor::Yellow.on_default();
const OBSOLETE: Style = Style::new().dimmed();
const KEYWORD: Style = AnsiColor::Blue.on_default().bold();

/// `file`, which is laid out as GNU does it, with its comments and keywords coloured.
pub fn colorize(file: &[u8]) -> Vec<u8> {
    let mut colored = Vec::with_capacity(file.len() + file.len() / 4);
    for line in file.split_inclusive(|&byte| byte == b'\n') {
        let whole = line.trim_ascii_end().len();
        let (style, length) = match line {
            [b'#', b',', ..] => (FLAGS, whole),
            [b'#', b'~' | b'|', ..] => (OBSOLETE, whole),
            [b'#', ..] => (COMMENT, whole),
            [b'a'..=b'z', ..] => (KEYWORD, line.iter().take_while(|&&byte| byte != b' ').count()),
            _ => (Style::new(), 0),
        };
        colored.extend(format!("{style}").bytes());
        colored.extend(&line[..length]);
        colored.extend(format!("{style:#}").bytes());
        colored.extend(&line[length..]);
    }
    colored
}
