//! The facts that a search has on top of the forest, as a store for the rules.
//!
//! The gain is always one node. Each fact that the rules offer goes on the trail with its premises,
//! so that a clash can be traced, and comes off again when its choice is undone.

use std::cell::RefCell;
use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::atoms::{Atom, Claim, DemandId, Node};
use super::ground::Ground;
use super::trail::{Lit, Reason, Trail};
use crate::engine::rules;
use crate::engine::store::relation::{Store, View};
use crate::tbox::{Arrow, Name, Origin};

/// At which nodes the rules run. Facts about the others are only noted.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Scope {
    /// At `HERE`, which is assumed to be no other node.
    Pattern,
    /// At all nominals.
    World,
}

/// What a node has beyond its tree, in the order of the trail.
#[derive(Debug, Default)]
pub(super) struct State {
    pub names: Vec<Name>,
    pub outward: Vec<Name>,
    pub edges: Vec<(Node, Arrow, Lit)>,
    /// The lower node that it is the same as, which gets all of its facts and acts for it.
    pub target: Option<(Node, Lit)>,
    /// A hash of `outward` that is the same in any order.
    pub fingerprint: u64,
}

#[derive(Debug, Clone, Copy)]
enum Change {
    Name,
    Outward,
    Edge,
    Target,
}

pub(super) struct Facts<'a> {
    pub ground: &'a Ground<'a>,
    pub scope: Scope,
    pub trail: Trail,
    atoms: Vec<Atom>,
    lits: FxHashMap<Atom, Lit>,
    /// By name, the literals of `HERE`. `TRUE` stands for none.
    here: Vec<Lit>,
    states: Vec<State>,
    /// Each change of a state, with the place on the trail that caused it.
    changes: Vec<(usize, Node, Change)>,
    /// The rules have seen the trail up to `head`, and its start up to `closed` needs none.
    head: usize,
    pub closed: usize,
    gain: (Node, Lit),
    /// The names that the host of each goal has and lacks.
    pub goals: FxHashMap<DemandId, Vec<(Name, bool)>>,
    /// In the world, the nodes that have changed.
    pub touched: Vec<Node>,
    /// The atoms that put a value into a range without certainty.
    pub unsure: Vec<(Node, Name)>,
    /// The work that has not been charged, and all facts so far.
    pub steps: u64,
    pub count: u64,
}

/// Atoms and their values.
impl<'a> Facts<'a> {
    pub fn new(ground: &'a Ground<'a>, scope: Scope) -> Self {
        let (lits, here, states, changes, goals, touched, unsure) = Default::default();
        let (trail, atoms) = (Trail::new(), vec![Atom::Has(Node::HERE, Name::TOP)]);
        let gain = (Node::HERE, Lit::TRUE);
        Self {
            ground,
            scope,
            trail,
            atoms,
            lits,
            here,
            states,
            changes,
            head: 0,
            closed: 0,
            gain,
            goals,
            touched,
            unsure,
            steps: 0,
            count: 0,
        }
    }

    pub fn bytes(&self) -> usize {
        let states = size_of_val(&*self.states) + self.changes.len() * 32;
        self.trail.bytes() + self.atoms.len() * 48 + size_of_val(&*self.here) + states
    }

    /// An edge has one spelling, and one from a node to itself is a name.
    fn spell(&self, atom: Atom) -> Atom {
        match atom {
            Atom::Edge(one, arrow, other) if one == other => {
                Atom::Has(one, self.ground.query.meanings().loops[arrow.letter().index()])
            }
            Atom::Edge(one, arrow, other) if one > other => Atom::Edge(other, arrow.inverse(), one),
            _ => atom,
        }
    }

    #[inline]
    fn find(&self, atom: Atom) -> Option<Lit> {
        let given = match atom {
            Atom::Has(_, Name::TOP) => Some(true),
            Atom::Has(_, Name::BOTTOM) => Some(false),
            Atom::Has(Node::HERE, name) => {
                return self.here.get(name.index()).copied().filter(|&lit| lit != Lit::TRUE);
            }
            Atom::Has(node, name) if node.is_fixed() => self.ground.given(node, name),
            Atom::Edge(one, arrow, other) => {
                self.ground.edges(one).binary_search(&(other, arrow)).is_ok().then_some(true)
            }
            _ => None,
        };
        given.map(|holds| Lit::TRUE.signed(holds)).or_else(|| self.lits.get(&atom).copied())
    }

