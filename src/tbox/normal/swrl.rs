//! SWRL rules and keys, as Datalog rules over names, arrows and values.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Meanings, Name, Normalizer};
use crate::tbox::{
    Arrow, Automaton, Axiom, Kind, Ontology, Operation, Roles, Sort, Term, Value, Values,
};

/// An atom over the numbers of a rule's variables. A constant is a variable with an atom that fixes it.
#[derive(Debug, Clone)]
pub(crate) enum Atom {
    Named(usize),
    Individual(Name, usize),
    Literal(Value, usize),
    /// A left name in a body, and a right name in a head.
    Has(Name, usize),
    /// The arrow is no inverse.
    Edge(Arrow, usize, usize),
    Value(Arrow, usize, usize),
    In(Values, usize),
    /// A built-in, unless it is not known.
    Call(Option<Operation>, Vec<usize>),
    /// Only in a head: in a body the two are one variable.
    Same(usize, usize),
    Different(usize, usize),
}

#[derive(Debug, Clone)]
pub(crate) struct Rule {
    pub body: Vec<Atom>,
    /// A key has none. It makes the first variable the same in all matches that agree on the others.
    pub head: Option<Vec<Atom>>,
    pub variables: usize,
    pub axiom: Option<Axiom>,
}

/// An arrow of a body that chains imply.
#[derive(Debug, Clone)]
pub(crate) struct Path {
    pub arrow: Arrow,
    pub automaton: Arc<Automaton>,
    /// If its paths can pass anonymous nodes: each individual b with the left name of `∃arrow.{b}`.
    pub ends: Vec<[Name; 2]>,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Swrl {
    pub rules: Vec<Rule>,
    pub paths: Vec<Path>,
    /// The lists of different individuals that each is in, if a body asks.
    pub apart: FxHashMap<Name, Vec<u32>>,
}

impl Swrl {
    pub fn is_empty(&self) -> bool {
        self.rules.is_empty()
    }

    /// Whether there is more than keys.
    pub fn has_rules(&self) -> bool {
        self.rules.iter().any(|rule| rule.head.is_some())
    }

    pub fn has_unknown_built_ins(&self) -> bool {
        self.rules
            .iter()
            .flat_map(|rule| &rule.body)
            .any(|atom| matches!(atom, Atom::Call(None, _)))
    }

    /// Whether a head can give values on this arrow.
    pub fn writes_values(&self, roles: &Roles, arrow: Arrow) -> bool {
        let mut atoms = self.rules.iter().flat_map(|rule| rule.head.iter().flatten());
        atoms.any(|atom| matches!(*atom, Atom::Value(written, ..) if roles.implies(written, arrow)))
    }

    /// Whether a key or a body looks at the data values on an edge with this arrow.
    pub fn reads_values(&self, roles: &Roles, arrow: Arrow) -> bool {
        let mut atoms = self.rules.iter().flat_map(|rule| &rule.body);
        atoms.any(|atom| matches!(*atom, Atom::Value(read, ..) if roles.implies(arrow, read)))
    }

    pub(super) fn rename(&mut self, new: impl Fn(Name) -> Name) {
        for rule in &mut self.rules {
            for atom in rule.body.iter_mut().chain(rule.head.iter_mut().flatten()) {
                if let Atom::Has(name, _) | Atom::Individual(name, _) = atom {
                    *name = new(*name);
                }
            }
        }
        self.paths.iter_mut().flat_map(|path| &mut path.ends).for_each(|e| *e = e.map(&new));
        self.apart = self.apart.drain().map(|(name, lists)| (new(name), lists)).collect();
    }
}

impl Meanings {
    /// The arrows on which a node can have a child that is no individual.
    fn anonymous_arrows(&self) -> FxHashSet<Arrow> {
        self.witnesses.iter().filter(|one| !one.is_mutual).map(|one| one.arrow).collect()
    }

