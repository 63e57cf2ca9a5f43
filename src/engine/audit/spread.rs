//! The dormant names of each context, and the harm that they do.

use std::cell::RefCell;

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::graph::{Graph, Labels, Map, Node};
use super::turns::Turns;
use crate::Result;
use crate::control::Limits;
use crate::engine::nodes::learned::Learned;
use crate::engine::store::relation::{Store, View};
use crate::engine::{Query, Tree, rules};
use crate::table::Rows;
use crate::tbox::{Arrow, Name, Origin};

type Arrows = SmallVec<[Arrow; 4]>;

/// Each name has two sets. A *foreign* name is a dormant one that the parent need not have too.
pub(super) fn dormant(name: Name) -> Name {
    Name(name.0 * 2)
}

fn foreign(name: Name) -> Name {
    Name(name.0 * 2 + 1)
}

pub(crate) struct Spread<'a, L> {
    pub(super) map: Map<'a, L>,
    pub(super) turns: Turns,
    /// The dormant facts that break the argument for a model.
    pub(super) harms: Vec<(Name, u32)>,
    /// The set whose turn it is.
    turn: Name,
    /// By node: the contexts of the children on one of some arrows.
    down: FxHashMap<Arrows, Rows<u32>>,
    /// The names that imply one of a disjoint pair. Only for those does it matter which are foreign.
    clashing: Vec<bool>,
    /// For each context, the last step that has looked at it.
    stamps: Vec<u32>,
    step: u32,
}

impl<'a, L: Labels> Spread<'a, L> {
    /// Withheld names are spread once this many wait, which bounds the memory of the offers.
    const BATCH: u64 = 1 << 18;

