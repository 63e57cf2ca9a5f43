//! XML literals, which are compared in canonical form.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::literal::{continues_name, is_space, starts_name};
use super::value::{Family, Number, Value};

/// Appends character data with its references resolved, and escaped in just one way.
fn characters(mut text: &str, in_attribute: bool, out: &mut String) -> Option<()> {
    while let Some(first) = text.chars().next() {
        let (c, rest) = match first {
            '<' => return None,
            '&' => {
                let (name, rest) = text[1..].split_once(';')?;
                let named = [("lt", '<'), ("gt", '>'), ("amp", '&'), ("quot", '"'), ("apos", '\'')];
                let code = match (name.strip_prefix("#x"), name.strip_prefix('#')) {
                    (Some(digits), _) => u32::from_str_radix(digits, 16).ok()?,
                    (_, Some(digits)) => digits.parse().ok()?,
                    _ => named.iter().find(|it| it.0 == name)?.1.into(),
                };
                (char::from_u32(code)?, rest)
            }
            _ if in_attribute && is_space(first) => (' ', &text[1..]),
            _ => (first, &text[first.len_utf8()..]),
        };
        match c {
            '<' => out.push_str("&lt;"),
            '&' => out.push_str("&amp;"),
            '>' if !in_attribute => out.push_str("&gt;"),
            '"' if in_attribute => out.push_str("&quot;"),
            '\r' => out.push_str("&#xD;"),
            '\t' | '\n' if in_attribute => out.push_str(&format!("&#x{:X};", u32::from(c))),
            _ => out.push(c),
        }
        text = rest;
    }
    Some(())
}

fn name(text: &str) -> Option<(&str, &str)> {
    let end = text.find(|c| !continues_name(c)).unwrap_or(text.len());
    text.starts_with(starts_name).then(|| (&text[..end], text[end..].trim_start_matches(is_space)))
}

/// The value of a form, if it is well-formed. Namespaces and comments count in some definitions of
/// equality and not in others, so a value with those is known only by its text and its local names.
pub(super) fn value(form: &str) -> Option<Value> {
    let form = form.replace("\r\n", "\n").replace('\r', "\n");
    let (mut rest, mut out, mut outline) = (&*form, String::new(), String::new());
    let (mut open, mut is_vague) = (Vec::new(), false);
    loop {
        let (text, tag) = rest.split_at(rest.find('<').unwrap_or(rest.len()));
        let mut write = |text: &str| {
            characters(text, false, &mut out).and(characters(text, false, &mut outline))
        };
        write(text)?;
        if tag.is_empty() {
            break;
        } else if let Some(inner) = tag.strip_prefix("<![CDATA[") {
            let text;
            (text, rest) = inner.split_once("]]>")?;
            write(&text.replace('&', "&amp;").replace('<', "&lt;"))?;
        } else if tag.starts_with("<!--") || tag.starts_with("<?") {
            rest = tag.split_once(if tag.starts_with("<?") { "?>" } else { "-->" })?.1;
            out.push_str(&tag[..tag.len() - rest.len()]);
            is_vague = true;
        } else if let Some(end) = tag.strip_prefix("</") {
            let (element, after) = name(end).filter(|it| open.pop() == Some(it.0))?;
            rest = after.strip_prefix('>')?;
            out.extend(["</", element, ">"]);
        } else {
            let ((element, mut after), mut attributes) = (name(&tag[1..])?, Vec::new());
            while let Some((key, more)) = name(after) {
                let quoted = more.strip_prefix('=')?.trim_start_matches(is_space);
                let quote = quoted.chars().next().filter(|quote| "\"'".contains(*quote))?;
                let (text, more) = quoted[1..].split_once(quote)?;
                attributes.push((key, text));
                after = more.trim_start_matches(is_space);
            }
            attributes.sort_unstable();
            out.extend(["<", element]);
            outline.extend(["<", element.rsplit(':').next()?, ">"]);
            is_vague |= element.contains(':');
            for (key, text) in attributes {
                is_vague |=
                    key.starts_with("xmlns") || key.contains(':') && !key.starts_with("xml:");
                out.extend([" ", key, "=\""]);
                characters(text, true, &mut out)?;
                out.push('"');
            }
            out.push('>');
            match after.strip_prefix("/>") {
                Some(_) => out.extend(["</", element, ">"]),
                None => open.push(element),
            }
            rest = after.strip_prefix("/>").or(after.strip_prefix('>'))?;
        }
    }
    let at = Number::Small((FxBuildHasher.hash_one(outline) >> 1) as i64);
    open.is_empty().then(|| Value { is_vague, ..Value::new(Family::Xml, at, &out) })
}
