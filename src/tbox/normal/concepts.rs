//! Names for the concepts outside FL⊥.
//!
//! In every model that the engine builds, a node with the right name of a concept is in the
//! concept, and a node in the concept has its left name. The rules see to the second for ⊓, ⊔ and
//! ∃. For the other constructors a clause makes a node choose: the left name, or the negation.

use super::form::Form;
use super::meanings::{Clause, Limit, Meanings, Range, Witness};
use super::{Name, Normalizer, Origin};
use crate::tbox::{Arrow, Cause, Datatypes, Doubt, Kind, Ontology, Shape, Spans, Term};

/// A necessary condition looks no deeper into a concept than this.
const GUARD_DEPTH: usize = 4;

fn next_place<T>(table: &[T]) -> u32 {
    u32::try_from(table.len()).expect("more than 2^32 names")
}

/// Both sides.
impl Normalizer {
    pub(super) fn arrow(&mut self, ontology: &Ontology, role: Term) -> Arrow {
        let named = ontology.operands(role).first().map_or(role, |&named| named);
        self.built_in.is_top_used |= self.built_in.top == Some(named);
        let arrow = Arrow::of(self.intern_letter(named));
        if named == role { arrow } else { arrow.inverse() }
    }

    /// The arrow of a property or its inverse, if an axiom has needed one.
    pub fn known_arrow(&self, ontology: &Ontology, role: Term) -> Option<Arrow> {
        match *ontology.operands(role) {
            [named] => Some(Arrow::of(self.letter(named)?).inverse()),
            _ => self.letter(role).map(Arrow::of),
        }
    }

    pub(super) fn sub(&mut self, one: Name, other: Name) {
        if one != other && other != Name::TOP {
            self.defining.subs.push((one, other));
        }
    }

    /// `one ⊓ other ⊑ both`, where either may be ⊤.
    pub(super) fn and(&mut self, one: Name, other: Name, both: Name) {
        match (one, other) {
            (only, Name::TOP) | (Name::TOP, only) => self.sub(only, both),
            _ => self.defining.ands.push((one, other, both)),
        }
    }

    pub(super) fn both(&mut self, one: Name, other: Name) -> Name {
        if one == Name::TOP { other } else { self.pair(one, other) }
    }

    /// A name that keeps a tree from counting as a model.
    pub(super) fn doubt(&mut self, cause: Cause) -> Name {
        self.doubt_about(Doubt::new(cause, self.axiom))
    }

    pub(super) fn doubt_about(&mut self, doubt: Doubt) -> Name {
        let name = self.fresh(Origin::Doubt(next_place(&self.meanings.doubts)));
        self.meanings.doubts.push(doubt);
        name
    }

    pub(super) fn individual(&mut self, ontology: &Ontology, term: Term) -> Name {
        self.right_name(term).unwrap_or_else(|| {
            let name = self.atomic(term, Origin::Individual(term));
            self.meanings.individuals.push((name, ontology.kind(term) == Kind::NamedIndividual));
            name
        })
    }

    pub fn datatypes(&self) -> &Datatypes {
        self.meanings.datatypes.as_ref().expect("the datatypes are read first")
    }

    fn is_individual(&self, name: Name) -> bool {
        matches!(self.origins[name.index()], Origin::Individual(_))
    }

    /// The name of a data range. All spellings of one value share theirs.
    fn range(&mut self, ontology: &Ontology, term: Term) -> Name {
        self.use_range(ontology, term);
        let values = self.datatypes().values(ontology, term);
        let single = values.single();
        if let Some(&name) = single.as_ref().and_then(|value| self.meanings.singles.get(value)) {
            return name;
        }
        let name = self.fresh(Origin::Range(next_place(&self.meanings.ranges)));
        self.meanings.ranges.push(Range {
            values,
            term,
            span: None,
            is_tested: false,
            axiom: self.axiom,
        });
        self.meanings.singles.extend(single.map(|value| (value, name)));
        name
    }
}

/// The right.
impl Normalizer {
    /// The name of a term that has no parts to spread, if it is one.
    pub(super) fn right_atom(&mut self, ontology: &Ontology, term: Term) -> Option<Name> {
        let name = match ontology.form(term) {
            Form::Atom => return Some(self.atomic(term, Origin::Other)),
            Form::Individual => return Some(self.individual(ontology, term)),
            Form::Values => self.range(ontology, term),
            Form::Loop(role) => {
                let arrow = self.arrow(ontology, role);
                self.meanings.looping.insert(arrow);
                self.meanings.loops[arrow.letter().index()]
            }
            _ => return None,
        };
        self.sides.get_mut(term).right = name.0 + 1;
        Some(name)
    }

