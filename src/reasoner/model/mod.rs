//! The least functional model of a concept, as labels at role paths and as a finite graph.
//!
//! It is unfolded from the root. The exact label of a node tells what each child starts with, and
//! the engine finds the exact label of a root that starts with the same. So only the nodes that are
//! asked for are built, on filtered roles too, however large the whole model is.

mod counter_example;
mod example;

use std::collections::BTreeMap;
use std::collections::hash_map::Entry;

pub use counter_example::CounterExample;
pub use example::{Element, Example};
use rustc_hash::FxHashMap;

use crate::control::Monitor;
use crate::engine::{Forest, Program, Query, Tree};
use crate::reasoner::Reasoner;
use crate::reasoner::classify::labels::{Labels, Wanted};
use crate::tbox::{Letter, Name};
use crate::{Class, Concept, Control, Result, Role, Term};

/// A least functional model, folded into a finite graph by the paper's blocking.
///
/// Every node has one child for each role. Most are pushed nothing but the ranges of their role,
/// and are the same under every parent. Those *default* children are not listed under each parent.
/// They are stored once, without a parent, after all that the root reaches through listed children.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Model {
    nodes: Vec<ModelNode>,
    /// The default child for each role that has ranges, and under `None` for all others.
    defaults: FxHashMap<Option<Role>, Option<usize>>,
    is_truncated: bool,
}

/// An element of a [`Model`].
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ModelNode {
    parent: Option<(usize, Role)>,
    label: Vec<Class>,
    children: Vec<(Role, usize)>,
    blocker: Option<usize>,
    is_cut: bool,
}

impl Model {
    /// The nodes, breadth first from the root at 0, and then those of the default children.
    pub fn nodes(&self) -> &[ModelNode] {
        &self.nodes
    }

    /// Whether nodes were left out to keep the size limit. If not, the nodes that are not
    /// [⊥](ModelNode::is_bottom), linked by [`child`](Self::child), are a model of the kept axioms.
    pub fn is_truncated(&self) -> bool {
        self.is_truncated
    }

    /// The child of a node, by way of its blocker or the default if need be. `None` if there is no
    /// such node or the child was left out. Below a ⊥ node is that node again.
    pub fn child(&self, node: usize, role: Role) -> Option<usize> {
        let place = self.nodes.get(node)?.blocker.unwrap_or(node);
        let node = &self.nodes[place];
        match node.children.binary_search_by_key(&role, |child| child.0) {
            Ok(found) => Some(node.children[found].1),
            Err(_) if node.is_bottom() => Some(place),
            Err(_) if node.is_cut => None,
            Err(_) => *self.defaults.get(&Some(role)).or(self.defaults.get(&None))?,
        }
    }
}

impl ModelNode {
    /// The parent and the role that leads here. The root and the default children have none.
    pub fn parent(&self) -> Option<(usize, Role)> {
        self.parent
    }

    /// The classes that hold here, in the order of their ids and without ⊤, or just ⊥.
    pub fn label(&self) -> &[Class] {
        &self.label
    }

    /// The children that are pushed more than the default, in the order of their roles.
    pub fn children(&self) -> &[(Role, usize)] {
        &self.children
    }

    /// The earlier node that has the same label and subtree, if this one is blocked.
    pub fn blocker(&self) -> Option<usize> {
        self.blocker
    }

    /// Whether no element can be here, so that the parent has no successor on this role.
    pub fn is_bottom(&self) -> bool {
        self.label == [Class::NOTHING]
    }

    /// Whether children were left out to keep the size limit.
    pub fn is_cut(&self) -> bool {
        self.is_cut
    }
}

type Seed = Vec<Name>;

/// All that decides a subtree: its root's classes, and what is pushed on each role.
#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    label: Vec<Class>,
    children: BTreeMap<Role, Seed>,
}

struct Unfolder<'a> {
    query: &'a Query<'a>,
    forest: &'a mut Forest,
    monitor: &'a Monitor<'a>,
    states: FxHashMap<Seed, State>,
}

