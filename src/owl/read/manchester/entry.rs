//! Rewrites one entry of a clause. Each restriction and negation gets parentheses of its own: they
//! show where a deep expression can be sliced, and keep a data range from taking in what follows it.

use super::Mender;
use super::horned::{SLICE_HEIGHT, Spelled};
use super::lexer::Token;
use crate::owl::read::unescape;
use crate::owl::read::vocabulary::XSD;
use crate::{Error, Result};

const RESTRICTIONS: [&str; 8] =
    ["onlysome", "some", "only", "value", "self", "min", "max", "exactly"];

/// A parenthesis that is open in the text for horned-owl.
struct Group {
    start: usize,
    height: usize,
    /// It is ours, and closes after one operand.
    is_added: bool,
    /// It is the list of an `onlysome`: the role, and the name of each member so far.
    list: Option<(String, Vec<String>)>,
}

impl Mender<'_, '_> {
    /// Rewrites the tokens up to the next keyword or outermost comma.
    pub(super) fn entry(&mut self, keyword: &str) -> Result<String> {
        self.skip_annotations()?;
        self.place = (self.lexer.line, format!("`{keyword:.40}: {}`", self.lexer.excerpt()));
        let max_depth = self.sink.ontology.max_depth();
        let mut out = String::new();
        let mut groups: Vec<Group> = Vec::new();
        loop {
            // A level may have a parenthesis of the document's and two of ours.
            if groups.len() > 3 * max_depth as usize + 8 {
                return Err(Error::TooDeep(max_depth));
            }
            let start = out.len();
            let is_operand = match (self.lexer.token, self.operator()) {
                (Token::Keyword(_) | Token::End, _) => break,
                (Token::Mark(","), _) if groups.is_empty() => break,
                (Token::Mark("," | "]"), _) if groups.last().is_some_and(|g| g.list.is_some()) => {
                    let is_last = self.lexer.advance()? == Token::Mark("]");
                    self.member(is_last, &mut groups, &mut out);
                    is_last
                }
                (Token::Word(word), _)
                    if keyword == "Characteristics"
                        || word == "o" && keyword == "SubPropertyChain" =>
                {
                    if !word.bytes().all(|byte| byte.is_ascii_alphabetic()) {
                        return self.unexpected("a characteristic");
                    }
                    self.copy(word, &mut out)?
                }
                (
                    Token::Word(word @ ("SameAs" | "DifferentFrom" | "sameAs" | "differentFrom")),
                    _,
                ) if keyword == "Rule" => self.copy(word, &mut out)?,
                (_, Some("not")) if keyword == "Facts" => self.copy("not", &mut out)?,
                (_, Some("not")) | (Token::Mark("("), _) => {
                    let is_added = self.lexer.token != Token::Mark("(");
                    groups.push(Group { start, height: 0, is_added, list: None });
                    self.copy(if is_added { "( not" } else { "(" }, &mut out)?
                }
                (Token::Mark(")"), _)
                    if groups.last().is_some_and(|g| !g.is_added && g.list.is_none()) =>
                {
                    self.lexer.advance()?;
                    self.close(&mut groups, &mut out);
                    true
                }
                (_, Some("and" | "that")) => self.copy("and", &mut out)?,
                (_, Some("or")) => self.copy("or", &mut out)?,
                (Token::Mark("?"), _) if keyword == "Rule" => self.variable(&mut out)?,
                (Token::Mark(mark @ ("," | "->")), _) if keyword == "Rule" => {
                    self.copy(mark, &mut out)?
                }
                (Token::Mark("{"), _) => {
                    let (set, has_literals) = self.enclosed("{", "}")?;
                    out += &if has_literals { self.slice("Datatype", &set) } else { set };
                    true
                }
                _ => {
                    let (atom, _) = self.atom()?;
                    match self.operator().filter(|word| RESTRICTIONS.contains(word)) {
                        Some("onlysome") => {
                            self.lexer.advance()?;
                            let is_added = !self.lexer.eat(Token::Mark("["))?;
                            let list = Some((atom, Vec::new()));
                            groups.push(Group { start, height: 0, is_added, list });
                            false
                        }
                        Some(mut word) => {
                            // Older versions of the OWL API write `r some Self`.
                            let mut ahead = self.lexer.clone();
                            if word == "some"
                                && ahead.advance().is_ok()
                                && ahead.token == Token::Word("Self")
                                && !self.is_declared("Self")
                            {
                                (self.lexer, word) = (ahead, "self");
                            }
                            groups.push(Group { start, height: 0, is_added: true, list: None });
                            self.copy(&format!("( {atom}{word}"), &mut out)?;
                            self.restriction(word, &mut out)?
                        }
                        None if self.lexer.token == Token::Mark("[") => {
                            let facets = self.enclosed("[", "]")?.0;
                            out += &self.slice("Datatype", &format!("{atom}{facets}"));
                            true
                        }
                        None => {
                            out += &atom;
                            true
                        }
                    }
                }
            };
            while is_operand && groups.last().is_some_and(|group| group.is_added) {
                if groups.last().is_some_and(|group| group.list.is_some()) {
                    self.member(true, &mut groups, &mut out);
                } else {
                    self.close(&mut groups, &mut out);
                }
            }
        }
        match groups.last() {
            None if !out.is_empty() => Ok(out),
            Some(group) if group.list.is_some() => self.unexpected("`]`"),
            Some(group) if !group.is_added => self.unexpected("`)`"),
            _ => self.unexpected("a name or an expression"),
        }
    }