    /// The arrows that make a move of `automaton`.
    fn steps(&self, automaton: &Automaton) -> FxHashSet<Arrow> {
        let moves = automaton.0.iter().flat_map(|state| &state.moves);
        self.roles.below(moves.map(|step| step.0)).into_iter().collect()
    }

    /// Whether a path of `automaton` can have both an individual and a node that is none.
    pub fn may_reach_anonymous(&self, automaton: &Automaton) -> bool {
        let steps = self.steps(automaton);
        let is_step = |arrow: &Arrow| steps.contains(arrow) || steps.contains(&arrow.inverse());
        self.anonymous_arrows().iter().any(is_step) || self.has_nominals && !self.limits.is_empty()
    }

    /// Whether it can also lead from one individual to another, or to itself, by way of such a node.
    /// If not, the edges between individuals tell all.
    pub fn may_pass_anonymous(&self, automaton: &Automaton) -> bool {
        if self.has_nominals {
            return self.may_reach_anonymous(automaton);
        }
        let (steps, down) = (self.steps(automaton), self.anonymous_arrows());
        let (implies, is_step) =
            (|one, other| self.roles.implies(one, other), |one| steps.contains(&one));
        let limits: FxHashSet<Arrow> = self.limits.iter().map(|limit| limit.arrow).collect();
        down.iter().any(|&first| {
            // A limit at either end can merge further arrows into the edge.
            let (mut edge, mut done) = (vec![first], 0);
            while let Some(&arrow) = edge.get(done) {
                for (seen, is_turned) in [(arrow, false), (arrow.inverse(), true)] {
                    for &limit in limits.iter().filter(|&&limit| implies(seen, limit)) {
                        for &other in down.iter().filter(|&&other| implies(other, limit)) {
                            let other = if is_turned { other.inverse() } else { other };
                            edge.extend((!edge.contains(&other)).then_some(other));
                        }
                    }
                }
                done += 1;
            }
            edge.iter().any(|&one| is_step(one)) && edge.iter().any(|one| is_step(one.inverse()))
        })
    }
}

/// The arguments of an atom.
fn arguments(ontology: &Ontology, atom: Term) -> &[Term] {
    match ontology.kind(atom) {
        Kind::SameIndividualAtom | Kind::DifferentIndividualsAtom => ontology.operands(atom),
        _ => &ontology.operands(atom)[1..],
    }
}

/// The variables of one rule, and the atoms that fix or confine them.
#[derive(Default)]
struct Scope {
    /// For an argument that the body makes the same as another, that one.
    merged: FxHashMap<Term, Term>,
    numbers: FxHashMap<Term, usize>,
    seen: FxHashSet<(Term, bool)>,
    body: Vec<Atom>,
}

impl Scope {
    fn first(&self, mut argument: Term) -> Term {
        while let Some(&next) = self.merged.get(&argument) {
            argument = next;
        }
        argument
    }
}

impl Normalizer {
    pub(super) fn key(&mut self, ontology: &Ontology, class: Term, properties: &[Term]) {
        let mut body = vec![Atom::Named(0), Atom::Has(self.decided(ontology, class), 0)];
        for (&property, value) in properties.iter().zip(1..) {
            match ontology.kind(property) {
                Kind::DataProperty => {
                    body.push(Atom::Value(self.arrow(ontology, property), 0, value))
                }
                _ => body
                    .extend([self.edge_atom(ontology, property, [0, value]), Atom::Named(value)]),
            }
        }
        self.add_rule(Rule {
            body,
            head: None,
            variables: properties.len() + 1,
            axiom: self.axiom,
        });
    }

