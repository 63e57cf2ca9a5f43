//! Reads as much of a document as it takes to tell its syntax.

use super::signs::{Verdict, judge, skip_comments};
use super::text::Text;
use crate::Result;
use crate::owl::Format;

/// Finds the syntax, and reads further into the document if its start is all comments.
/// A syntax that the user has `chosen` holds for anything but an empty file.
pub fn detect(text: &mut Text<'_>, chosen: Option<Format>) -> Result<Format> {
    loop {
        let block = text.block();
        let start = skip_comments(block);
        let verdict =
            chosen.filter(|_| !start.is_empty()).map_or_else(|| judge(start), Verdict::Is);
        let line = text.line_at(block.len() - start.len());
        match verdict {
            Verdict::Is(syntax) => return Ok(syntax),
            Verdict::Not(why) => return Err(text.origin.syntax(Some(line), why)),
            Verdict::TooShort if !text.is_last() => {
                text.check_length(block.len())?;
                text.advance(0)?;
            }
            Verdict::TooShort if block.trim().is_empty() => {
                return Err(text.origin.syntax(None, "the file is empty"));
            }
            Verdict::TooShort if start.is_empty() => {
                return Err(text.origin.syntax(None, "the file holds nothing but comments"));
            }
            Verdict::TooShort => {
                let message = "the file ends before the ontology begins; is it cut off?";
                return Err(text.origin.syntax(Some(line), message));
            }
        }
    }
}

/// As [`detect`], for a document that is to be read. The key that marks OBO Graphs may come last.
pub fn settle(text: &mut Text<'_>, chosen: Option<Format>) -> Result<Format> {
    let format = detect(text, chosen)?;
    if format != Format::JsonLd || text.is_last() {
        return Ok(format);
    }
    text.read_all()?;
    detect(text, chosen)
}