    /// Whether an atom is false by the standing assumption that `HERE` is no other node.
    fn is_denied(&self, atom: Atom) -> bool {
        matches!(atom, Atom::Has(Node::HERE, name) if self.ground.node(name).is_some())
    }

    #[inline]
    pub fn lit(&mut self, claim: Claim) -> Lit {
        let atom = self.spell(claim.atom);
        self.find(atom).unwrap_or_else(|| self.add_atom(atom)).signed(claim.holds)
    }

    fn add_atom(&mut self, atom: Atom) -> Lit {
        let lit = self.trail.add_variable();
        self.atoms.push(atom);
        match atom {
            Atom::Has(Node::HERE, name) => {
                self.here.resize(self.here.len().max(name.index() + 1), Lit::TRUE);
                self.here[name.index()] = lit;
            }
            Atom::Has(node, name) if self.ground.value(node).is_some() => {
                self.unsure.push((node, name));
                self.lits.insert(atom, lit);
            }
            _ => _ = self.lits.insert(atom, lit),
        }
        if self.is_denied(atom) {
            self.trail.fix(!lit, Reason::Assumed);
        }
        lit
    }

    pub fn claim(&self, lit: Lit) -> Claim {
        Claim { atom: self.atoms[lit.variable()], holds: lit.is_positive() }
    }

    /// Whether a claim is true or false so far. One that stays neither is false in the model.
    #[inline]
    pub fn value(&self, claim: Claim) -> Option<bool> {
        let atom = self.spell(claim.atom);
        match self.find(atom) {
            Some(lit) => self.trail.value(lit.signed(claim.holds)),
            None => self.is_denied(atom).then_some(!claim.holds),
        }
    }

    #[inline]
    pub fn has(&self, node: Node, name: Name) -> bool {
        self.find(Atom::Has(node, name)).is_some_and(|lit| self.trail.value(lit) == Some(true))
    }

    pub fn state(&self, node: Node) -> &State {
        static EMPTY: State =
            State { names: vec![], outward: vec![], edges: vec![], target: None, fingerprint: 0 };
        self.states.get(node.index()).unwrap_or(&EMPTY)
    }

    pub fn names(&self, node: Node) -> impl Iterator<Item = Name> + Clone {
        self.ground.names(node).iter().chain(&self.state(node).names).copied()
    }

    pub fn outward(&self, node: Node) -> impl Iterator<Item = Name> {
        self.ground.outward(node).iter().chain(&self.state(node).outward).copied()
    }

    pub fn edges(&self, node: Node) -> impl Iterator<Item = (Node, Arrow)> {
        let own = self.state(node).edges.iter().map(|&(target, arrow, _)| (target, arrow));
        self.ground.edges(node).iter().copied().chain(own)
    }

    pub fn target(&self, node: Node) -> Option<Node> {
        self.state(node).target.map(|target| target.0)
    }

    /// The node that acts for this one whatever is chosen.
    pub fn sure_leader(&self, mut node: Node) -> Node {
        while let Some((target, _)) =
            self.state(node).target.filter(|t| self.trail.level_of(t.1) == 0)
        {
            node = target;
        }
        node
    }

    /// The node that acts for this one, and the atoms that make them the same.
    pub fn leader(&self, mut node: Node, mut visit: impl FnMut(Atom)) -> Node {
        while let Some(target) = self.target(node) {
            visit(self.ground.same(node, target));
            node = target;
        }
        node
    }
}

