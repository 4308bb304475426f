//! Words that several lines of `init`'s report use.

/// The first few of `items`, and the number of the rest.
pub fn some_of(items: &[impl AsRef<str>]) -> String {
    const WIDTH: usize = 44;
    let mut text = String::new();
    for (shown, item) in items.iter().map(AsRef::as_ref).enumerate() {
        if shown > 0 && text.len() + item.len() > WIDTH {
            return format!("{text} and {} more", items.len() - shown);
        }
        text = if shown == 0 { item.to_owned() } else { format!("{text}, {item}") };
    }
    text
}