    pub(super) fn rule(&mut self, ontology: &Ontology, body: &[Term], head: &[Term]) {
        let mut scope = Scope::default();
        for &atom in body.iter().filter(|&&atom| ontology.kind(atom) == Kind::SameIndividualAtom) {
            let [one, other] = [0, 1].map(|side| scope.first(ontology.operands(atom)[side]));
            scope.merged.extend((one != other).then_some((one, other)));
        }
        for atom in with_restrictions(ontology, body, head) {
            let atom = self.atom(ontology, atom, true, &mut scope);
            scope.body.extend((!matches!(atom, Atom::Same(..))).then_some(atom));
        }
        // An empty head is a contradiction. An unknown built-in in one, such as a query's `select`,
        // changes nothing.
        let is_known = |&&atom: &&Term| {
            ontology.kind(atom) != Kind::BuiltInAtom
                || Operation::named(ontology.name(ontology.operands(atom)[0])).is_some()
        };
        let known = head.iter().filter(is_known);
        let atoms: Vec<Atom> =
            known.map(|&it| self.atom(ontology, it, false, &mut scope)).collect();
        if atoms.is_empty() && !head.is_empty() {
            return;
        }
        // Witnesses that no node has, which tell the program what passes along these arrows.
        for atom in &atoms {
            match *atom {
                Atom::Edge(arrow, ..) => {
                    _ = [arrow, arrow.inverse()].map(|arrow| self.edge(arrow, Name::TOP, true));
                }
                Atom::Value(arrow, ..) => _ = self.edge(arrow, Name::TOP, false),
                _ => {}
            }
        }
        let (body, variables) = (scope.body, scope.numbers.len());
        self.add_rule(Rule { body, head: Some(atoms), variables, axiom: self.axiom });
    }

    fn add_rule(&mut self, rule: Rule) {
        let Meanings { swrl, roles, .. } = &mut self.meanings;
        for atom in &rule.body {
            if let &Atom::Edge(arrow, ..) = atom
                && swrl.paths.iter().all(|path| path.arrow != arrow)
                && let Some(automaton) = roles.automaton(arrow)
            {
                swrl.paths.push(Path { arrow, automaton, ends: Vec::new() });
            }
        }
        swrl.rules.push(rule);
    }

    fn edge_atom(&mut self, ontology: &Ontology, role: Term, [from, to]: [usize; 2]) -> Atom {
        match self.arrow(ontology, role) {
            arrow if arrow.is_inverse() => Atom::Edge(arrow.inverse(), to, from),
            arrow => Atom::Edge(arrow, from, to),
        }
    }

    fn atom(&mut self, ontology: &Ontology, atom: Term, in_body: bool, scope: &mut Scope) -> Atom {
        let (kind, predicate) = (ontology.kind(atom), ontology.operands(atom)[0]);
        let is_individual = |place: usize| match kind {
            Kind::DataRangeAtom | Kind::BuiltInAtom => false,
            _ => kind != Kind::DataPropertyAtom || place == 0,
        };
        let numbers = arguments(ontology, atom).iter().enumerate();
        let all: Vec<usize> = numbers
            .map(|(place, &it)| self.variable(ontology, it, is_individual(place), scope))
            .collect();
        match kind {
            Kind::ClassAtom if in_body => Atom::Has(self.decided(ontology, predicate), all[0]),
            Kind::ClassAtom => Atom::Has(self.right(ontology, predicate), all[0]),
            Kind::ObjectPropertyAtom => self.edge_atom(ontology, predicate, [all[0], all[1]]),
            Kind::DataPropertyAtom => Atom::Value(self.arrow(ontology, predicate), all[0], all[1]),
            Kind::DataRangeAtom => Atom::In(self.datatypes().values(ontology, predicate), all[0]),
            Kind::BuiltInAtom => Atom::Call(Operation::named(ontology.name(predicate)), all),
            Kind::SameIndividualAtom => Atom::Same(all[0], all[1]),
            _ => Atom::Different(all[0], all[1]),
        }
    }