    /// The operator that the next token is, in lower case. `Value` may also be a class.
    fn operator(&mut self) -> Option<&'static str> {
        let Token::Word(word) = self.lexer.token else { return None };
        let mut all = RESTRICTIONS.into_iter().chain(["and", "or", "that", "not", "inverse"]);
        let known = all.find(|known| word.eq_ignore_ascii_case(known))?;
        (word == known || word == "Self" || !self.is_declared(word)).then_some(known)
    }

    /// Writes `text` in place of the next token, which is no operand.
    fn copy(&mut self, text: &str, out: &mut String) -> Result<bool> {
        out.extend([text, " "]);
        self.lexer.advance().map(|_| false)
    }

    /// The OWL API writes the variables of its own namespace as bare names.
    fn variable(&mut self, out: &mut String) -> Result<bool> {
        self.lexer.advance()?;
        let iri = match self.lexer.token {
            Token::Word(name) if !name.contains(':') => format!("urn:swrl:var#{name}"),
            token => self.resolve(token)?,
        };
        let name = self.batch.name(Spelled::Iri(iri));
        self.copy(&format!("?<{name}>"), out)
    }

    /// Takes what follows a restriction's keyword, short of a filler. Tells whether it is complete.
    fn restriction(&mut self, word: &str, out: &mut String) -> Result<bool> {
        match (word, self.lexer.token) {
            ("some" | "only", _) => Ok(false),
            ("self", _) => Ok(true),
            ("value", _) => self.atom().map(|atom| out.push_str(&atom.0)).map(|()| true),
            (_, Token::Word(digits)) if digits.bytes().all(|byte| byte.is_ascii_digit()) => {
                self.copy(digits, out)?;
                let next = self.lexer.token;
                Ok(matches!(
                    next,
                    Token::Keyword(_) | Token::End | Token::Mark(")" | "]" | "," | "->")
                ) || matches!(self.operator(), Some("and" | "or" | "that")))
            }
            _ => self.unexpected("a number"),
        }
    }

    /// Ends a member of `r onlysome [A, B]`, which is `r some A and r some B and r only (A or B)`.
    fn member(&mut self, is_last: bool, groups: &mut Vec<Group>, out: &mut String) {
        let Some(Group { start, list: Some((role, members)), .. }) = groups.last_mut() else {
            return;
        };
        members.push(self.slice("Class", &out.split_off(*start)));
        if is_last {
            let each: String =
                members.iter().map(|name| format!("({role} some {name}) and ")).collect();
            *out += &self.slice("Class", &format!("{each}({role} only ({}))", members.join("or ")));
            groups.pop();
        }
    }

    fn close(&mut self, groups: &mut Vec<Group>, out: &mut String) {
        let Some(Group { start, mut height, .. }) = groups.pop() else { return };
        out.push_str(") ");
        if height >= SLICE_HEIGHT {
            let name = self.slice("Class", &out.split_off(start));
            out.push_str(&name);
            height = 0;
        }
        if let Some(parent) = groups.last_mut() {
            parent.height = parent.height.max(height + 1);
        }
    }

    /// Rewrites a set of values or a list of facets, and tells whether it holds literals.
    fn enclosed(&mut self, open: &str, close: &str) -> Result<(String, bool)> {
        let (mut out, mut has_literals) = (String::new(), false);
        let mut separator = open;
        loop {
            self.copy(separator, &mut out)?;
            if open == "[" {
                let (Token::Mark(facet @ ("<" | "<=" | ">" | ">=")) | Token::Word(facet)) =
                    self.lexer.token
                else {
                    return self.unexpected("a facet");
                };
                self.copy(
                    &facet.replace(|c: char| !c.is_ascii_alphabetic() && !"<=>".contains(c), "?"),
                    &mut out,
                )?;
            }
            let (atom, is_literal) = self.atom()?;
            out += &atom;
            has_literals |= is_literal;
            match self.lexer.token {
                Token::Mark(",") => separator = ",",
                Token::Mark(mark) if mark == close => break,
                _ => return self.unexpected(&format!("`,` or `{close}`")),
            }
        }
        self.copy(close, &mut out)?;
        Ok((out, has_literals))
    }

    /// Rewrites a name, an inverse or a literal, and tells whether it is a literal.
    fn atom(&mut self) -> Result<(String, bool)> {
        let name = match (self.lexer.token, self.operator()) {
            (_, Some("inverse")) => {
                self.lexer.advance()?;
                let is_enclosed = self.lexer.eat(Token::Mark("("))?;
                let iri = self.name()?;
                if is_enclosed && !self.lexer.eat(Token::Mark(")"))? {
                    return self.unexpected("`)`");
                }
                Spelled::Inverse(iri)
            }
            (Token::String(text, language), _) => {
                self.lexer.advance()?;
                let datatype =
                    if self.lexer.eat(Token::Mark("^^"))? { self.name()? } else { String::new() };
                return self.literal(&unescape(text), language, &datatype);
            }
            (Token::Word(id), None) if id.starts_with("_:") => {
                self.lexer.advance()?;
                Spelled::Term(Some(self.sink.anonymous(id)?))
            }
            (Token::Word(word), None) if number(word).is_some() && !self.is_declared(word) => {
                let (digits, datatype) = number(word).unwrap_or_default();
                self.lexer.advance()?;
                return self.literal(digits, "", &[XSD, datatype].concat());
            }
            (Token::Word(word), Some(_)) if !self.is_declared(word) => {
                return self.unexpected("a name");
            }
            _ => Spelled::Iri(self.name()?),
        };
        Ok((format!("<{}> ", self.batch.name(name)), false))
    }

    /// A literal goes over as the datatype of an empty string, so nothing in it needs escaping.
    fn literal(&mut self, text: &str, language: &str, datatype: &str) -> Result<(String, bool)> {
        let slot =
            self.batch.name(Spelled::Term(Some(self.sink.literal(text, language, datatype)?)));
        Ok((format!("\"\"^^<{slot}> "), true))
    }
}

/// The lexical form and the datatype of a word that is a number or a truth value.
fn number(word: &str) -> Option<(&str, &'static str)> {
    let is_numeric =
        |text: &str| text.ends_with(|c: char| c.is_ascii_digit()) && text.parse::<f64>().is_ok();
    match word.strip_suffix(['f', 'F']) {
        _ if word == "true" || word == "false" => Some((word, "boolean")),
        Some(digits) => is_numeric(digits).then_some((digits, "float")),
        None if !is_numeric(word) => None,
        None if word.contains(['e', 'E']) => Some((word, "double")),
        None => Some((word, if word.contains('.') { "decimal" } else { "integer" })),
    }
}
