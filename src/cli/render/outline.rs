//! Draws a graph as an indented tree, in space linear in its edges.

use std::collections::VecDeque;
use std::io;

use super::put;
use crate::cli::output::Out;

/// Deeper parts start again at the margin, or indentation would be quadratic along a chain.
const MAX_DEPTH: usize = 32;

/// A node to draw: its text and the indexes of its children.
pub struct Entry {
    pub text: String,
    pub children: Vec<usize>,
}

/// Draws what `root` reaches. The children of a node are listed once only.
pub fn draw(entries: &[Entry], root: usize, out: &mut Out) -> io::Result<()> {
    let mut claimed = vec![false; entries.len()];
    let mut postponed = VecDeque::from([root]);
    while let Some(start) = postponed.pop_front() {
        let (gap, mark) = if start == root { ("", "") } else { ("\n", " (continued)") };
        put(out, [gap, &entries[start].text, mark, "\n"])?;
        let mut path = vec![entries[start].children.iter()];
        while let Some(siblings) = path.last_mut() {
            let Some(&child) = siblings.next() else {
                path.pop();
                continue;
            };
            for (depth, siblings) in (1..).zip(&path) {
                let lines =
                    if depth == path.len() { ["├─ ", "└─ "] } else { ["│  ", "   "] };
                put(out, [lines[usize::from(siblings.len() == 0)]])?;
            }
            let Entry { text, children } = &entries[child];
            let mut mark = "";
            if children.is_empty() {
            } else if std::mem::replace(&mut claimed[child], true) {
                mark = " (repeated)";
            } else if path.len() == MAX_DEPTH {
                mark = " (continued below)";
                postponed.push_back(child);
            } else {
                path.push(children.iter());
            }
            put(out, [text, mark, "\n"])?;
        }
    }
    Ok(())
}
