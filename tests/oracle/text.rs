//! The terse text form, which `Debug` writes and [`tbox`], [`concept`] and `Case::parse` read.
//!
//! ```text
//! A & r.s.B < C;  A = r.(B & top) = D;  disjoint A, B;  range r bot;  declare E;  ? A < r.B
//! ```
//!
//! `r.C` is `∀r.C`, `<` is `⊑`, `()` is the empty conjunction, and `?` marks a query.

use std::fmt::{self, Debug, Formatter};

use super::{Axiom, Case, Concept, Name, Role};

const NAME_LETTERS: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const ROLE_LETTERS: &str = "rstuvwxyz";

fn write_numbered(f: &mut Formatter<'_>, letters: &str, number: u32) -> fmt::Result {
    let (round, place) = (number as usize / letters.len(), number as usize % letters.len());
    f.write_str(&letters[place..=place])?;
    if round > 0 { write!(f, "{round}") } else { Ok(()) }
}

fn read_numbered(letters: &str, word: &str) -> Option<u32> {
    let (letter, round) = word.split_at_checked(1)?;
    let round: usize = if round.is_empty() { 0 } else { round.parse().ok()? };
    Some((round * letters.len() + letters.find(letter)?) as u32)
}

impl Name {
    pub fn parse(word: &str) -> Option<Self> {
        read_numbered(NAME_LETTERS, word).map(Self)
    }
}

impl Role {
    pub fn parse(word: &str) -> Option<Self> {
        read_numbered(ROLE_LETTERS, word).map(Self)
    }
}

impl Debug for Name {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_numbered(f, NAME_LETTERS, self.0)
    }
}

impl Debug for Role {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_numbered(f, ROLE_LETTERS, self.0)
    }
}

fn joined(concepts: &[Concept], separator: &str) -> String {
    concepts.iter().map(|concept| format!("{concept:?}")).collect::<Vec<_>>().join(separator)
}

impl Debug for Concept {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Top => f.write_str("top"),
            Self::Bottom => f.write_str("bot"),
            Self::Name(name) => name.fmt(f),
            Self::And(conjuncts) => write!(f, "({})", joined(conjuncts, " & ")),
            Self::All(role, filler) => write!(f, "{role:?}.{filler:?}"),
        }
    }
}

impl Debug for Axiom {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Sub(sub, sup) => write!(f, "{sub:?} < {sup:?}"),
            Self::Equivalent(all) => f.write_str(&joined(all, " = ")),
            Self::Disjoint(all) => write!(f, "disjoint {}", joined(all, ", ")),
            Self::Range(role, range) => write!(f, "range {role:?} {range:?}"),
            Self::Declare(name) => write!(f, "declare {name:?}"),
        }
    }
}

impl Debug for Case {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.tbox.iter().try_for_each(|axiom| write!(f, "{axiom:?}; "))?;
        self.queries.iter().try_for_each(|(sub, sup)| write!(f, "? {sub:?} < {sup:?}; "))?;
        write!(f, "seed {}", self.seed)
    }
}

/// Reads axioms that are separated by `;`.
pub fn tbox(text: &str) -> Vec<Axiom> {
    Case::parse(text).tbox
}

/// Reads one concept.
pub fn concept(text: &str) -> Concept {
    let mut parser = Parser(text);
    let concept = parser.concept();
    parser.expect("");
    concept
}

impl Case {
    /// Reads a case as a failed property prints it. Panics on a typing error.
    pub fn parse(text: &str) -> Self {
        let mut case = Self::default();
        for statement in text.split(';').filter(|statement| !statement.trim().is_empty()) {
            let mut parser = Parser(statement);
            if parser.eat("?") {
                let sub = parser.concept();
                parser.expect("<");
                case.queries.push((sub, parser.concept()));
            } else if parser.eat("seed") {
                case.seed = parser.word(|word| word.parse().ok());
            } else {
                case.tbox.push(parser.axiom());
            }
            parser.expect("");
        }
        case
    }
}

/// The text that is still to read.
struct Parser<'a>(&'a str);

impl<'a> Parser<'a> {
    /// The next word or sign, which is empty at the end.
    fn peek(&mut self) -> &'a str {
        self.0 = self.0.trim_start();
        let word = self.0.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(self.0.len());
        &self.0[..word.max(self.0.chars().next().map_or(0, char::len_utf8))]
    }

    fn eat(&mut self, token: &str) -> bool {
        let found = self.peek() == token;
        if found {
            self.0 = &self.0[token.len()..];
        }
        found
    }

    fn expect(&mut self, token: &str) {
        assert!(self.eat(token), "expected {token:?} at {:?}", self.0);
    }

    fn word<T>(&mut self, read: impl Fn(&str) -> Option<T>) -> T {
        let word = self.peek();
        let value = read(word).unwrap_or_else(|| panic!("cannot read {:?}", self.0));
        self.expect(word);
        value
    }

    fn list(&mut self, separator: &str, item: fn(&mut Self) -> Concept) -> Vec<Concept> {
        let mut items = vec![item(self)];
        while self.eat(separator) {
            items.push(item(self));
        }
        items
    }

    fn axiom(&mut self) -> Axiom {
        if self.eat("disjoint") {
            return Axiom::Disjoint(self.list(",", Self::concept));
        } else if self.eat("range") {
            return Axiom::Range(self.word(Role::parse), self.concept());
        } else if self.eat("declare") {
            return Axiom::Declare(self.word(Name::parse));
        }
        let mut sides = self.list("=", Self::concept);
        if sides.len() > 1 {
            return Axiom::Equivalent(sides);
        }
        self.expect("<");
        Axiom::Sub(sides.remove(0), self.concept())
    }

    fn concept(&mut self) -> Concept {
        let mut conjuncts = self.list("&", Self::conjunct);
        if conjuncts.len() == 1 { conjuncts.remove(0) } else { Concept::And(conjuncts) }
    }

    fn conjunct(&mut self) -> Concept {
        if self.eat("top") {
            Concept::Top
        } else if self.eat("bot") {
            Concept::Bottom
        } else if self.eat("(") {
            let all = if self.peek() == ")" { vec![] } else { self.list("&", Self::conjunct) };
            self.expect(")");
            Concept::And(all)
        } else if Name::parse(self.peek()).is_some() {
            Concept::Name(self.word(Name::parse))
        } else {
            let role = self.word(Role::parse);
            self.expect(".");
            Concept::all(&[role], self.conjunct())
        }
    }
}