    /// Makes the fresh `name` imply `term`.
    pub(super) fn define(&mut self, ontology: &Ontology, name: Name, term: Term) {
        self.meanings.has_nominals |=
            matches!(ontology.kind(term), Kind::ObjectOneOf | Kind::ObjectHasValue);
        match ontology.form(term) {
            Form::Or(parts) => self.either(ontology, name, parts.iter().copied()),
            Form::Not(other) => self.exclude(ontology, name, other),
            Form::All(role, filler) => {
                let (arrow, filler) = (self.arrow(ontology, role), self.right(ontology, filler));
                self.along(name, arrow, filler);
            }
            Form::AtLeast(count, role, filler) => {
                self.at_least(ontology, name, count, role, filler)
            }
            Form::AtMost(count, role, filler) => self.at_most(ontology, name, count, role, filler),
            Form::Exactly(count, role, filler) => {
                let most = self.fresh(Origin::Other);
                self.at_least(ontology, name, count, role, filler);
                self.at_most(ontology, most, count, role, filler);
                self.sub(name, most);
            }
            Form::Atom | Form::Individual | Form::Values | Form::Loop(_) | Form::And(_) => {
                unreachable!("these are atoms or are spread")
            }
        }
    }

    /// A negated case that the rules can recognise becomes a premise, which spares a choice.
    fn either(&mut self, ontology: &Ontology, name: Name, parts: impl Iterator<Item = Term>) {
        let (mut premise, mut cases) = (name, Vec::new());
        for part in parts {
            match ontology.form(part) {
                Form::Not(other) if ontology.entry(other).shape.has(Shape::HORN) => {
                    let other = self.left(ontology, other);
                    premise = self.both(premise, other);
                }
                _ => cases.push(self.right(ontology, part)),
            }
        }
        self.clause(premise, cases);
    }

    pub(super) fn clause(&mut self, premise: Name, mut cases: Vec<Name>) {
        cases.retain(|&case| case != Name::BOTTOM);
        self.outside.has_nominals |= cases.iter().any(|&case| self.is_individual(case));
        match cases[..] {
            [] => self.sub(premise, Name::BOTTOM),
            [only] => self.sub(premise, only),
            _ if cases.contains(&Name::TOP) => {}
            _ => {
                let name = self.fresh(Origin::Clause(next_place(&self.meanings.clauses)));
                self.meanings.clauses.push(Clause { cases, axiom: self.axiom });
                self.sub(premise, name);
            }
        }
    }

    fn exclude(&mut self, ontology: &Ontology, name: Name, other: Term) {
        let inside = self.left(ontology, other);
        self.and(name, inside, Name::BOTTOM);
        if ontology.entry(other).shape.has(Shape::HORN) {
            return;
        }
        let negation = |&part: &Term| ontology.negation(part);
        let (below, above, role, filler) = match ontology.form(other) {
            Form::And(parts) => return self.either(ontology, name, parts.iter().map(negation)),
            Form::Or(parts) => {
                return parts.iter().for_each(|part| self.imply(ontology, name, negation(part)));
            }
            Form::Not(inner) => return self.imply(ontology, name, inner),
            Form::All(role, filler) => (None, Some(1), role, negation(&filler)),
            Form::AtLeast(count, role, filler) => (count.checked_sub(1), None, role, filler),
            Form::AtMost(count, role, filler) => {
                (None, Some(count.saturating_add(1)), role, filler)
            }
            Form::Exactly(count, role, filler) => {
                (count.checked_sub(1), Some(count.saturating_add(1)), role, filler)
            }
            Form::Atom | Form::Individual | Form::Values | Form::Loop(_) => return,
        };
        let [fewer, more] = [below, above].map(|count| Some((self.fresh(Origin::Other), count?)));
        fewer.inspect(|&(case, count)| self.at_most(ontology, case, count, role, filler));
        more.inspect(|&(case, count)| self.at_least(ontology, case, count, role, filler));
        self.clause(name, [fewer, more].into_iter().flatten().map(|case| case.0).collect());
    }

    fn imply(&mut self, ontology: &Ontology, name: Name, term: Term) {
        let implied = self.right(ontology, term);
        self.sub(name, implied);
    }

    fn at_least(&mut self, ontology: &Ontology, name: Name, count: u64, role: Term, filler: Term) {
        if count == 0 {
            return;
        }
        let (arrow, filler) = (self.arrow(ontology, role), self.right(ontology, filler));
        let count = u32::try_from(count).unwrap_or_else(|_| {
            let doubt = self.doubt(Cause::Counting);
            self.sub(name, doubt);
            u32::MAX
        });
        self.witness(
            name,
            Witness { arrow, count, filler, last: arrow, is_mutual: false, axiom: self.axiom },
        );
    }

    pub(super) fn witness(&mut self, name: Name, witness: Witness) {
        self.origins[name.index()] = Origin::Witness(next_place(&self.meanings.witnesses));
        self.meanings.witnesses.push(witness);
        self.meanings.witness_names.push(name);
        self.mark_witness(name, witness);
        self.outside.has_nominals |= !witness.is_mutual && self.is_individual(witness.filler);
    }

    fn at_most(&mut self, ontology: &Ontology, name: Name, most: u64, role: Term, filler: Term) {
        let arrow = self.arrow(ontology, role);
        match u32::try_from(most) {
            Ok(0) => {
                let outside = self.right(ontology, ontology.negation(filler));
                self.along(name, arrow, outside);
            }
            Ok(most) => {
                let filler = self.decided(ontology, filler);
                self.limit(name, name, Limit { arrow, most, filler, axiom: self.axiom });
            }
            Err(_) => {
                let doubt = self.doubt(Cause::Counting);
                self.sub(name, doubt);
            }
        }
    }