/// Deriving and undoing.
impl Facts<'_> {
    /// Applies the rules and the learned clauses until nothing is new, or there is a clash.
    pub fn propagate(&mut self) {
        let Ground { query, forest, .. } = *self.ground;
        rules::run(query, &forest.learned, &RefCell::new(self));
    }

    /// Takes back what the trail has caused from this place on.
    pub fn forget(&mut self, place: usize) {
        self.head = self.head.min(place);
        while let Some((_, node, change)) = self.changes.pop_if(|change| change.0 >= place) {
            let state = &mut self.states[node.index()];
            match change {
                Change::Name => _ = state.names.pop(),
                Change::Edge => _ = state.edges.pop(),
                Change::Target => state.target = None,
                Change::Outward => state.fingerprint ^= state.outward.pop().map_or(0, scatter),
            }
            self.touch(node);
        }
    }

    fn touch(&mut self, node: Node) {
        if self.scope == Scope::World && self.touched.last() != Some(&node) {
            self.touched.push(node);
        }
    }

    fn change(&mut self, node: Node, change: Change) -> &mut State {
        self.touch(node);
        self.changes.push((self.head - 1, node, change));
        if self.states.len() <= node.index() {
            self.states.resize_with(node.index() + 1, State::default);
        }
        &mut self.states[node.index()]
    }

    fn is_active(&self, node: Node) -> bool {
        match self.scope {
            Scope::Pattern => node == Node::HERE,
            Scope::World => self.ground.is_nominal(node),
        }
    }

    #[inline]
    pub fn imply(&mut self, claim: Claim, one: Lit, other: Lit) {
        self.steps += 1;
        let lit = self.lit(claim);
        self.trail.assign(lit, Reason::Rule(one, other));
    }

    /// Files a new name, and sees to the edge or the identity that it may stand for.
    fn take_name(&mut self, node: Node, name: Name, lit: Lit) {
        let ground = self.ground;
        self.change(node, Change::Name).names.push(name);
        if ground.is_outward(name) {
            let state = self.change(node, Change::Outward);
            state.outward.push(name);
            state.fingerprint ^= scatter(name);
        }
        match ground.query.origin(name) {
            Origin::Loop(letter) => self.take_edge(node, Arrow::of(letter), node, lit),
            Origin::Witness(_) => {
                if let Some((arrow, target)) = ground.fixed_edge(name) {
                    self.imply(Atom::Edge(node, arrow, target).holds(), lit, Lit::TRUE);
                }
            }
            _ => {}
        }
        if let Some((target, same)) = self.state(node).target {
            self.imply(Atom::Has(target, name).holds(), lit, same);
        } else if let Some(other) = ground.node(name).filter(|&other| other != node) {
            match ground.same(node, other) {
                same if same == Atom::Has(node, name) => self.merge(node, other, lit),
                same => self.imply(same.holds(), lit, Lit::TRUE),
            }
        }
    }

    fn merge(&mut self, node: Node, target: Node, same: Lit) {
        self.change(node, Change::Target).target = Some((target, same));
        let names = self.names(node).chain([self.ground.name(node)]);
        for name in names.collect::<Vec<_>>() {
            let premise = self.lit(Atom::Has(node, name).holds());
            self.imply(Atom::Has(target, name).holds(), premise, same);
        }
        for (other, arrow) in self.edges(node).filter(|edge| edge.0 != node).collect::<Vec<_>>() {
            let premise = self.lit(Atom::Edge(node, arrow, other).holds());
            self.imply(Atom::Edge(target, arrow, other).holds(), premise, same);
        }
    }

    fn take_edge(&mut self, one: Node, arrow: Arrow, other: Node, lit: Lit) {
        for (source, arrow, target) in [(one, arrow, other), (other, arrow.inverse(), one)] {
            if self.is_active(source) {
                self.change(source, Change::Edge).edges.push((target, arrow, lit));
            }
            if let Some((leader, same)) = self.state(source).target.filter(|_| one != other) {
                self.imply(Atom::Edge(leader, arrow, target).holds(), lit, same);
            }
            self.catch_up(source, arrow, target, lit);
        }
    }

    /// A new edge joins `A ⊑ ∀ρ.B` with the names that its source already has. The rules do the same
    /// for those that it gains later.
    pub fn catch_up(&mut self, source: Node, arrow: Arrow, target: Node, edge: Lit) {
        let (query, given) = (self.ground.query, self.ground.outward(source));
        for &name in query.traffic().ranges(arrow) {
            self.imply(Atom::Has(target, name).holds(), edge, Lit::TRUE);
        }
        let count = given.len() + self.state(source).outward.len();
        self.steps += count as u64 / 4;
        for place in 0..count {
            let own = || self.state(source).outward[place - given.len()];
            let name = given.get(place).copied().unwrap_or_else(own);
            for &(_, pushed) in query.alls(name).iter().filter(|rule| query.implies(arrow, rule.0))
            {
                let is_given = place < given.len();
                let premise =
                    if is_given { Lit::TRUE } else { self.lit(Atom::Has(source, name).holds()) };
                self.imply(Atom::Has(target, pushed).holds(), premise, edge);
            }
        }
    }

    /// Does what a new literal asks for, but for the rules. Returns the name that those are to see.
    fn take(&mut self, lit: Lit) -> Option<Name> {
        match self.atoms[lit.variable()] {
            _ if !lit.is_positive() => {}
            Atom::Has(node, name) if self.is_active(node) => {
                self.take_name(node, name, lit);
                self.gain = (node, lit);
                return (self.head > self.closed).then_some(name);
            }
            Atom::Edge(one, arrow, other) => self.take_edge(one, arrow, other, lit),
            Atom::Serves(node, name, other) => {
                let witness = self.ground.witness(name).expect("only a witness is served");
                self.imply(Atom::Edge(node, witness.arrow, other).holds(), lit, Lit::TRUE);
                let ranges = self.ground.query.traffic().ranges(witness.last);
                for &name in ranges.iter().chain([&witness.filler]) {
                    self.imply(Atom::Has(other, name).holds(), lit, Lit::TRUE);
                }
            }
            Atom::Hosts(goal, node) => {
                for place in 0..self.goals[&goal].len() {
                    let (name, holds) = self.goals[&goal][place];
                    self.imply(Claim { atom: Atom::Has(node, name), holds }, lit, Lit::TRUE);
                }
            }
            Atom::Has(..) | Atom::Goal(_) => {}
        }
        None
    }
}

