//! From FL⊥ to an FL0 TBox in normal form: sections 2.2 and 2.3 of the paper.

use std::collections::BTreeMap;

use super::{Axiom, Concept, Name, Role, Signature};

/// A concept name of the FL0 TBox, given or fresh.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Symbol(pub u32);

/// A conjunct of a concept in normal form: `A` or `∀r.A`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Conjunct {
    Name(Symbol),
    All(Role, Symbol),
}

/// A GCI between non-empty conjunctions.
#[derive(Debug)]
pub struct Gci {
    pub left: Vec<Conjunct>,
    pub right: Vec<Conjunct>,
}

/// The paper's FL0(T), for T with `start ⊑ sub` and `sup ⊑ goal` added.
pub struct Fl0TBox {
    pub gcis: Vec<Gci>,
    pub names: BTreeMap<Name, Symbol>,
    pub start: Symbol,
    pub goal: Symbol,
    pub top: Symbol,
    pub bottom: Symbol,
    symbols: u32,
    /// The name `A_E` of each `E` that has been flattened, on each side.
    flattened: BTreeMap<(Side, Concept), Symbol>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Side {
    Left,
    Right,
}

impl Fl0TBox {
    pub fn new(tbox: &[Axiom], sub: &Concept, sup: &Concept, more_roles: &[Role]) -> Self {
        let mut signature = Signature::of(tbox);
        signature.add(sub);
        signature.add(sup);
        signature.roles.extend(more_roles);
        let [start, goal, top, bottom] = [0, 1, 2, 3].map(Symbol);
        let mut this = Self {
            gcis: Vec::new(),
            names: signature.names.iter().copied().zip((4..).map(Symbol)).collect(),
            start,
            goal,
            top,
            bottom,
            symbols: 4 + signature.names.len() as u32,
            flattened: BTreeMap::new(),
        };

        for (c, d) in tbox.iter().flat_map(Axiom::gcis) {
            let (c, d) = (simplify(&c), simplify(&d));
            if c != Concept::Bottom && d != Concept::Top {
                let (left, right) = (this.flatten(&c, Side::Left), this.flatten(&d, Side::Right));
                this.gcis.push(Gci { left, right });
            }
        }
        this.relate(start, &simplify(sub), Side::Right);
        this.relate(goal, &simplify(sup), Side::Left);

        for b in (0..this.symbols).map(Symbol) {
            this.add(bottom, Conjunct::Name(b)); // T2
            this.add(b, Conjunct::Name(top)); // T3
        }
        for &r in &signature.roles {
            this.add(top, Conjunct::All(r, top)); // T3
        }
        this
    }

    fn add(&mut self, left: Symbol, right: Conjunct) {
        self.gcis.push(Gci { left: vec![Conjunct::Name(left)], right: vec![right] });
    }

    /// Adds `concept ⊑ name` or `name ⊑ concept`, with the concept on `side`.
    fn relate(&mut self, name: Symbol, concept: &Concept, side: Side) {
        let (name, concept) = (vec![Conjunct::Name(name)], self.flatten(concept, side));
        self.gcis.push(match side {
            Side::Left => Gci { left: concept, right: name },
            Side::Right => Gci { left: name, right: concept },
        });
    }

    fn flatten(&mut self, concept: &Concept, side: Side) -> Vec<Conjunct> {
        match concept {
            Concept::And(all) => all.iter().flat_map(|c| self.flatten(c, side)).collect(),
            Concept::All(role, filler) => vec![Conjunct::All(*role, self.name_for(filler, side))],
            _ => vec![Conjunct::Name(self.name_for(concept, side))],
        }
    }

    fn name_for(&mut self, concept: &Concept, side: Side) -> Symbol {
        match concept {
            Concept::Top => self.top,       // T1
            Concept::Bottom => self.bottom, // T1
            Concept::Name(name) => self.names[name],
            _ => {
                let fresh = Symbol(self.symbols);
                let name = *self.flattened.entry((side, concept.clone())).or_insert(fresh);
                if name == fresh {
                    self.symbols += 1;
                    self.relate(fresh, concept, side);
                }
                name
            }
        }
    }
}

/// Removes `∀r.⊤`, and ⊤ and ⊥ inside conjunctions. The paper's normal form takes that for granted.
fn simplify(concept: &Concept) -> Concept {
    match concept {
        Concept::All(role, filler) => match simplify(filler) {
            Concept::Top => Concept::Top,
            filler => Concept::all(&[*role], filler),
        },
        Concept::And(all) => {
            let rest: Vec<_> = all.iter().map(simplify).filter(|c| *c != Concept::Top).collect();
            match &rest[..] {
                [] => Concept::Top,
                [only] => only.clone(),
                _ if rest.contains(&Concept::Bottom) => Concept::Bottom,
                _ => Concept::And(rest),
            }
        }
        _ => concept.clone(),
    }
}
