//! The lines that Git leaves in a file that it could not merge. Such a file states neither version.

use memchr::memmem;

pub const MESSAGE: &str = "this line marks a merge conflict; resolve it, and take the markers out";

/// Whether `text` starts with a marker of any of the four kinds.
pub fn is_marker(text: &str) -> bool {
    let Some(mark @ ('<' | '|' | '=' | '>')) = text.chars().next() else { return false };
    let rest = text.trim_start_matches(mark);
    text.len() - rest.len() >= 7 && rest.chars().next().is_none_or(char::is_whitespace)
}

/// Where a conflict opens in these whole lines. The other markers may be prose inside a string.
pub fn find(lines: &str) -> Option<usize> {
    memmem::find_iter(lines.as_bytes(), b"<<<<<<<")
        .find(|&at| (at == 0 || lines.as_bytes()[at - 1] == b'\n') && is_marker(&lines[at..]))
}
