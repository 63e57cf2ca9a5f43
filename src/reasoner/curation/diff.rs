//! What two versions of an ontology say differently about their named classes.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::told::{Told, dependences};
use crate::control::Monitor;
use crate::{Class, Control, Flaw, Node, Ontology, OpenClass, Reasoner, Result, Taxonomy};

/// What a [`Change`] is. A [`Diff`] lists them in this order.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum ChangeKind {
    /// Only the new version has the class.
    Added,
    /// Only the old version has the class.
    Removed,
    /// The class has become unsatisfiable. If it is ⊤, the ontology has become inconsistent.
    Unsatisfiable,
    /// The class was unsatisfiable, and is proved satisfiable now.
    Repaired,
    /// The class has become equivalent to the other.
    GainedEquivalence,
    /// The class was equivalent to the other, and that is refuted now.
    LostEquivalence,
    /// The other is a direct superclass now, and was no superclass.
    GainedSuperclass,
    /// The other was a direct superclass, but for removed classes, and is refuted as one now.
    LostSuperclass,
    /// The class was below the other, which can be ⊥, and that is neither proved nor refuted now.
    Unknown,
}

impl ChangeKind {
    /// A name in lower case, which never changes.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Added => "added",
            Self::Removed => "removed",
            Self::Unsatisfiable => "unsatisfiable",
            Self::Repaired => "repaired",
            Self::GainedEquivalence => "gained_equivalence",
            Self::LostEquivalence => "lost_equivalence",
            Self::GainedSuperclass => "gained_superclass",
            Self::LostSuperclass => "lost_superclass",
            Self::Unknown => "unknown",
        }
    }
}

/// One difference that a reviewer should see.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Change {
    kind: ChangeKind,
    class: Class,
    other: Option<Class>,
    is_asserted: bool,
    is_derived: bool,
}

impl Change {
    /// What has changed.
    pub fn kind(self) -> ChangeKind {
        self.kind
    }

    /// The class that it is about.
    pub fn class(self) -> Class {
        self.class
    }

    /// The superclass or the equivalent class, for the kinds that have one.
    pub fn other(self) -> Option<Class> {
        self.other
    }

    /// Whether an axiom states it: of the new version for a gain, and of the old one for a loss.
    pub fn is_asserted(self) -> bool {
        self.is_asserted
    }

    /// Whether a class is unsatisfiable or repaired only as another one is, of which it is an
    /// asserted subclass or must have an instance as a value.
    pub fn is_derived(self) -> bool {
        self.is_derived
    }
}

/// The difference between two classifications. Its classes are those of the new ontology, which also
/// gets the names of the removed ones.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Diff {
    changes: Vec<Change>,
    gained: Vec<(Class, Class)>,
    lost: Vec<(Class, Class)>,
    is_complete: bool,
}

impl Diff {
    /// The changes from which the others follow, by kind and then by id.
    pub fn changes(&self) -> &[Change] {
        &self.changes
    }

    /// Each subclass and superclass that only the new version has, by id. An unsatisfiable class has
    /// ⊥ as its only superclass, ⊤ is none, and an inconsistent ontology has only ⊤ below ⊥.
    pub fn gained(&self) -> &[(Class, Class)] {
        &self.gained
    }

    /// Likewise, those that only the old version has, unless the new one leaves them unknown.
    pub fn lost(&self) -> &[(Class, Class)] {
        &self.lost
    }

    /// How many of the gained and lost pairs are not among the changes, as they follow from those.
    pub fn implied(&self) -> usize {
        let pairs = self.changes.iter().flat_map(|&Change { kind, class, other, .. }| {
            let other = other.unwrap_or(Class::NOTHING);
            let is_mutual =
                matches!(kind, ChangeKind::GainedEquivalence | ChangeKind::LostEquivalence);
            [
                (kind > ChangeKind::Removed).then_some((class, other)),
                is_mutual.then_some((other, class)),
            ]
        });
        let listed = FxHashSet::from_iter(pairs.flatten());
        self.gained.iter().chain(&self.lost).filter(|pair| !listed.contains(pair)).count()
    }

    /// Whether no difference was found. A change of the kind [`ChangeKind::Unknown`] is none.
    pub fn is_empty(&self) -> bool {
        let is_unknown = |change: &Change| change.kind == ChangeKind::Unknown;
        self.gained.is_empty() && self.lost.is_empty() && self.changes.iter().all(is_unknown)
    }

    /// Whether both classifications are proved complete. If not, changes may be missing, and a gain
    /// may have held before without being found.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }
}

/// One of the two versions, with its classes known by their ids in the new one.
struct Version<'a> {
    ontology: &'a Ontology,
    taxonomy: Arc<Taxonomy>,
    open: &'a [OpenClass],
    /// From its own ids to the shared ones, and back.
    shared: Vec<Class>,
    own: Vec<Option<Class>>,
}