    fn variable(
        &mut self,
        ontology: &Ontology,
        argument: Term,
        is_individual: bool,
        scope: &mut Scope,
    ) -> usize {
        let (first, next) = (scope.first(argument), scope.numbers.len());
        let number = *scope.numbers.entry(first).or_insert(next);
        if scope.seen.insert((argument, is_individual)) {
            let atom = match ontology.kind(argument).sort() {
                Sort::Individual => Atom::Individual(self.individual(ontology, argument), number),
                Sort::Literal => Atom::Literal(self.datatypes().value(ontology, argument), number),
                _ if is_individual => Atom::Named(number),
                _ => return number,
            };
            scope.body.push(atom);
        }
        number
    }

    /// Gives the rules what they need to know of all axioms so far.
    pub(super) fn finish_rules(&mut self, ontology: &Ontology) {
        if self.meanings.swrl.is_empty() {
            return;
        }
        // Variables range over all named individuals, also those that only class expressions have.
        if self.built_in.finished_letters == 0 {
            ontology.individuals().for_each(|term| _ = self.individual(ontology, term));
        }
        for place in 0..self.meanings.swrl.paths.len() {
            let Path { arrow, automaton, ends } = &self.meanings.swrl.paths[place];
            let (arrow, done) = (*arrow, ends.len());
            if self.meanings.roles.blame(arrow).is_some()
                || self.meanings.may_pass_anonymous(automaton)
            {
                for number in done..self.meanings.individuals.len() {
                    let individual = self.meanings.individuals[number].0;
                    let name = self.neighbour(arrow, individual);
                    self.meanings.swrl.paths[place].ends.push([individual, name]);
                }
            }
        }
        let mut atoms = self.meanings.swrl.rules.iter().flat_map(|rule| &rule.body);
        let lists = std::mem::take(&mut self.different);
        if atoms.any(|atom| matches!(atom, Atom::Different(..))) {
            for list in lists {
                for &member in ontology.operands(list) {
                    let name = self.individual(ontology, member);
                    self.meanings.swrl.apart.entry(name).or_default().push(list.0.id());
                }
            }
        }
    }
}

/// The body, with a class atom for each data value that only has to exist, or to lie in some ranges.
/// Such a value need not be known.
fn with_restrictions(ontology: &Ontology, body: &[Term], head: &[Term]) -> Vec<Term> {
    let is_range = |atom: Term| ontology.kind(atom) == Kind::DataRangeAtom;
    let (mut uses, mut ranges) = (FxHashMap::<Term, usize>::default(), FxHashMap::default());
    for &atom in body.iter().filter(|&&atom| !is_range(atom)).chain(head) {
        arguments(ontology, atom).iter().for_each(|&it| *uses.entry(it).or_default() += 1);
    }
    for &[range, value] in
        body.iter().filter(|&&it| is_range(it)).flat_map(|&it| ontology.operands(it).first_chunk())
    {
        ranges.entry(value).or_insert_with(Vec::new).push(range);
    }
    let mut absorbed = FxHashSet::default();
    let restrict = |&atom: &Term| {
        let (Kind::DataPropertyAtom, &[property, subject, value]) =
            (ontology.kind(atom), ontology.operands(atom))
        else {
            return atom;
        };
        let concept = if ontology.kind(value) != Kind::Variable {
            ontology.compound(Kind::DataHasValue, &[property, value])
        } else if uses[&value] == 1 {
            absorbed.insert(value);
            let range = match ranges.get(&value) {
                Some(all) => ontology.compound(Kind::DataIntersectionOf, all),
                None => ontology.any_literal(),
            };
            ontology.compound(Kind::DataSomeValuesFrom, &[property, range])
        } else {
            return atom;
        };
        ontology.compound(Kind::ClassAtom, &[concept, subject])
    };
    let mut atoms: Vec<Term> = body.iter().map(restrict).collect();
    atoms.retain(|&atom| !is_range(atom) || !absorbed.contains(&ontology.operands(atom)[1]));
    atoms
}

impl Ontology {
    /// rdfs:Literal.
    pub(crate) fn any_literal(&self) -> Term {
        let iri = "http://www.w3.org/2000/01/rdf-schema#Literal";
        self.leaf(Kind::Datatype, iri).expect("a datatype is a leaf")
    }
}
