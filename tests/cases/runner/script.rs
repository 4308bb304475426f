//! Reads and writes `commands.txt`.

use std::fmt;

/// What a command printed, and how it ended.
#[derive(Default)]
pub struct Outcome {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

/// One command and what is expected of it.
pub struct Step {
    /// The comments and blank lines above the command.
    preamble: String,
    pub line: usize,
    pub command: String,
    pub outcome: Outcome,
}

pub struct Script {
    pub steps: Vec<Step>,
    /// The comments and blank lines after the last command.
    trailer: String,
}

impl Script {
    pub fn parse(text: &str) -> Result<Self, String> {
        let (mut steps, mut comments) = (Vec::<Step>::new(), String::new());
        for (line, text) in (1..).zip(text.split_terminator('\n')) {
            let mut characters = text.chars();
            let marker = characters.next();
            let rest = characters.as_str().strip_prefix(' ').unwrap_or(characters.as_str());
            match (marker, steps.last_mut().map(|step| &mut step.outcome)) {
                (None | Some('#'), _) => comments += &format!("{text}\n"),
                (Some('$'), _) => steps.push(Step {
                    preamble: std::mem::take(&mut comments),
                    line,
                    command: rest.to_owned(),
                    outcome: Outcome::default(),
                }),
                (Some('>'), Some(outcome)) => outcome.stdout += &format!("{rest}\n"),
                (Some('!'), Some(outcome)) => outcome.stderr += &format!("{rest}\n"),
                (Some('?'), Some(outcome)) => {
                    outcome.status = rest.parse().map_err(|error| format!("{line}: {error}"))?;
                }
                _ => return Err(format!("{line}: expected `$ command`, then `?`, `>` or `!`")),
            }
        }
        if steps.is_empty() {
            return Err("1: there is no command".to_owned());
        }
        Ok(Self { steps, trailer: comments })
    }
}

impl fmt::Display for Script {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for Step { preamble, command, outcome, .. } in &self.steps {
            write!(out, "{preamble}$ {command}\n{outcome}")?;
        }
        out.write_str(&self.trailer)
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.status != 0 {
            writeln!(out, "? {}", self.status)?;
        }
        for (marker, text) in [('>', &self.stdout), ('!', &self.stderr)] {
            for line in text.split_terminator('\n') {
                writeln!(out, "{marker}{}{line}", if line.is_empty() { "" } else { " " })?;
            }
        }
        Ok(())
    }
}
