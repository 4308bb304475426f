//! Date skeletons, which Lingui turns into options for `Intl` when it compiles.

type Options = Vec<(&'static str, &'static str)>;

/// `None` if `skeleton` has a field that Lingui refuses, or one twice.
pub(super) fn options(skeleton: &str) -> Option<Options> {
    let mut options = Options::new();
    for run in skeleton.as_bytes().chunk_by(|a, b| a == b) {
        let digits = if run.len() % 2 == 0 { "2-digit" } else { "numeric" };
        let words = match run.len() {
            ..=3 => "short",
            4 => "long",
            _ => "narrow",
        };
        let field: &[_] = match (run[0], run.len()) {
            (b'G', _) => &[("era", words)],
            (b'y', _) => &[("year", digits)],
            (b'r', _) => &[("calendar", "gregory"), ("year", "numeric")],
            (b'M' | b'L', 1..=2) => &[("month", digits)],
            (b'M' | b'L', 3..=5) => &[("month", words)],
            (b'd', _) => &[("day", digits)],
            (b'E', _) | (b'e' | b'c', 3..) => &[("weekday", words)],
            (b'a' | b'b' | b'B', _) => &[],
            (b'h', _) => &[("hour", digits), ("hourCycle", "h12")],
            (b'H', _) => &[("hour", digits), ("hourCycle", "h23")],
            (b'k', _) => &[("hour", digits), ("hourCycle", "h24")],
            (b'K', _) => &[("hour", digits), ("hourCycle", "h11")],
            (b'j' | b'J' | b'C', _) => &[("hour", digits)],
            (b'm', _) => &[("minute", digits)],
            (b's', _) => &[("second", digits)],
            (b'z' | b'v' | b'V', 4) => &[("timeZoneName", "long")],
            (b'z' | b'v' | b'Z' | b'O' | b'x', _) => &[("timeZoneName", "short")],
            _ => return None,
        };
        if field.iter().any(|(name, _)| options.iter().any(|(known, _)| known == name)) {
            return None;
        }
        options.extend(field);
    }
    Some(options)
}
