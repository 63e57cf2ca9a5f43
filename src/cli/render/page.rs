//! A report for people: plain text, or Markdown that fits a comment on a pull request.

use std::io::{self, Write};

use super::escape::{self, Plain};
use crate::cli::output::Out;

/// GitHub takes 65,536 characters in a comment. These limits leave room for every section.
const MOST_BYTES: usize = 56_000;
const MOST_LINE_CHARS: usize = 1_000;
const MOST_ITEMS: usize = 50;
/// Without an end to it, the indentation of a long chain would take quadratic space.
const MOST_DEPTH: usize = 16;

/// All that is written to a page stays text.
pub struct Page<'a> {
    out: &'a mut Out,
    is_markdown: bool,
    bytes: usize,
    /// Whether the next item starts a list.
    is_after_text: bool,
}

impl<'a> Page<'a> {
    pub fn new(out: &'a mut Out, is_markdown: bool) -> Self {
        Self { out, is_markdown, bytes: 0, is_after_text: false }
    }

    fn line(&mut self, start: &str, text: &str) -> io::Result<()> {
        let start = if self.bytes == 0 { start.trim_start_matches('\n') } else { start };
        let mut text = Plain(text).to_string();
        if self.is_markdown {
            if self.bytes > MOST_BYTES {
                return Ok(());
            }
            if let Some((end, _)) = text.char_indices().nth(MOST_LINE_CHARS) {
                text.replace_range(end.., "…");
            }
            text = escape::markdown(&text);
        }
        self.bytes += start.len() + text.len() + 1;
        writeln!(self.out, "{start}{text}")?;
        if self.is_markdown && self.bytes > MOST_BYTES {
            writeln!(self.out, "\nThe report is cut off here. The format `text` has all of it.")?;
        }
        Ok(())
    }

    pub fn heading(&mut self, text: &str) -> io::Result<()> {
        self.is_after_text = true;
        self.line(if self.is_markdown { "\n### " } else { "\n" }, text)
    }

    pub fn paragraph(&mut self, text: &str) -> io::Result<()> {
        self.is_after_text = true;
        self.line("\n", text)
    }

    /// A paragraph that in plain text follows the last without a gap.
    pub fn sentence(&mut self, text: &str) -> io::Result<()> {
        if self.is_markdown { self.paragraph(text) } else { self.line("", text) }
    }

    pub fn item(&mut self, depth: usize, text: &str) -> io::Result<()> {
        let indent = "  ".repeat(depth.min(MOST_DEPTH));
        let gap = if std::mem::take(&mut self.is_after_text) { "\n" } else { "" };
        let start = if self.is_markdown { format!("{gap}{indent}- ") } else { indent + "  " };
        self.line(&start, text)
    }

    /// In Markdown a long list ends with the number of the items that are left out.
    pub fn items(&mut self, mut texts: impl ExactSizeIterator<Item = String>) -> io::Result<()> {
        let most = if self.is_markdown { MOST_ITEMS } else { usize::MAX };
        texts.by_ref().take(most).try_for_each(|text| self.item(0, &text))?;
        match texts.len() {
            0 => Ok(()),
            rest => self.item(0, &format!("and {rest} more")),
        }
    }

    /// A drawing, none of whose lines may start with a backtick.
    pub fn figure(&mut self, draw: impl FnOnce(&mut Out) -> io::Result<()>) -> io::Result<()> {
        let fence = if self.is_markdown { "```\n" } else { "" };
        write!(self.out, "\n{fence}")?;
        draw(self.out)?;
        write!(self.out, "{fence}")
    }
}

/// A number with its noun, of which `forms` has the singular and the plural.
pub fn counted(count: usize, forms: [&str; 2]) -> String {
    format!("{count} {}", forms[usize::from(count != 1)])
}