    pub fn run(
        query: &'a Query<'a>,
        labels: &'a L,
        graph: Graph,
        (limits, held): (Limits<'_>, usize),
    ) -> Result<Self> {
        let (names, contexts) = (query.program.names.origins.len(), graph.contexts.len());
        let mut this = Self {
            map: Map::new(query, labels, graph),
            turns: Turns::new(2 * names, contexts, query.settings),
            harms: Vec::new(),
            turn: Name::TOP,
            down: FxHashMap::default(),
            clashing: clashing(query),
            stamps: vec![0; contexts],
            step: 0,
        };
        let (mut done, mut nodes, mut pushes) = (0, Vec::new(), Vec::new());
        for name in (2..names as u32).map(Name) {
            pushes.clear();
            pushes.extend(query.withheld(name).map(|(arrow, pushed)| (pushed, arrow)));
            pushes.sort_unstable();
            nodes.clear();
            if !pushes.is_empty() {
                this.map.for_each(name, |node| nodes.push(node));
            }
            for group in
                pushes.chunk_by(|one, other| one.0 == other.0).filter(|_| !nodes.is_empty())
            {
                this.push(name, &nodes, group.iter().map(|push| push.1).collect(), group[0].0);
            }
            if this.turns.effort > done + Self::BATCH || name.index() + 1 == names {
                let store = RefCell::new(this);
                rules::run(query, &Learned::default(), &store);
                this = store.into_inner();
                done = this.turns.effort;
                limits.check().and_then(|()| limits.check_memory(held + this.bytes()))?;
            }
        }
        Ok(this)
    }

    pub fn facts(&self) -> u64 {
        self.turns.facts
    }

    pub fn bytes(&self) -> usize {
        let down: usize = self.down.values().map(Rows::bytes).sum();
        self.map.graph.bytes() + self.turns.bytes() + down + size_of_val(&*self.harms)
    }

    /// Visits the dormant names in their order: each with a node, the arrows of an edge to it, and
    /// whether a copy there has the name only if its parent does.
    pub fn for_each(&self, mut visit: impl FnMut(Node, &[Arrow], Name, bool)) {
        for name in (0..self.clashing.len() as u32).map(Name) {
            self.turns.set(dormant(name)).into_iter().for_each(|set| {
                set.for_each(|Tree(context)| {
                    let is_shared =
                        self.clashing[name.index()] && !self.turns.has(context, foreign(name));
                    visit(self.map.node(context), self.map.way(context), name, is_shared);
                });
            });
        }
    }

    /// Some names ask for more than the rules give. They are harm unless the node is seen to comply.
    fn judge(&mut self, name: Name) {
        let (map, query) = (&self.map, self.map.query);
        let is_watched = |context: u32| {
            map.graph.traits[map.node(context).index()].is_watched
                || map.way(context).iter().any(|&arrow| query.traffic().is_watched(arrow))
        };
        let (origin, is_counted) = (query.origin(name), query.traffic().is_qualifier(name));
        let is_harm = |&context: &u32| match origin {
            _ if map.graph.traits[map.node(context).index()].is_rigid => true,
            _ if is_counted && is_watched(context) => true,
            Origin::Limit(_) => is_watched(context),
            Origin::Clause(place) => {
                let cases = &query.meanings().clauses[place as usize].cases;
                !cases.iter().any(|&case| map.has(context, case))
            }
            Origin::Witness(place) => {
                let witness = &query.meanings().witnesses[place as usize];
                let serves = |&child: &u32| {
                    map.is_down(child, witness.arrow) && map.has(child, witness.filler)
                };
                witness.count > 1 || !map.children.row(map.node(context).index()).iter().any(serves)
            }
            Origin::Individual(_) | Origin::Loop(_) | Origin::Range(_) | Origin::Doubt(_) => true,
            _ => name == Name::BOTTOM,
        };
        self.harms.extend(self.turns.list.iter().copied().filter(is_harm).map(|c| (name, c)));
    }

    /// `a ⊓ b ⊑ c`, where `a` has just become dormant.
    #[inline]
    fn meet(&mut self, a: Name, b: Name, c: Name) {
        let (map, turns, mut both) = (&self.map, &self.turns, Vec::new());
        if map.count(b) < 4 * turns.list.len() {
            map.for_each(b, |node| {
                let contexts = map.contexts.row(node.index()).iter();
                both.extend(contexts.filter(|&&context| turns.gain.contains(context)));
            });
        } else {
            both.extend(turns.list.iter().filter(|&&context| map.has(context, b)));
        }
        if c != Name::BOTTOM {
            turns.meet(dormant(b), &mut both);
        }
        if !both.is_empty() {
            self.derive([a, b], c, &mut both);
            if self.clashing[c.index()] {
                self.turns.offer(foreign(c), &both);
            }
        }
        if c == Name::BOTTOM {
            self.clash(a, b, foreign(b));
        }
    }

    /// Two disjoint names that a parent has too would have clashed there, so one must be foreign.
    fn clash(&mut self, a: Name, b: Name, key: Name) {
        let mut both = Vec::new();
        self.turns.meet(key, &mut both);
        self.harms.extend(both.into_iter().flat_map(|context| [(a, context), (b, context)]));
    }

    /// `a ⊑ b`, where `a` has just become foreign.
    fn estrange(&mut self, name: Name) {
        if self.clashing[name.index()] {
            let lacking = self.turns.list.iter().filter(|&&context| !self.map.has(context, name));
            let lacking: Vec<u32> = lacking.copied().collect();
            self.turns.offer(foreign(name), &lacking);
        }
    }

    /// Makes `name` dormant in those of `contexts` whose nodes lack it, and leaves only those there.
    fn derive(&mut self, premises: [Name; 2], name: Name, contexts: &mut Vec<u32>) {
        contexts.retain(|&context| !self.map.has(context, name));
        if name == Name::BOTTOM || !self.map.query.alls(name).is_empty() {
            let mut lifts = Lifts::new(name, premises);
            for &context in contexts.iter() {
                if name == Name::BOTTOM || lifts.is_news(&self.map, context) {
                    let is_dormant = |&&one: &&Name| !self.map.has(context, one);
                    self.harms.extend(premises.iter().filter(is_dormant).map(|&p| (p, context)));
                }
            }
        }
        if name != Name::BOTTOM {
            self.turns.offer(dormant(name), contexts);
        }
    }

    /// `pusher ⊑ ∀ρ.name` at these nodes, for each ρ of `arrows`.
    fn push(&mut self, pusher: Name, nodes: &[Node], arrows: Arrows, name: Name) {
        let (map, query) = (&self.map, self.map.query);
        let down = self.down.entry(arrows).or_insert_with_key(|arrows| {
            let fits = |&own: &Arrow| arrows.iter().any(|&arrow| query.implies(own, arrow));
            let ways = map.graph.ways.iter().zip(&map.graph.edges).filter(|w| w.0.iter().any(fits));
            let edges = ways.flat_map(|way| way.1).map(|edge| (edge.parent.index(), edge.context));
            let edges: Vec<_> = edges.collect();
            let keys = edges.iter().map(|edge| edge.0 + 1).max().unwrap_or(0);
            Rows::new(keys, edges.iter().copied())
        });
        if down.len() == 0 {
            return;
        }
        let is_shared = pusher == name || query.subs(pusher).contains(&name);
        let may_be_foreign = self.clashing[name.index()] && !is_shared;
        let (mut reached, mut strange) = (Vec::new(), Vec::new());
        self.step += 1;
        for &node in nodes {
            let children = down.row(node.index());
            if may_be_foreign && !children.is_empty() && !map.labels.has(node, name) {
                strange.extend(children);
            }
            for &child in children {
                if std::mem::replace(&mut self.stamps[child as usize], self.step) != self.step {
                    reached.push(child);
                }
            }
        }
        reached.retain(|&context| !map.has(context, name));
        strange.retain(|&context| !map.has(context, name));
        let (mut lifts, is_quiet) =
            (Lifts::new(name, [Name::TOP; 2]), query.traffic().is_quiet(name));
        for &context in &reached {
            if !(is_quiet && map.graph.contexts[context as usize].is_echoed)
                && lifts.is_news(map, context)
            {
                self.harms.push((name, context));
            }
        }
        self.turns.offer(dormant(name), &reached);
        self.turns.offer(foreign(name), &strange);
    }
}

/// The rules are those of every forest. A dormant name goes down where a real one goes up, since
/// what it would lift is checked instead.
impl<L: Labels> Store for Spread<'_, L> {
    fn next_gain(&mut self) -> Option<Name> {
        self.turn = self.turns.next()?;
        let name = Name(self.turn.0 / 2);
        if self.turn == dormant(name) {
            self.judge(name);
            let looped: SmallVec<[_; 4]> = self.map.looped(name).collect();
            looped.into_iter().for_each(|(other, both)| self.meet(name, other, both));
        }
        Some(name)
    }