impl<'a> Version<'a> {
    fn new(reasoner: &'a Reasoner, new: &Ontology, monitor: &Monitor<'_>) -> Result<Self> {
        let ontology = &reasoner.ontology;
        let taxonomy = Arc::clone(&reasoner.classified(monitor)?.taxonomy);
        let open = if taxonomy.is_consistent() { reasoner.still_open(monitor)? } else { &[] };
        let (mut shared, mut own) = (Vec::new(), Vec::new());
        for class in [Class::THING, Class::NOTHING].into_iter().chain(ontology.classes()) {
            let is_new = std::ptr::eq(ontology, new);
            let id = if is_new { class } else { new.class(ontology.name(class)) };
            shared.resize(class.index() + 1, id);
            own.resize(own.len().max(id.index() + 1), None);
            own[id.index()] = Some(class);
        }
        Ok(Self { ontology, taxonomy, open, shared, own })
    }

    fn own(&self, class: Class) -> Option<Class> {
        self.own.get(class.index()).copied().flatten()
    }

    fn node(&self, class: Class) -> Option<Node> {
        self.taxonomy.node_of(self.own(class)?)
    }

    fn members(&self, node: Node) -> impl Iterator<Item = Class> + Clone + '_ {
        self.taxonomy.classes(node).iter().map(|class| self.shared[class.index()])
    }

    fn is_empty(&self, class: Class) -> bool {
        self.node(class) == Some(self.taxonomy.bottom())
    }

    /// Whether a subsumption that was not found might hold.
    fn leaves_open(&self, sub: Class, sup: Class) -> bool {
        let sub = self.own(sub).unwrap_or(Class::THING);
        let Ok(place) = self.open.binary_search_by_key(&sub, OpenClass::class) else {
            return false;
        };
        let possible = self.open[place].possible_superclasses();
        possible.is_none_or(|all| self.own(sup).is_some_and(|sup| all.binary_search(&sup).is_ok()))
    }

    /// The superclasses of `class` as [`Diff::gained`] has them, sorted.
    fn superclasses(&self, class: Class) -> Vec<Class> {
        let Some(node) = self.node(class) else { return Vec::new() };
        if node == self.taxonomy.bottom() {
            let has_pair = self.taxonomy.is_consistent() || class == Class::THING;
            return Vec::from_iter(has_pair.then_some(Class::NOTHING));
        }
        let above = self.taxonomy.at_or_above(&[node]).into_iter().flat_map(|up| self.members(up));
        let mut above = Vec::from_iter(above.filter(|&sup| sup != class && sup != Class::THING));
        above.sort_unstable();
        above
    }

    /// The parents that `node` would have without the nodes that are gone.
    fn parents_past(&self, node: Node, is_gone: impl Fn(Node) -> bool) -> Vec<Node> {
        let parents = self.taxonomy.parents(node);
        if !parents.iter().any(|&up| is_gone(up)) {
            return parents.to_vec();
        }
        let mut left = self.taxonomy.at_or_above(parents);
        left.retain(|&up| !is_gone(up));
        let higher = Vec::from_iter(left.iter().flat_map(|&up| self.taxonomy.parents(up)).copied());
        let higher = FxHashSet::from_iter(self.taxonomy.at_or_above(&higher));
        left.retain(|up| !higher.contains(up));
        left
    }

    /// The nodes below which some class may have other superclasses than in `other`: those whose
    /// members or parents are not the same there.
    fn unlike(&self, other: &Self) -> Vec<Node> {
        let twin = |node: Node| {
            let twin = other.node(self.members(node).next()?)?;
            let is_alike = self.members(node).count() == other.members(twin).count()
                && self.members(node).all(|class| other.node(class) == Some(twin));
            is_alike.then_some(twin)
        };
        let twins = Vec::from_iter(self.taxonomy.nodes().map(twin));
        let is_alike = |node: Node| {
            twins[node.index()].is_some_and(|twin| {
                let (ours, theirs) = (self.taxonomy.parents(node), other.taxonomy.parents(twin));
                let is_theirs = |up: Node| theirs.binary_search(&up).is_ok();
                ours.len() == theirs.len()
                    && ours.iter().all(|up| twins[up.index()].is_some_and(is_theirs))
            })
        };
        self.taxonomy.nodes().filter(|&node| !is_alike(node)).collect()
    }
}

/// Finds what `here` has and `there` lacks. Gains and losses differ only in the kinds.
struct Comparison<'a> {
    here: &'a Version<'a>,
    there: &'a Version<'a>,
    /// The sorted pairs that only `here` has.
    pairs: &'a [(Class, Class)],
}

