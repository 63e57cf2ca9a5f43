//! The content of an XML literal, written so that two are the same text if they are the same value.

use super::Tag;
use crate::owl::read::vocabulary::XML;

/// The open elements, each with its name as it is written and its namespace.
#[derive(Default)]
pub struct Canonical(Vec<(String, String)>);

fn escape(text: &str, marks: &str, out: &mut String) {
    for c in text.chars() {
        match c {
            '&' => out.push_str("&amp;"),
            '<' => out.push_str("&lt;"),
            '>' if marks.contains(c) => out.push_str("&gt;"),
            '"' if marks.contains(c) => out.push_str("&quot;"),
            _ => out.push(c),
        }
    }
}

pub fn text(text: &str, out: &mut String) {
    escape(text, ">", out);
}

fn attribute(key: &str, value: &str, out: &mut String) {
    out.extend([" ", key, "=\""]);
    escape(value, "\"", out);
    out.push('"');
}

fn prefix(name: &str) -> &str {
    name.split_once(':').map_or("", |(prefix, _)| prefix)
}

impl Canonical {
    pub fn start(&mut self, name: &str, tag: &Tag, out: &mut String) {
        out.extend(["<", name]);
        // A namespace is declared where it is first used. Literals are not nested deeply.
        let namespace = tag.name().namespace();
        let outer = self.0.iter().rev().take(64).find(|open| prefix(&open.0) == prefix(name));
        if outer.map_or("", |open| &open.1) != namespace {
            attribute(format!("xmlns:{}", prefix(name)).trim_end_matches(':'), namespace, out);
        }
        let mut attributes: Vec<_> = tag.attributes().collect();
        attributes.sort_by_key(|(name, _)| (name.namespace(), name.local));
        for (place, (key, value)) in attributes.into_iter().enumerate() {
            match key.namespace() {
                "" => attribute(key.local, value, out),
                XML => attribute(&format!("xml:{}", key.local), value, out),
                other => {
                    attribute(&format!("xmlns:n{place}"), other, out);
                    attribute(&format!("n{place}:{}", key.local), value, out);
                }
            }
        }
        out.push('>');
        self.0.push((name.into(), namespace.into()));
    }

    pub fn end(&mut self, out: &mut String) {
        if let Some((name, _)) = self.0.pop() {
            out.extend(["</", &name, ">"]);
        }
    }
}
