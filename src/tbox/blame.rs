//! Which construct puts an axiom outside FL⊥.

use rustc_hash::FxHashSet;

use super::{Axiom, Kind, Ontology, Shape, Sort, Term};

/// Where an expression stands: it implies something, or something implies it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Side {
    Left,
    Right,
}

impl Ontology {
    /// The first part of an axiom that FL⊥ cannot express where it stands, or `None` if the axiom
    /// [is supported](Self::is_supported). It is the axiom itself if its kind is to blame.
    ///
    /// ```
    /// use fl0::{Kind, Ontology};
    ///
    /// let tbox = Ontology::new();
    /// let [a, b] = ["A", "B"].map(|name| tbox.class(name).into());
    /// let either = tbox.term(Kind::ObjectUnionOf, &[a, b])?;
    /// let some = tbox.term(Kind::ObjectSomeValuesFrom, &[tbox.role("r").into(), a])?;
    /// let axiom = tbox.to_axiom(tbox.term(Kind::SubClassOf, &[either, some])?)?;
    /// assert_eq!(tbox.unsupported_part(axiom), Some(some));
    /// # Ok::<(), fl0::Error>(())
    /// ```
    pub fn unsupported_part(&self, axiom: Axiom) -> Option<Term> {
        use {Kind::*, Side::*};
        if self.is_supported(axiom) {
            return None;
        }
        let on = |side| move |&term: &Term| (term, side);
        let mut todo: Vec<_> = match (self.kind(axiom), self.operands(axiom)) {
            (SubClassOf, &[sub, sup]) => vec![(sub, Left), (sup, Right)],
            (EquivalentClasses, all) => all.iter().flat_map(|&c| [(c, Left), (c, Right)]).collect(),
            (DisjointClasses, all) => all.iter().map(on(Left)).collect(),
            (ObjectPropertyRange, both) => both.iter().map(on(Right)).collect(),
            _ => Vec::new(),
        };
        todo.reverse();
        let mut seen = FxHashSet::default();
        while let Some((term, side)) = todo.pop() {
            if self.entry(term).shape.has(Shape::FL) || !seen.insert((term, side)) {
                continue;
            }
            let is = |number, digits| self.name(number) == digits;
            let is_top = |filler| filler == super::Class::THING.0;
            let is_right = side == Right;
            match (self.kind(term), self.operands(term)) {
                (ObjectIntersectionOf | ObjectAllValuesFrom, parts)
                | (ObjectUnionOf, parts @ [_]) => todo.extend(parts.iter().rev().map(on(side))),
                (ObjectUnionOf, parts) if !is_right => {
                    todo.extend(parts.iter().rev().map(on(side)))
                }
                (ObjectComplementOf, &[inner]) if is_right => todo.push((inner, Left)),
                (ObjectMinCardinality, &[number, ..]) if is(number, "0") => {}
                (ObjectMaxCardinality | ObjectExactCardinality, &[number, role, filler])
                    if is(number, "0") && (is_right || is_top(filler)) =>
                {
                    todo.extend([(filler, Left), (role, side)]);
                }
                (ObjectSomeValuesFrom, &[role, filler]) if is_right && is_top(filler) => {
                    todo.push((role, side));
                }
                (ObjectMinCardinality, &[number, role, filler])
                    if is(number, "1") && is_right && is_top(filler) =>
                {
                    todo.push((role, side));
                }
                _ => return Some(term),
            }
        }
        Some(axiom.0)
    }

    /// The [unsupported part](Self::unsupported_part) of an axiom in a word: its keyword in
    /// functional syntax, or the name of a built-in role.
    pub fn unsupported_construct(&self, axiom: Axiom) -> Option<&str> {
        let part = self.unsupported_part(axiom)?;
        let kind = self.kind(part);
        let is_name = kind.sort() == Sort::Role && kind.signature().is_none();
        if is_name { self.name(part).rsplit('#').next() } else { Some(kind.name()) }
    }
}
