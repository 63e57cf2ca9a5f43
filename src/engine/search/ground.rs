//! What the search starts from: the labels of the first forest, its individuals, and the data values.
//!
//! The forest is only read. A node of the search is one of its trees with some facts on top.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::atoms::{Atom, Node};
use crate::Result;
use crate::control::Limits;
use crate::engine::nodes::learned::Notion;
use crate::engine::{Forest, Query, Tree};
use crate::table::Rows;
use crate::tbox::{Arrow, Name, Origin, Value, Values, Witness};

/// A fixed node that the search has made.
enum Made {
    Value(Value, OnceCell<Tested>),
    /// One of the few anonymous neighbours that a limit allows a nominal, or any element if the
    /// nominal has fewer.
    Neighbour,
}

/// Where a data value stands toward the tested ranges.
struct Tested {
    /// Those that it is certainly in.
    inside: Vec<Name>,
    /// One that it may be in, and that a model cannot keep it out of.
    unsure: Option<Name>,
}

#[derive(Default)]
struct Index {
    values: FxHashMap<Value, Node>,
    ranges: FxHashMap<Name, Option<Node>>,
    neighbours: FxHashMap<(Node, Name, u32), Node>,
    /// By tree: the names that clash with one of its own.
    enemies: FxHashMap<Tree, Rc<[Name]>>,
}

pub(crate) struct Ground<'a> {
    pub query: &'a Query<'a>,
    pub forest: &'a Forest,
    /// By tree, sorted.
    labels: Rows<Name>,
    /// One of each group of individuals that are known to be the same, in the order of their nodes.
    individuals: Vec<(Name, Option<Tree>)>,
    nodes: FxHashMap<Name, Node>,
    /// By node: the edges that the forest knows, sorted, and the names that a neighbour can notice.
    edges: Rows<(Node, Arrow)>,
    outward: Rows<Name>,
    /// The edges from an individual to itself whose names the forest lacks.
    pub(super) loops: Vec<(Node, Arrow)>,
    /// The cases of the long clauses, with the places of those.
    cases: FxHashSet<(u32, Name)>,
    made: boxcar::Vec<Made>,
    index: RefCell<Index>,
}

impl<'a> Ground<'a> {
    /// A clause with more cases is looked up from the label.
    pub const SHORT_CLAUSE: usize = 32;

    pub fn new(query: &'a Query<'a>, forest: &'a Forest, limits: Limits<'_>) -> Result<Self> {
        let labels = (forest.work().facts as usize).saturating_mul(size_of::<Name>());
        limits
            .check()
            .and_then(|()| limits.check_memory(forest.estimate().saturating_add(labels)))?;
        let mut cases = FxHashSet::default();
        for (clause, place) in query.meanings().clauses.iter().zip(0..) {
            let is_long = clause.cases.len() > Self::SHORT_CLAUSE;
            cases.extend(clause.cases.iter().filter(|_| is_long).map(|&case| (place, case)));
        }
        let (individuals, nodes, edges, outward, loops, made, index) = Default::default();
        let labels = forest.labels(|name| name.index() < query.name_count());
        let mut this = Self {
            query,
            forest,
            labels,
            individuals,
            nodes,
            edges,
            outward,
            loops,
            cases,
            made,
            index,
        };
        this.number_individuals();
        this.read_edges();
        let outward = this.individual_nodes().flat_map(|node| {
            let label = this.label(this.tree(node)).iter().filter(|&&name| this.is_outward(name));
            label.map(move |&name| (node.index(), name))
        });
        this.outward = Rows::new(this.first_made(), Vec::from_iter(outward).into_iter());
        Ok(this)
    }

    /// A node merges into the lower one, so those that others are chosen to be come first.
    fn number_individuals(&mut self) {
        let meanings = self.query.meanings();
        let cases = meanings.clauses.iter().flat_map(|clause| &clause.cases).copied();
        let cases: FxHashSet<Name> = cases.filter(|&case| self.is_individual(case)).collect();
        let mut names: Vec<Name> = meanings.individuals.iter().map(|one| one.0).collect();
        names.sort_by_key(|name| !cases.contains(name));
        for name in names {
            if self.nodes.contains_key(&name) {
                continue;
            }
            let node = Node(Node::FIRST_FIXED.0 + self.individuals.len() as u32);
            let tree = self.forest.seeds.single(name);
            self.individuals.push((name, tree));
            self.nodes.insert(name, node);
            for &same in tree.map_or(&[][..], |tree| self.labels.row(tree.index())) {
                if matches!(self.query.origin(same), Origin::Individual(_)) {
                    self.nodes.entry(same).or_insert(node);
                }
            }
        }
    }

