//! The operators of Manchester syntax, for documents and for questions. They are read with an
//! explicit stack, so that nesting costs no call stack.
//!
//! ```text
//! expression = conjunction { "or" conjunction }
//! conjunction = primary { ("and" | "that") primary }
//! primary = "not" primary | property ("some" | "only") primary
//!         | property ("min" | "max" | "exactly") number [ primary ]
//!         | property "value" individual | property "Self"
//!         | name | "{" individual { "," individual } "}" | "(" expression ")"
//! ```
//!
//! Behind a data property the same forms stand for data ranges.

use smallvec::SmallVec;

use crate::{Kind, Term};

/// Whether a class expression is being read, or a data range.
#[derive(Clone, Copy, PartialEq)]
pub enum Domain {
    Object,
    Data,
}

impl Domain {
    pub fn pick(self, object: Kind, data: Kind) -> Kind {
        if self == Self::Object { object } else { data }
    }

    /// The restriction that a keyword makes on a property of this domain, and whether it counts.
    pub fn restriction(self, keyword: &str) -> Option<(Kind, bool)> {
        use Kind::*;
        Some(match keyword {
            "some" => (self.pick(ObjectSomeValuesFrom, DataSomeValuesFrom), false),
            "only" => (self.pick(ObjectAllValuesFrom, DataAllValuesFrom), false),
            "value" => (self.pick(ObjectHasValue, DataHasValue), false),
            "Self" if self == Self::Object => (ObjectHasSelf, false),
            "min" => (self.pick(ObjectMinCardinality, DataMinCardinality), true),
            "max" => (self.pick(ObjectMaxCardinality, DataMaxCardinality), true),
            "exactly" => (self.pick(ObjectExactCardinality, DataExactCardinality), true),
            _ => return None,
        })
    }
}

/// A constructor that waits for its last operand, which lies in `domain`.
pub struct Open {
    pub kind: Kind,
    pub operands: SmallVec<[Term; 3]>,
    pub domain: Domain,
}

/// How a primary begins.
pub enum Start<B> {
    Whole(Term),
    Open(Open),
    Bracket(B),
}

impl<B> Start<B> {
    pub fn not(domain: Domain) -> Self {
        let kind = domain.pick(Kind::ObjectComplementOf, Kind::DataComplementOf);
        Self::Open(Open { kind, operands: SmallVec::new(), domain })
    }
}

/// The whole expression, or a part of it in brackets.
struct Group {
    domain: Domain,
    disjuncts: Vec<Term>,
    conjuncts: Vec<Term>,
    open: Vec<Open>,
}

impl Group {
    fn new(domain: Domain) -> Self {
        Self { domain, disjuncts: Vec::new(), conjuncts: Vec::new(), open: Vec::new() }
    }

    /// Adds a finished primary. Gives the group's term if no connective follows.
    fn extend<G: Grammar>(
        &mut self,
        from: &mut G,
        mut term: Term,
    ) -> Result<Option<Term>, G::Error> {
        while let Some(Open { kind, mut operands, .. }) = self.open.pop() {
            operands.push(term);
            term = from.term(kind, &operands)?;
        }
        self.conjuncts.push(term);
        if from.eat_operator("and")? || from.eat_operator("that")? {
            return Ok(None);
        }
        let and = self.domain.pick(Kind::ObjectIntersectionOf, Kind::DataIntersectionOf);
        self.disjuncts.push(from.join(and, &std::mem::take(&mut self.conjuncts))?);
        if from.eat_operator("or")? {
            return Ok(None);
        }
        let or = self.domain.pick(Kind::ObjectUnionOf, Kind::DataUnionOf);
        from.join(or, &std::mem::take(&mut self.disjuncts)).map(Some)
    }
}

/// A source of expressions. It knows its tokens and its names.
pub trait Grammar: Sized {
    type Error;
    /// What it must remember of an open bracket.
    type Bracket;

    /// Reads the start of a primary, of which `depth` are open already.
    fn start(&mut self, domain: Domain, depth: usize) -> Result<Start<Self::Bracket>, Self::Error>;

    /// Takes an expression in brackets. Gives the term of the brackets, unless they hold another.
    fn close(
        &mut self,
        bracket: &mut Self::Bracket,
        inner: Term,
    ) -> Result<Option<Term>, Self::Error>;

    /// Moves on if this operator is next.
    fn eat_operator(&mut self, word: &str) -> Result<bool, Self::Error>;

    fn term(&self, kind: Kind, operands: &[Term]) -> Result<Term, Self::Error>;

    /// As [`term`](Self::term), but a single operand stands for itself.
    fn join(&self, kind: Kind, operands: &[Term]) -> Result<Term, Self::Error> {
        if let [only] = operands { Ok(*only) } else { self.term(kind, operands) }
    }

    /// Reads as far as an expression goes.
    fn expression(&mut self, domain: Domain) -> Result<Term, Self::Error> {
        let mut group = Group::new(domain);
        // Each enclosing group, with the bracket that is open in it and the depth outside it.
        let mut outer = Vec::new();
        let mut depth = 0;
        loop {
            let domain = group.open.last().map_or(group.domain, |open| open.domain);
            let here = depth + group.open.len();
            let mut term = match self.start(domain, here)? {
                Start::Whole(term) => term,
                Start::Open(open) => {
                    group.open.push(open);
                    continue;
                }
                Start::Bracket(bracket) => {
                    outer.push((std::mem::replace(&mut group, Group::new(domain)), bracket, depth));
                    depth = here + 1;
                    continue;
                }
            };
            while let Some(whole) = group.extend(self, term)? {
                let Some((_, bracket, _)) = outer.last_mut() else { return Ok(whole) };
                let Some(closed) = self.close(bracket, whole)? else { break };
                (group, _, depth) = outer.pop().expect("a bracket is open");
                term = closed;
            }
        }
    }
}
