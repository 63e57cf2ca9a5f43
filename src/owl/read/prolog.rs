//! What stands before the root element of an XML document.

/// A part of what stands before the root element.
pub enum Item<'a> {
    /// The words of a declaration up to its first quote, and the text in those quotes.
    Declaration(&'a str, Option<&'a str>),
    /// A reference to a parameter entity.
    Parameter(&'a str),
    Other,
    Root,
}

/// The next item, and the text after it. `None` if `text` ends first.
pub fn item(text: &str) -> Option<(Item<'_>, &str)> {
    let rest = &text[text.find(['<', '%'])?..];
    if let Some(after) = rest.strip_prefix('%') {
        let (name, after) = after.split_at(after.find([';', '<', '%'])?);
        return Some((Item::Parameter(name), after));
    } else if rest.starts_with("<!--") {
        return Some((Item::Other, rest.split_once("-->")?.1));
    } else if rest.starts_with("<?") {
        return Some((Item::Other, rest.split_once("?>")?.1));
    }
    let Some(text) = rest.strip_prefix("<!") else { return Some((Item::Root, rest)) };
    // A declaration ends at its `>`, and the document type at its `[`.
    let marks = ['"', '\'', '>', '['];
    let (head, mut rest) = text.split_at(text.find(marks)?);
    let mut value = None;
    while let Some(quote) = rest.chars().next().filter(|c| matches!(c, '"' | '\'')) {
        let (quoted, after) = rest[1..].split_once(quote)?;
        value.get_or_insert(quoted);
        rest = &after[after.find(marks)?..];
    }
    Some((Item::Declaration(head, value), rest))
}

/// Where the root element starts, unless `text` ends before it.
pub fn root_start(text: &str) -> Option<usize> {
    let mut rest = text;
    loop {
        match item(rest)? {
            (Item::Root, root) => return Some(text.len() - root.len()),
            (_, after) => rest = after,
        }
    }
}