    fn read_edges(&mut self) {
        let (mut edges, mut loops, learned) = (Vec::new(), Vec::new(), &self.forest.learned);
        let derived = self.forest.labels(|name| learned.notion(name).is_some());
        for node in self.individual_nodes() {
            let tree = self.tree(node);
            for &name in self.label(tree).iter().chain(derived.row(tree.index())) {
                let edge = match self.query.origin(name) {
                    Origin::Loop(letter) => Some((Arrow::of(letter), node)),
                    _ => self.fixed_edge(name),
                };
                let Some((arrow, target)) = edge else { continue };
                if target == node
                    && !self.has(tree, self.query.meanings().loops[arrow.letter().index()])
                {
                    loops.push((node, arrow));
                    continue;
                }
                edges.push((node.index(), (target, arrow)));
                if target.index() < self.first_made() {
                    edges.push((target.index(), (node, arrow.inverse())));
                }
            }
        }
        self.loops = loops;
        self.edges = Rows::new(self.first_made(), edges.iter().copied()).sorted();
    }

    pub(super) fn bytes(&self) -> usize {
        self.labels.bytes() + self.edges.bytes() + self.outward.bytes() + self.nodes.len() * 32
    }

    pub(super) fn label(&self, tree: Tree) -> &[Name] {
        self.labels.row(tree.index())
    }

    pub fn has(&self, tree: Tree, name: Name) -> bool {
        name == Name::TOP || self.label(tree).binary_search(&name).is_ok()
    }

    pub(super) fn is_case(&self, clause: u32, name: Name) -> bool {
        self.cases.contains(&(clause, name))
    }

    /// Whether the labels of two trees clash at once.
    pub(super) fn are_apart(&self, one: Tree, other: Tree) -> bool {
        let find = || {
            let rules = self.label(one).iter().flat_map(|&name| self.query.ands(name));
            rules.filter(|rule| rule.1 == Name::BOTTOM).map(|rule| rule.0).collect()
        };
        let enemies = Rc::clone(self.index.borrow_mut().enemies.entry(one).or_insert_with(find));
        enemies.iter().any(|&name| self.has(other, name))
    }

    #[inline]
    pub(super) fn witness(&self, name: Name) -> Option<&'a Witness> {
        let Origin::Witness(place) = self.query.origin(name) else { return None };
        Some(&self.query.meanings().witnesses[place as usize])
    }

    /// Whether a neighbour can notice that a node has this name.
    #[inline]
    pub(super) fn is_outward(&self, name: Name) -> bool {
        !self.query.alls(name).is_empty()
            || matches!(self.query.origin(name), Origin::Limit(_) | Origin::Individual(_))
            || name > self.name(Node::ABOVE)
            || self.query.traffic().is_qualifier(name)
    }
}