fn scatter(name: Name) -> u64 {
    let hash = FxBuildHasher.hash_one(name);
    (hash ^ hash >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9).rotate_left(23).wrapping_mul(hash | 1)
}

impl Store for &mut Facts<'_> {
    fn next_gain(&mut self) -> Option<Name> {
        while !self.trail.has_conflict() {
            let &lit = self.trail.lits.get(self.head)?;
            self.head += 1;
            self.count += 1;
            self.steps += 1 + self.trail.visit_watches(lit) / 4;
            if let Some(name) = self.take(lit) {
                self.steps += self.ground.query.ands(name).len() as u64 / 8;
                return Some(name);
            }
        }
        None
    }

    fn has_holders(&self, _: Arrow) -> bool {
        true
    }

    #[inline]
    fn offer(&mut self, view: View, name: Name) {
        let ((node, lit), ground) = (self.gain, self.ground);
        match view {
            // The forest's own notions mean nothing here, and the children that stand for any
            // successor only tighten its lower bound.
            _ if name.index() >= ground.query.name_count() => {}
            View::Children(_) | View::Parents(_) => {}
            View::Gained => self.imply(Atom::Has(node, name).holds(), lit, Lit::TRUE),
            View::Meet(other) => {
                let other = self.find(Atom::Has(node, other));
                if let Some(other) = other.filter(|&other| self.trail.value(other) == Some(true)) {
                    self.imply(Atom::Has(node, name).holds(), lit, other);
                }
            }
            View::Holders(along) => {
                let given = ground.edges(node).iter().map(|&(to, arrow)| (to, arrow, Lit::TRUE));
                let edges = given.chain(self.state(node).edges.iter().copied());
                let reached = edges.filter(|edge| ground.query.implies(edge.1, along));
                for (target, _, edge) in reached.collect::<smallvec::SmallVec<[_; 8]>>() {
                    self.imply(Atom::Has(target, name).holds(), lit, edge);
                }
                self.steps += ground.edges(node).len() as u64 / 8;
            }
        }
    }
}
