//! Turns a number skeleton into options for `Intl.NumberFormat`.

use super::{IntlOptions, IntlValue, Skeleton};

/// Stems, and the options that each of them sets.
type Meaning = (&'static [&'static str], &'static [(&'static str, &'static str)]);

/// Stems that always mean the same options.
const FIXED: &[Meaning] = &[
    (&["percent", "%", "%x100"], &[("style", "percent")]),
    (&["currency"], &[("style", "currency")]),
    (&["unit", "measure-unit"], &[("style", "unit")]),
    (&["compact-short", "K"], &[("notation", "compact"), ("compactDisplay", "short")]),
    (&["compact-long", "KK"], &[("notation", "compact"), ("compactDisplay", "long")]),
    (&["scientific"], &[("notation", "scientific")]),
    (&["engineering"], &[("notation", "engineering")]),
    (&["notation-simple"], &[("notation", "standard")]),
    (&["unit-width-narrow"], &[("currencyDisplay", "narrowSymbol"), ("unitDisplay", "narrow")]),
    (&["unit-width-short"], &[("currencyDisplay", "code"), ("unitDisplay", "short")]),
    (&["unit-width-full-name"], &[("currencyDisplay", "name"), ("unitDisplay", "long")]),
    (&["unit-width-iso-code"], &[("currencyDisplay", "symbol")]),
    (&["rounding-mode-floor"], &[("roundingMode", "floor")]),
    (&["rounding-mode-ceiling"], &[("roundingMode", "ceil")]),
    (&["rounding-mode-down"], &[("roundingMode", "trunc")]),
    (&["rounding-mode-up"], &[("roundingMode", "expand")]),
    (&["rounding-mode-half-even"], &[("roundingMode", "halfEven")]),
    (&["rounding-mode-half-down"], &[("roundingMode", "halfTrunc")]),
    (&["rounding-mode-half-up"], &[("roundingMode", "halfExpand")]),
];

/// These may also follow `scientific/` and `engineering/`.
const SIGNS: &[Meaning] = &[
    (&["sign-auto"], &[("signDisplay", "auto")]),
    (&["sign-always", "+!", "sign-accounting-always", "()!"], &[("signDisplay", "always")]),
    (
        &["sign-except-zero", "+?", "sign-accounting-except-zero", "()?"],
        &[("signDisplay", "exceptZero")],
    ),
    (&["sign-never", "+_"], &[("signDisplay", "never")]),
    (
        &["sign-accounting", "()", "sign-accounting-always", "()!"],
        &[("currencySign", "accounting")],
    ),
    (&["sign-accounting-except-zero", "()?"], &[("currencySign", "accounting")]),
];

/// The options for `skeleton`, or the stem that FormatJS refuses. Unknown stems mean nothing.
pub fn options<'a>(skeleton: &Skeleton<'a>) -> Result<IntlOptions<'a>, &'a str> {
    let mut options = IntlOptions::default();
    for (stem, arguments) in skeleton.tokens() {
        apply(stem, &arguments, &mut options).ok_or(stem)?;
    }
    Ok(options)
}

fn apply<'a>(stem: &str, arguments: &[&'a str], options: &mut IntlOptions<'a>) -> Option<()> {
    if arguments.contains(&"") {
        return None;
    }
    look_up(FIXED, stem, options);
    look_up(SIGNS, stem, options);
    let first = arguments.first().copied();
    match stem {
        "%x100" => options.set_count("scale", 100),
        "group-off" | ",_" => options.set("useGrouping", IntlValue::Flag(false)),
        "precision-integer" | "." => options.set_count("maximumFractionDigits", 0),
        "currency" | "unit" => {
            let name = if stem == "unit" { "unit" } else { "currency" };
            match first {
                Some(code) => options.set_text(name, code),
                None => options.remove(name),
            }
        }
        "measure-unit" => {
            options.set_text("unit", first?.split_once('-').map_or(first?, |(_, unit)| unit));
        }
        "scientific" | "engineering" => {
            arguments.iter().for_each(|sign| look_up(SIGNS, sign, options));
        }
        "scale" => match first.and_then(|scale| scale.parse::<f64>().ok()) {
            Some(scale) if scale.is_finite() => options.set("scale", IntlValue::Number(scale)),
            _ => options.remove("scale"),
        },
        "integer-width" if arguments.len() == 1 => integer_width(first?, options)?,
        "integer-width" => return None,
        _ if is_zeros(stem) => options.set_count("minimumIntegerDigits", stem.len()),
        _ if stem.starts_with('.') => fraction_digits(&stem[1..], arguments, options)?,
        _ if stem.starts_with('E') => exponent(&stem[1..], options)?,
        _ => significant_digits(stem, options)?,
    }
    Some(())
}