/// Nodes.
impl Ground<'_> {
    fn first_made(&self) -> usize {
        Node::FIRST_FIXED.index() + self.individuals.len()
    }

    fn made(&self, node: Node) -> Option<&Made> {
        self.made.get(node.index().checked_sub(self.first_made())?)
    }

    fn make(&self, made: Made) -> Node {
        Node((self.first_made() + self.made.push(made)) as u32)
    }

    fn is_individual(&self, name: Name) -> bool {
        matches!(self.query.origin(name), Origin::Individual(_))
    }

    pub(super) fn individual_nodes(&self) -> impl Iterator<Item = Node> + Clone + use<> {
        (Node::FIRST_FIXED.0..self.first_made() as u32).map(Node)
    }

    pub(super) fn is_nominal(&self, node: Node) -> bool {
        node.is_fixed() && self.value(node).is_none()
    }

    /// The name that only this node has. `HERE` has none.
    pub(super) fn name(&self, node: Node) -> Name {
        let first = self.forest.learned.name_count();
        match node.index().checked_sub(self.first_made()) {
            Some(made) => Name((first + 1 + made) as u32),
            None if node == Node::ABOVE => Name(first as u32),
            None => self.individuals[node.index() - Node::FIRST_FIXED.index()].0,
        }
    }

    /// The node that has this name alone, if it is such a name.
    #[inline]
    pub(super) fn node(&self, name: Name) -> Option<Node> {
        match name.index().checked_sub(self.forest.learned.name_count()) {
            Some(0) => Some(Node::ABOVE),
            Some(made) => Some(Node((self.first_made() + made - 1) as u32)),
            None if self.is_individual(name) => self.nodes.get(&name).copied(),
            None => None,
        }
    }

    /// The atom that two nodes are one.
    pub(super) fn same(&self, one: Node, other: Node) -> Atom {
        let (low, high) = (one.min(other), one.max(other));
        match low.is_fixed() {
            true => Atom::Has(high, self.name(low)),
            false => Atom::Has(low, self.name(high)),
        }
    }

    /// The tree whose label a nominal starts with.
    pub(super) fn tree(&self, node: Node) -> Tree {
        let place = node.index().checked_sub(Node::FIRST_FIXED.index());
        place.and_then(|place| self.individuals.get(place)?.1).unwrap_or(Tree::TOP)
    }

    /// The names that an individual starts with.
    pub(super) fn names(&self, node: Node) -> &[Name] {
        let is_individual = node.is_fixed() && node.index() < self.first_made();
        if is_individual { self.label(self.tree(node)) } else { &[] }
    }

    /// The names of every element, if a nominal does not start with them.
    pub(super) fn owed(&self, node: Node) -> &[Name] {
        if node.index() < self.first_made() { &[] } else { self.label(Tree::TOP) }
    }

    /// Those of the names that a fixed node starts with that a neighbour can notice.
    pub(super) fn outward(&self, node: Node) -> &[Name] {
        self.tested(node).map_or_else(|| self.outward.row(node.index()), |tested| &tested.inside)
    }

    pub(super) fn edges(&self, node: Node) -> &[(Node, Arrow)] {
        self.edges.row(node.index())
    }

    /// Whether a fixed node has a name, if that is the same in every model.
    pub(super) fn given(&self, node: Node, name: Name) -> Option<bool> {
        match self.made(node) {
            Some(Made::Value(value, _)) => {
                let Some(range) = self.query.range(name) else { return Some(false) };
                let own = Values::of(value.clone());
                let is_outside = || own.intersection(range).is_empty().then_some(false);
                own.is_subset(range).then_some(true).or_else(is_outside)
            }
            Some(Made::Neighbour) => (name == self.name(node)).then_some(true),
            None => self.has(self.tree(node), name).then_some(true),
        }
    }

    /// The edge that a witness stands for, if it leads to a fixed node.
    pub(super) fn fixed_edge(&self, name: Name) -> Option<(Arrow, Node)> {
        let witness = self.forest.learned.witness(self.query, name).filter(|one| one.count == 1)?;
        let filler = witness.filler;
        let target = match (self.query.range(filler), self.forest.learned.notion(filler)) {
            (Some(range), _) => {
                let known = self.index.borrow().ranges.get(&filler).copied();
                known.unwrap_or_else(|| {
                    let node = range.single().map(|value| self.value_node(value));
                    *self.index.borrow_mut().ranges.entry(filler).or_insert(node)
                })
            }
            (_, Some(Notion::Value(value))) => Some(self.value_node(value.clone())),
            _ => self.node(filler),
        };
        target.map(|target| (witness.arrow, target))
    }

    /// The nominal that is this one of the neighbours that `limit` allows `nominal`.
    pub(super) fn neighbour(&self, nominal: Node, limit: Name, number: u32) -> Node {
        let mut index = self.index.borrow_mut();
        *index
            .neighbours
            .entry((nominal, limit, number))
            .or_insert_with(|| self.make(Made::Neighbour))
    }
}

/// Data values.
impl Ground<'_> {
    pub(super) fn value_node(&self, value: Value) -> Node {
        let make = |value: &Value| self.make(Made::Value(value.clone(), OnceCell::new()));
        *self.index.borrow_mut().values.entry(value).or_insert_with_key(make)
    }

    pub(super) fn value(&self, node: Node) -> Option<&Value> {
        match self.made(node)? {
            Made::Value(value, _) => Some(value),
            Made::Neighbour => None,
        }
    }

    /// A tested range of which no model can tell whether this value is in it.
    pub(super) fn unsure_range(&self, node: Node) -> Option<Name> {
        self.tested(node)?.unsure
    }

    fn tested(&self, node: Node) -> Option<&Tested> {
        let Made::Value(value, tested) = self.made(node)? else { return None };
        Some(tested.get_or_init(|| {
            let (meanings, own) = (self.query.meanings(), Values::of(value.clone()));
            let inside = Vec::from_iter(meanings.singles.get(value).copied());
            let mut tested = Tested { inside, unsure: None };
            // Only a vague value can be taken for another one.
            let singles = meanings.tested_singles.iter().filter(|_| value.is_vague());
            for &name in meanings.tested.iter().chain(singles) {
                match self.query.range(name).map(|range| own.difference(range)) {
                    Some(rest) if rest.is_empty() => tested.inside.push(name),
                    Some(rest) if rest.at_least() == 0 => tested.unsure = Some(name),
                    _ => {}
                }
            }
            tested
        }))
    }
}