impl Comparison<'_> {
    fn is_only_here(&self, sub: Class, sup: Class) -> bool {
        self.pairs.binary_search(&(sub, sup)).is_ok()
    }

    /// The changes, with these kinds for a class, an empty one, an equivalence and a superclass.
    fn changes(&self, [present, empty, equivalent, below]: [ChangeKind; 4]) -> Vec<Change> {
        let Self { here, there, .. } = *self;
        let change = |kind, class, other, is_asserted| Change {
            kind,
            class,
            other,
            is_asserted,
            is_derived: false,
        };
        let classes = here.ontology.classes().map(|class| here.shared[class.index()]);
        let only_here = classes.filter(|&class| there.node(class).is_none());
        let mut changes = Vec::from_iter(only_here.map(|class| change(present, class, None, true)));
        if self.pairs.is_empty() {
            return changes;
        }
        let told = Told::new(here.ontology);
        let own = |class: Class| here.own(class).expect("the class is of this version");

        // What a removed class was is not worth a line, but what an added one is, is.
        let is_shown = |class: Class| match there.node(class) {
            None => present == ChangeKind::Added,
            Some(node) => node != there.taxonomy.bottom() || class == Class::THING,
        };
        let emptied = self.pairs.iter().filter(|pair| pair.1 == Class::NOTHING).map(|pair| pair.0);
        // Once an inconsistency is repaired, the classes that are still empty are news.
        let is_recovery = empty == ChangeKind::Unsatisfiable && !there.taxonomy.is_consistent();
        let emptied = emptied.filter(|&class| is_recovery || is_shown(class));
        let emptied = Vec::from_iter(emptied.map(own));
        changes.extend(derivations(here.ontology, emptied).map(|(class, is_derived)| Change {
            is_derived,
            ..change(empty, here.shared[class.index()], None, told.is_below(class, Class::NOTHING))
        }));
        if !there.taxonomy.is_consistent() {
            return changes;
        }
        let nodes = self.pairs.iter().filter_map(|pair| here.node(pair.0));
        let mut nodes = Vec::from_iter(nodes.filter(|&node| node != here.taxonomy.bottom()));
        nodes.sort_unstable();
        nodes.dedup();
        for node in nodes {
            let members = Vec::from_iter(here.members(node).filter(|&class| is_shown(class)));
            // One class speaks for those that are equivalent there too.
            let mut seen = FxHashSet::default();
            let speaks = |class: &&Class| there.node(**class).is_none_or(|node| seen.insert(node));
            let speakers = Vec::from_iter(members.iter().filter(speaks).copied());
            for &class in speakers.iter().skip(1) {
                let is_asserted = told.are_equivalent(own(class), own(speakers[0]));
                changes.push(change(equivalent, class, Some(speakers[0]), is_asserted));
            }
            let is_removed = |up: Node| {
                present == ChangeKind::Removed && here.members(up).all(|it| there.own(it).is_none())
            };
            let parents = here.parents_past(node, is_removed);
            for parent in parents.into_iter().filter(|&up| up != here.taxonomy.top()) {
                let above = here.members(parent).filter(|&class| is_shown(class));
                let edges =
                    members.iter().flat_map(|&sub| above.clone().map(move |sup| (sub, sup)));
                // If one of these pairs is there too, the others come from an equivalence.
                let is_told = |&(sub, sup): &(Class, Class)| told.is_below(own(sub), own(sup));
                if edges.clone().all(|(sub, sup)| self.is_only_here(sub, sup))
                    && let Some(edge) = edges.min_by_key(|edge| !is_told(edge))
                {
                    changes.push(change(below, edge.0, Some(edge.1), is_told(&edge)));
                }
            }
        }
        changes
    }
}

/// Each of some unsatisfiable classes, and whether it depends on one of them that does not.
fn derivations(
    ontology: &Ontology,
    mut classes: Vec<Class>,
) -> impl Iterator<Item = (Class, bool)> {
    classes.sort_unstable();
    let mut dependents: FxHashMap<Class, Vec<Class>> = FxHashMap::default();
    for dependence in dependences(ontology, &classes) {
        dependents.entry(dependence.needed).or_default().push(dependence.class);
    }
    // The last class that a search reaches from no other is in a cycle that depends on nothing.
    let reach = |starts: &[Class]| {
        let (mut reached, mut firsts) = (FxHashSet::default(), Vec::new());
        for &start in starts {
            if reached.insert(start) {
                firsts.push(start);
                let mut open = vec![start];
                while let Some(class) = open.pop() {
                    let next = dependents.get(&class).into_iter().flatten();
                    open.extend(next.filter(|&&dependent| reached.insert(dependent)));
                }
            }
        }
        firsts.reverse();
        firsts
    };
    let roots = FxHashSet::from_iter(reach(&reach(&classes)));
    classes.into_iter().map(move |class| (class, !roots.contains(&class)))
}