fn look_up(table: &[Meaning], stem: &str, options: &mut IntlOptions<'_>) {
    for (_, meaning) in table.iter().filter(|(stems, _)| stems.contains(&stem)) {
        meaning.iter().for_each(|(name, value)| options.set_text(name, value));
    }
}

fn is_zeros(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte == b'0')
}

/// How often `character` stands at the start of `text`, and what follows.
fn leading(text: &str, character: char) -> (usize, &str) {
    let rest = text.trim_start_matches(character);
    (text.len() - rest.len(), rest)
}

/// `*00` asks for a least width. `Intl` has no greatest width, which `00` and `#0` ask for.
fn integer_width(mut width: &str, options: &mut IntlOptions<'_>) -> Option<()> {
    while let Some(at) = width.find('0') {
        if !width[..at].ends_with('*') {
            return None;
        }
        let (zeros, rest) = leading(&width[at..], '0');
        options.set_count("minimumIntegerDigits", zeros);
        width = rest;
    }
    Some(())
}

/// What follows the dot of `.00`, `.0#`, `.##` or `.00*`.
fn fraction_digits(digits: &str, arguments: &[&str], options: &mut IntlOptions<'_>) -> Option<()> {
    let (required, rest) = leading(digits, '0');
    let is_open = required > 0 && rest == "*";
    if !is_open && !leading(rest, '#').1.is_empty() {
        return Some(());
    }
    if required > 0 {
        options.set_count("minimumFractionDigits", required);
    }
    if !is_open {
        options.set_count("maximumFractionDigits", digits.len());
    }
    match *arguments {
        [] => {}
        ["w"] => options.set_text("trailingZeroDisplay", "stripIfInteger"),
        [significant] => significant_digits(significant, options)?,
        _ => return None,
    }
    Some(())
}

/// `@@`, `@@#` or `@@+`, perhaps with `r` or `s` at the end.
fn significant_digits(text: &str, options: &mut IntlOptions<'_>) -> Option<()> {
    let digits = text.strip_suffix(['r', 's']).unwrap_or(text);
    let (required, rest) = leading(digits, '@');
    let is_open = rest == "+";
    if !is_open && !leading(rest, '#').1.is_empty() {
        return Some(());
    }
    if required == 0 {
        return None;
    }
    match &text[digits.len()..] {
        "r" => options.set_text("roundingPriority", "morePrecision"),
        "s" => options.set_text("roundingPriority", "lessPrecision"),
        _ => {}
    }
    options.set_count("minimumSignificantDigits", required);
    if !is_open {
        options.set_count("maximumSignificantDigits", digits.len());
    }
    Some(())
}

/// What follows the first letter of `E0`, `EE0` or `E+!00`.
fn exponent(text: &str, options: &mut IntlOptions<'_>) -> Option<()> {
    let engineering = text.strip_prefix('E');
    options.set_text("notation", if engineering.is_some() { "engineering" } else { "scientific" });
    let mut digits = engineering.unwrap_or(text);
    if let Some((sign @ ("+!" | "+?"), rest)) = digits.split_at_checked(2) {
        look_up(SIGNS, sign, options);
        digits = rest;
    }
    is_zeros(digits).then(|| options.set_count("minimumIntegerDigits", digits.len()))
}