    /// Makes `name` that of a limit, which holds at the nodes with `premise`.
    pub(super) fn limit(&mut self, name: Name, premise: Name, limit: Limit) {
        self.origins[name.index()] = Origin::Limit(next_place(&self.meanings.limits));
        self.meanings.limits.push(limit);
        self.meanings.everywhere.extend((premise == Name::TOP).then_some(name));
        self.count_along(limit.arrow, premise, limit.filler);
    }
}

/// The left.
impl Normalizer {
    /// The left name of a term whose parts have theirs.
    pub(super) fn recognize(&mut self, ontology: &Ontology, term: Term) -> Name {
        match ontology.form(term) {
            Form::Individual => self.individual(ontology, term),
            Form::Values => self.tested(ontology, term),
            Form::Loop(role) => {
                let arrow = self.arrow(ontology, role);
                self.count_along(arrow, Name::TOP, Name::TOP);
                self.meanings.loops[arrow.letter().index()]
            }
            Form::Or(parts) => {
                let parts: Vec<Name> =
                    parts.iter().map(|&part| self.left(ontology, part)).collect();
                self.union(&parts)
            }
            Form::AtLeast(0, ..) => Name::TOP,
            Form::AtLeast(1, role, filler) => {
                let (arrow, filler) = (self.arrow(ontology, role), self.left(ontology, filler));
                self.neighbour(arrow, filler)
            }
            _ => self.fresh(Origin::Other),
        }
    }

    fn union(&mut self, parts: &[Name]) -> Name {
        match *parts {
            [only] => only,
            _ if parts.contains(&Name::TOP) => Name::TOP,
            _ => {
                let name = self.fresh(Origin::Other);
                parts.iter().for_each(|&part| self.sub(part, name));
                name
            }
        }
    }

    fn tested(&mut self, ontology: &Ontology, term: Term) -> Name {
        let name = self.right(ontology, term);
        let Origin::Range(place) = self.origins[name.index()] else { return name };
        let range = &mut self.meanings.ranges[place as usize];
        if range.values.complement().is_empty() {
            return Name::TOP;
        }
        if !std::mem::replace(&mut range.is_tested, true) {
            range.span = range.values.span().map(Box::new);
            match range.values.single() {
                Some(_) => self.meanings.tested_singles.push(name),
                None => self.meanings.tested.push(name),
            }
        }
        name
    }

    pub(super) fn index_tested(&mut self) {
        let Meanings { tested, ranges, spans, .. } = &mut self.meanings;
        let span = |name: &Name| match self.origins[name.index()] {
            Origin::Range(place) => ranges[place as usize].span.as_deref(),
            _ => None,
        };
        if spans.len() < tested.len() {
            *spans = Spans::new(tested.iter().map(span));
        }
    }

    /// The left name of `term`, which no node in `term` will lack.
    pub(super) fn decided(&mut self, ontology: &Ontology, term: Term) -> Name {
        if !ontology.entry(term).shape.has(Shape::HORN) && self.pending.decided.insert(term) {
            self.pending.undecided.push(term);
        }
        self.left(ontology, term)
    }

    /// Makes each node that could be in `term` choose. The ways out come first, since a model with
    /// few names is a tight upper bound.
    pub(super) fn decide(&mut self, ontology: &Ontology, term: Term) {
        let parts = match ontology.form(term) {
            Form::Or(parts) => {
                return parts.iter().for_each(|&part| _ = self.decided(ontology, part));
            }
            Form::And(parts) => parts,
            _ => std::slice::from_ref(&term),
        };
        let inside = self.left(ontology, term);
        let open = parts.iter().filter(|&&part| !ontology.entry(part).shape.has(Shape::HORN));
        let ways_out = open.map(|&part| self.right(ontology, ontology.negation(part)));
        let cases = ways_out.chain([inside]).collect();
        let guard = self.guard(ontology, term, GUARD_DEPTH);
        self.clause(guard, cases);
    }

    /// A name that the rules give to each node in `term`. Without one, every node has to choose.
    fn guard(&mut self, ontology: &Ontology, term: Term, depth: usize) -> Name {
        if ontology.entry(term).shape.has(Shape::HORN) {
            return self.left(ontology, term);
        }
        let Some(depth) = depth.checked_sub(1) else { return Name::TOP };
        match ontology.form(term) {
            Form::And(parts) => parts.iter().fold(Name::TOP, |before, &part| {
                let guard = self.guard(ontology, part, depth);
                self.both(before, guard)
            }),
            Form::Or(parts) => {
                let guards: Vec<_> =
                    parts.iter().map(|&p| self.guard(ontology, p, depth)).collect();
                self.union(&guards)
            }
            Form::AtLeast(1.., role, filler) | Form::Exactly(1.., role, filler) => {
                let (arrow, filler) =
                    (self.arrow(ontology, role), self.guard(ontology, filler, depth));
                self.neighbour(arrow, filler)
            }
            _ => Name::TOP,
        }
    }
}