impl Reasoner {
    /// How the class hierarchy differs from that of `old`. Classes are matched by name.
    pub fn diff(&self, old: &Self, control: &Control) -> Result<Diff> {
        self.compare(old, &Self::begin(control)?)
    }

    /// What is inferred and not asserted: the [`diff`](Self::diff) from the asserted hierarchy. A
    /// class that is a conjunct of a superclass or of a definition counts as an asserted superclass.
    /// An equivalence is asserted only as [`Flaw::Equivalent`] has it, so a cycle is listed.
    pub fn diff_asserted(&self, control: &Control) -> Result<Diff> {
        let (ontology, monitor) = (&self.ontology, &Self::begin(control)?);
        let (told, mut asserted) = (Told::new(ontology), Ontology::new());
        for class in [Class::THING, Class::NOTHING].into_iter().chain(ontology.classes()) {
            let sup = asserted.class(ontology.name(class));
            asserted.insert(asserted.declaration(sup));
            for &sub in told.children(class) {
                asserted.insert(asserted.subclass_of(asserted.class(ontology.name(sub)), sup));
            }
        }
        let mut diff = self.compare(&Self::with_options(asserted, self.options), monitor)?;
        let kind = ChangeKind::GainedEquivalence;
        let listed = diff.changes.iter().filter(|change| change.kind == kind);
        let listed = FxHashSet::from_iter(listed.map(|change| change.class));
        for group in self.flaws(Flaw::Equivalent, control)?.groups() {
            let group = Vec::from_iter(group.iter().filter_map(|term| term.as_class()));
            for (place, &class) in group.iter().enumerate() {
                let other =
                    group[..place].iter().copied().find(|&it| !told.are_equivalent(class, it));
                if other.is_some() && !listed.contains(&class) && !group.contains(&Class::NOTHING) {
                    diff.changes.push(Change {
                        kind,
                        class,
                        other,
                        is_asserted: false,
                        is_derived: false,
                    });
                }
            }
        }
        diff.changes.sort_unstable();
        Ok(diff)
    }

    fn compare(&self, old: &Self, monitor: &Monitor<'_>) -> Result<Diff> {
        use ChangeKind::*;
        let old = &Version::new(old, &self.ontology, monitor)?;
        let new = &Version::new(self, &self.ontology, monitor)?;
        let mut classes = vec![Class::THING];
        for (here, there) in [(new, old), (old, new)] {
            let nodes = here.taxonomy.at_or_below(&here.unlike(there));
            classes.extend(nodes.into_iter().flat_map(|node| here.members(node)));
        }
        classes.sort_unstable();
        classes.dedup();
        let (mut gained, mut lost) = (Vec::new(), Vec::new());
        for class in classes.into_iter().filter(|&class| class != Class::NOTHING) {
            let (now, before) = (new.superclasses(class), old.superclasses(class));
            for (pairs, here, there) in [(&mut gained, &now, &before), (&mut lost, &before, &now)] {
                let only_here = here.iter().filter(|sup| there.binary_search(sup).is_err());
                pairs.extend(only_here.map(|&sup| (class, sup)));
            }
            monitor.limits.check()?;
            monitor.limits.check_memory(size_of_val(&*gained) + size_of_val(&*lost))?;
        }
        let gains = Comparison { here: new, there: old, pairs: &gained };
        let mut changes =
            gains.changes([Added, Unsatisfiable, GainedEquivalence, GainedSuperclass]);
        let losses = Comparison { here: old, there: new, pairs: &lost };
        let is_unknown = |sub, sup| !new.is_empty(sub) && new.leaves_open(sub, sup);
        for change in losses.changes([Removed, Repaired, LostEquivalence, LostSuperclass]) {
            let (class, other) = (change.class, change.other.unwrap_or(Class::NOTHING));
            // Of an equivalence, one direction that is refuted is enough.
            let ways = [(class, other), (other, class)];
            let ways = &ways[..if change.kind == LostEquivalence { 2 } else { 1 }];
            let gone = ways.iter().filter(|way| losses.is_only_here(way.0, way.1));
            if change.kind == Removed || gone.clone().any(|way| !is_unknown(way.0, way.1)) {
                changes.push(change);
            } else {
                let unknown =
                    |&(class, sup): &_| Change { kind: Unknown, class, other: Some(sup), ..change };
                changes.extend(gone.map(unknown));
            }
        }
        changes.sort_unstable();
        lost.retain(|&(sub, sup)| !is_unknown(sub, sup));
        Ok(Diff { changes, gained, lost, is_complete: old.open.is_empty() && new.open.is_empty() })
    }
}
