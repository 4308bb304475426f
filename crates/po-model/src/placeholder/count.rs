//! Which names suggest the number that a plural is chosen by. A catalog does not record that.

const WORDS: [&str; 9] =
    ["amount", "cnt", "count", "length", "n", "nb", "num", "quantity", "total"];

/// Whether a placeholder called `name` probably holds a count, as `n`, `fileCount` and
/// `items.length` do. `account` and `phoneNumber` do not.
pub fn is_count_name(name: &str) -> bool {
    let mut spaced = String::new();
    let mut follows_lower_case = false;
    for character in name.chars() {
        if character.is_uppercase() && follows_lower_case {
            spaced.push(' ');
        }
        follows_lower_case = character.is_lowercase();
        spaced.push(character.to_ascii_lowercase());
    }
    let mut words = spaced.split(|c: char| !c.is_alphabetic());
    words.clone().next() == Some("number") || words.any(|word| WORDS.contains(&word))
}