    fn has_holders(&self, arrow: Arrow) -> bool {
        self.map.query.traffic().goes_down(arrow)
    }

    fn offer(&mut self, view: View, name: Name) {
        let premise = Name(self.turn.0 / 2);
        match (view, self.turn == dormant(premise)) {
            (View::Gained, true) => {
                self.derive([premise, Name::TOP], name, &mut self.turns.list.clone())
            }
            (View::Gained, false) => self.estrange(name),
            (View::Meet(other), true) => self.meet(premise, other, name),
            (View::Meet(other), false) if name == Name::BOTTOM => {
                self.clash(premise, other, dormant(other))
            }
            (View::Holders(arrow), true) => {
                let nodes: Vec<Node> = self.turns.list.iter().map(|&c| self.map.node(c)).collect();
                self.push(premise, &nodes, smallvec![arrow], name);
            }
            // No model has the children that stand for any successor.
            _ => {}
        }
    }
}

/// What a name lifts and its premises do not, by way.
struct Lifts {
    name: Name,
    premises: [Name; 2],
    by_way: SmallVec<[(u32, SmallVec<[Name; 2]>); 8]>,
}

impl Lifts {
    fn new(name: Name, premises: [Name; 2]) -> Self {
        Self { name, premises, by_way: SmallVec::new() }
    }

    /// Whether a parent of the context lacks one of them.
    fn is_news(&mut self, map: &Map<'_, impl Labels>, context: u32) -> bool {
        let way = map.graph.contexts[context as usize].way;
        let place = self.by_way.iter().position(|one| one.0 == way).unwrap_or_else(|| {
            let lifts = |name: Name| {
                let rules = map.query.alls(name).iter();
                let goes_up = |up: Arrow| up == Arrow::ANY || map.is_down(context, up.inverse());
                rules.filter(move |rule| goes_up(rule.0)).map(|rule| rule.1)
            };
            let is_own =
                |&lift: &Name| !self.premises.into_iter().flat_map(lifts).any(|l| l == lift);
            self.by_way.push((way, lifts(self.name).filter(is_own).collect()));
            self.by_way.len() - 1
        });
        let parents = map.parents.row(context as usize);
        let is_lacking = |&lift: &Name| parents.iter().any(|one| !map.labels.has(one.0, lift));
        self.by_way[place].1.iter().any(is_lacking)
    }
}

fn clashing(query: &Query<'_>) -> Vec<bool> {
    let names = (0..query.program.names.origins.len() as u32).map(Name);
    let subs = names.clone().flat_map(|a| query.subs(a).iter().map(move |b| (b.index(), a)));
    let below = Rows::new(names.len(), subs);
    let mut marks = vec![false; names.len()];
    let clashes = |&name: &Name| query.ands(name).iter().any(|rule| rule.1 == Name::BOTTOM);
    let mut open: Vec<Name> = names.filter(clashes).collect();
    while let Some(name) = open.pop() {
        if !std::mem::replace(&mut marks[name.index()], true) {
            open.extend(below.row(name.index()));
        }
    }
    marks
}