impl Unfolder<'_> {
    fn default_seed(&self, role: Option<Role>) -> Seed {
        let letter = role.and_then(|role| self.query.letter(role.0));
        let mut seed = letter.map_or(&[][..], |letter| self.query.ranges(letter)).to_vec();
        seed.sort_unstable();
        seed.dedup();
        seed
    }

    /// Makes sure that `states` has these seeds.
    fn solve<'s>(&mut self, seeds: impl Iterator<Item = &'s Seed>) -> Result<()> {
        let mut new: Vec<&Seed> = seeds.filter(|&seed| !self.states.contains_key(seed)).collect();
        new.sort_unstable();
        new.dedup();
        if new.is_empty() {
            return self.monitor.limits.check();
        }
        let trees: Vec<Tree> = new.iter().map(|seed| self.forest.plant_private(seed)).collect();
        let mut goal = Labels::new(Wanted::ClassesAndPushes, trees.clone());
        self.forest.take_turns();
        self.forest.solve(self.query, &mut goal, self.monitor)?;
        // Reading all sets for each level would be quadratic in the depth.
        let (names, forest) = (self.forest.take_turns(), &*self.forest);
        let sets =
            names.iter().flat_map(|&name| forest.roots_with(name).map(move |set| (name, set)));
        let labels = Wanted::ClassesAndPushes.read(self.query, sets, &trees);
        for ((seed, tree), names) in new.into_iter().zip(trees).zip(labels) {
            let state =
                self.state(if self.forest.is_empty(tree) { &[Name::BOTTOM] } else { &names });
            self.states.insert(seed.clone(), state);
        }
        Ok(())
    }

    fn state(&self, names: &[Name]) -> State {
        let classes = names.iter().filter_map(|&name| self.query.class_of(name));
        let mut label: Vec<Class> = classes.filter(|&class| class != Class::THING).collect();
        label.sort_unstable();
        let mut children = BTreeMap::new();
        for &(letter, name) in names.iter().flat_map(|&name| self.query.pushes(name)) {
            let role = self.query.role(letter);
            children.entry(role).or_insert_with(|| self.default_seed(Some(role))).push(name);
        }
        for seed in children.values_mut() {
            seed.sort_unstable();
            seed.dedup();
        }
        State { label, children }
    }

    /// Adds the nodes below `level`, breadth first, until the model has `max_nodes`.
    fn unfold(
        &mut self,
        model: &mut Model,
        blockers: &mut FxHashMap<State, usize>,
        mut level: Vec<(Option<(usize, Role)>, Seed)>,
        max_nodes: usize,
    ) -> Result<()> {
        while !level.is_empty() {
            self.solve(level.iter().map(|(_, seed)| seed))?;
            let (end, mut next) = (model.nodes.len() + level.len(), Vec::new());
            for (parent, seed) in level {
                let (place, state) = (model.nodes.len(), &self.states[&seed]);
                let label = state.label.clone();
                let mut node =
                    ModelNode { parent, label, children: Vec::new(), blocker: None, is_cut: false };
                match blockers.entry(state.clone()) {
                    Entry::Occupied(_) if node.is_bottom() => {}
                    Entry::Occupied(earlier) => node.blocker = Some(*earlier.get()),
                    Entry::Vacant(first) => {
                        first.insert(place);
                        let room = max_nodes.saturating_sub(end + next.len());
                        node.is_cut = state.children.len() > room;
                        for (&role, seed) in state.children.iter().take(room) {
                            node.children.push((role, end + next.len()));
                            next.push((Some((place, role)), seed.clone()));
                        }
                    }
                }
                model.is_truncated |= node.is_cut;
                model.nodes.push(node);
            }
            level = next;
            let bytes = model.nodes.len() * 512 + self.forest.bytes();
            self.monitor.limits.check_memory(bytes)?;
        }
        Ok(())
    }

    fn model(&mut self, root: Seed, max_nodes: usize) -> Result<Model> {
        let mut model =
            Model { nodes: Vec::new(), defaults: FxHashMap::default(), is_truncated: false };
        let mut blockers = FxHashMap::default();
        self.unfold(&mut model, &mut blockers, vec![(None, root)], max_nodes)?;

        let roles =
            (0..self.query.letter_count() as u32).map(|letter| self.query.role(Letter(letter)));
        let mut roles: Vec<_> =
            roles.map(Some).filter(|&role| !self.default_seed(role).is_empty()).collect();
        roles.push(None);
        roles.sort_unstable();
        let (mut places, mut level) = (FxHashMap::default(), Vec::new());
        for role in roles {
            let place = *places.entry(self.default_seed(role)).or_insert_with_key(|seed| {
                let place =
                    Some(model.nodes.len() + level.len()).filter(|&place| place < max_nodes);
                level.extend(place.map(|_| (None, seed.clone())));
                place
            });
            model.is_truncated |= place.is_none();
            model.defaults.insert(role, place);
        }
        self.unfold(&mut model, &mut blockers, level, max_nodes)?;
        Ok(model)
    }
}

impl Reasoner {
    /// The least functional model of `concept`, with at most `max_nodes` nodes but always the root.
    ///
    /// `concept ⊑ D` follows exactly if the root belongs to D, so this one model refutes every
    /// subsumption that does not hold. That is so for the axioms in FL⊥, of which it is a model.
    /// [`example`](Self::example) gives a model of all axioms.
    pub fn model(
        &self,
        concept: impl Into<Concept>,
        max_nodes: usize,
        control: &Control,
    ) -> Result<Model> {
        self.unfolding(concept.into(), control, |unfolder, root| unfolder.model(root, max_nodes))
    }

    /// The classes A with `concept ⊑ ∀path.A`, in the order of their ids and without ⊤.
    /// If nothing can be at the end of the path, the result is just ⊥.
    pub fn label_at(
        &self,
        concept: impl Into<Concept>,
        path: &[Role],
        control: &Control,
    ) -> Result<Vec<Class>> {
        path.iter().try_for_each(|role| self.ontology.to_role(role.0).map(|_| ()))?;
        self.unfolding(concept.into(), control, |unfolder, mut seed| {
            let mut roles = path.iter();
            loop {
                unfolder.solve([&seed].into_iter())?;
                let state = &unfolder.states[&seed];
                let Some(&role) = roles.next().filter(|_| state.label != [Class::NOTHING]) else {
                    return Ok(state.label.clone());
                };
                seed = state
                    .children
                    .get(&role)
                    .cloned()
                    .unwrap_or_else(|| unfolder.default_seed(Some(role)));
            }
        })
    }

    fn unfolding<T>(
        &self,
        concept: Concept,
        control: &Control,
        task: impl FnOnce(&mut Unfolder<'_>, Seed) -> Result<T>,
    ) -> Result<T> {
        let monitor = Self::begin(control)?;
        let posed = self.pose(self.ontology.to_concept(concept.0)?, Concept::THING, &monitor)?;
        self.unfold(&posed.program, posed.sub, &monitor, task)
    }

    fn unfold<T>(
        &self,
        program: &Program,
        concept: Term,
        monitor: &Monitor<'_>,
        task: impl FnOnce(&mut Unfolder<'_>, Seed) -> Result<T>,
    ) -> Result<T> {
        let mut query = Query::new(program, self.options.settings);
        let root = vec![query.assume(&self.ontology, concept)];
        self.with_forest(&query, 1, |forest| {
            task(
                &mut Unfolder { query: &query, forest, monitor, states: FxHashMap::default() },
                root,
            )
        })
    }
}
