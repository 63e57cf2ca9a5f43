//! What a leaf still has to choose.

use rustc_hash::FxHashSet;

use super::{Decision, Search};
use crate::engine::blocking::witnesses::Child;
use crate::engine::nodes::learned::Notion;
use crate::engine::{Query, Tree};
use crate::tbox::{Cause, Doubt, Name, Origin};

#[derive(Default)]
struct Needs {
    forced: Vec<Name>,
    decisions: Vec<Decision>,
    cases: FxHashSet<Name>,
    /// What the decisions are for, and a doubt that no decision resolves.
    about: Option<Doubt>,
    doubt: Option<Doubt>,
}

/// The names that would make a child's leaf fit: for the parent to take, or for the child.
enum Misfit {
    Own(Vec<Name>),
    Child(Vec<Name>),
}

/// The label of the leaf that is being examined, in which a look-up is one load.
#[derive(Debug, Clone, Default)]
pub(super) struct Marks {
    stamps: Vec<u32>,
    stamp: u32,
}

impl Marks {
    fn set(&mut self, label: &[Name]) {
        if self.stamp == u32::MAX {
            *self = Self::default();
        }
        self.stamp += 1;
        for name in label.iter().chain([&Name::TOP]) {
            self.stamps.resize(self.stamps.len().max(name.index() + 1), 0);
            self.stamps[name.index()] = self.stamp;
        }
    }

    fn has(&self, name: Name) -> bool {
        self.stamps.get(name.index()) == Some(&self.stamp)
    }
}

impl Search {
    /// The nominal whose own root this is.
    pub(super) fn nominal_of(&self, query: &Query<'_>, tree: Tree) -> Option<Name> {
        self.forest.seeds.sole(tree).filter(|&name| self.forest.learned.is_nominal(query, name))
    }

    /// The roots of the nominals that the leaf of a tree is, but for its own.
    pub(super) fn nominal_roots(&self, tree: Tree) -> impl Iterator<Item = Tree> + '_ {
        let family = self.forest.witnesses.family(self.leaf(tree));
        let names = family.identities.iter().filter(|_| family.is_nominal());
        names.filter_map(|&name| self.forest.seeds.single(name)).filter(move |&root| root != tree)
    }

    /// Whether the leaf of a tree stands for a nominal, whose own root makes the choices.
    pub(super) fn is_alias(&self, query: &Query<'_>, tree: Tree) -> bool {
        let is_nominal = self.forest.witnesses.family(self.leaf(tree)).is_nominal();
        is_nominal && !(self.is_world && self.nominal_of(query, tree).is_some())
    }

    /// Settles a tree, or makes its next choices and tells that it did.
    pub(super) fn examine(&mut self, query: &Query<'_>, tree: Tree) -> bool {
        let is_alias = self.is_alias(query, tree);
        self.marks.set(&self.forest.witnesses.family(self.leaf(tree)).label);
        let mut needs =
            if is_alias { Needs::default() } else { self.own_needs(query, self.leaf(tree)) };
        let has_chosen = needs.forced.is_empty() && needs.decisions.is_empty();
        let extra = if has_chosen { self.extra(query, tree) } else { Vec::new() };
        let trail = self.trails.entry(tree).or_default();
        let is_news = (trail.has_chosen, &trail.extra) != (has_chosen, &extra);
        (trail.has_chosen, trail.extra) = (has_chosen, extra);
        if is_news {
            self.tell_users(tree);
        }
        if has_chosen && !is_alias {
            self.fit_children(query, tree, &mut needs);
        }
        let is_settled = needs.forced.is_empty() && needs.decisions.is_empty();
        let trail = self.trails.entry(tree).or_default();
        (trail.is_settled, trail.doubt) =
            (is_settled, if is_settled { needs.doubt } else { needs.about });
        if !needs.forced.is_empty() {
            self.force(tree, &needs.forced);
        } else if !is_settled {
            trail.has_chosen = false;
            self.branch(tree, needs.decisions);
        }
        !is_settled
    }

    fn own_needs(&mut self, query: &Query<'_>, leaf: Tree) -> Needs {
        let (family, mut needs) = (self.forest.witnesses.family(leaf), Needs::default());
        let mut steps = family.label.len() as u64 / 4;
        for &name in &family.label {
            match query.origin(name) {
                Origin::Clause(place) => {
                    let clause = &query.meanings().clauses[place as usize];
                    steps += clause.cases.len() as u64;
                    if self.pick(name, &clause.cases, true, &mut needs) {
                        needs.about.get_or_insert(Doubt::new(Cause::Cases, clause.axiom));
                    }
                }
                Origin::Doubt(place) => needs.doubt = Some(query.meanings().doubts[place as usize]),
                _ => {}
            }
        }
        // Merging comes last, since the cases can bring more children.
        if let Some(choice) = family.choice.as_ref().filter(|_| needs.about.is_none()) {
            let reason = choice.cases.first().copied().unwrap_or_default();
            if self.pick(reason, &choice.cases, choice.is_exhaustive, &mut needs) {
                needs.about = Some(Doubt::new(Cause::Cases, choice.doubt.axiom()));
            } else {
                needs.doubt.get_or_insert(choice.doubt);
            }
        }
        self.steps += steps;
        needs
    }

    fn is_refuted(&self, name: Name) -> bool {
        self.forest.learned.negation(name).is_some_and(|negation| self.marks.has(negation))
    }

    /// Adds one of `cases` to `needs`, unless the leaf has one. Tells whether it did.
    fn pick(&self, reason: Name, cases: &[Name], is_exhaustive: bool, needs: &mut Needs) -> bool {
        if cases.iter().any(|&case| self.marks.has(case)) {
            return false;
        }
        let is_open = |&&case: &&Name| !self.is_refuted(case);
        let open = cases.iter().filter(is_open).copied();
        let best = open.clone().min_by_key(|case| self.experience.failures.get(case));
        match best {
            _ if is_exhaustive && open.count() <= 1 => {
                needs.forced.push(best.unwrap_or(Name::BOTTOM))
            }
            Some(case) if !needs.cases.insert(case) => {}
            Some(case) => needs.decisions.push(Decision { case, reason }),
            None => return false,
        }
        true
    }

    fn extra(&mut self, query: &Query<'_>, tree: Tree) -> Vec<Name> {
        let (leaf, family) = (self.leaf(tree), self.forest.witnesses.family(self.leaf(tree)));
        if leaf == tree {
            return Vec::new();
        }
        self.steps += family.label.len() as u64 / 4;
        let is_noticed = |&name: &Name| {
            query.alls(name).iter().any(|rule| query.traffic().goes_up(rule.0))
                || query.traffic().is_qualifier(name)
                || family.identities.contains(&name)
        };
        let names = family.label.iter().copied().filter(is_noticed);
        names.filter(|&name| !self.forest.has(tree.root(), name)).collect()
    }

    /// Has the leaf choose wherever the leaf of a child would change it.
    fn fit_children(&mut self, query: &Query<'_>, tree: Tree, needs: &mut Needs) {
        let leaf = self.leaf(tree);
        let children = self.forest.witnesses.family(leaf).children.iter().filter(|c| !c.is_own());
        let blockers: Vec<Tree> = children.clone().map(|child| child.blocker).collect();
        let misfits: Vec<_> = children
            .filter_map(|child| Some((child.slot(), self.misfit(query, leaf, child)?)))
            .collect();
        self.steps += 8 * blockers.len() as u64;
        for blocker in blockers {
            let users = &mut self.require(blocker).users;
            users.extend((users.last() != Some(&tree)).then_some(tree));
        }
        for (slot, misfit) in misfits {
            let witness = self.forest.learned.witness(query, slot.witness);
            let axiom = witness.and_then(|witness| witness.axiom);
            let cases: Vec<Name> = match misfit {
                Misfit::Own(names) => names,
                Misfit::Child(names) => names
                    .into_iter()
                    .map(|name| self.forest.learned.name(Notion::At(slot, name)))
                    .collect(),
            };
            let tried =
                cases.iter().filter(|&&case| self.pick(slot.witness, &[case], false, needs));
            if tried.count() > 0 {
                needs.about = Some(Doubt::new(Cause::Cases, axiom));
            } else {
                // The children of a bulk slot would have to choose differently.
                needs.doubt.get_or_insert(Doubt::new(Cause::Counting, axiom));
            }
        }
    }

    /// What keeps the leaf of a child's blocker from being that child.
    fn misfit(&self, query: &Query<'_>, parent: Tree, child: &Child) -> Option<Misfit> {
        let trail = self.trails.get(&child.blocker).filter(|trail| trail.has_chosen)?;
        let leaf = trail.branches.last()?.tree;
        // A nominal's branches are only wishes. Its parents hear of those that are granted.
        if self.is_dead(leaf) || self.nominal_of(query, child.blocker).is_some() {
            return None;
        }
        let [family, below] = [parent, leaf].map(|tree| self.forest.witnesses.family(tree));
        let lifts = |name| {
            let reaches =
                |along| child.arrows.iter().any(|arrow| query.implies(arrow.inverse(), along));
            query
                .alls(name)
                .iter()
                .any(|&(along, lifted)| !self.marks.has(lifted) && reaches(along))
        };
        let counts = |name| query.traffic().is_qualifier(name) || below.identities.contains(&name);
        let matters = |&name: &Name| lifts(name) || (child.is_watched && counts(name));
        let lacks = |&name: &Name| !self.forest.has(child.blocker.root(), name);
        let names: Vec<Name> = trail.extra.iter().copied().filter(matters).filter(lacks).collect();
        if !names.is_empty() || !child.is_watched {
            return (!names.is_empty()).then_some(Misfit::Child(names));
        }
        let mut back = self.forest.view(query).returns(parent, family, child, below);
        back.names.retain(|&name| !self.marks.has(name));
        let is_wider = back.arrows.iter().any(|arrow| !child.arrows.contains(arrow));
        if !is_wider && !back.is_loop && back.choice.is_none() && below.spare_values.is_none() {
            if back.names.is_empty() {
                return None;
            } else if back.names.iter().all(|&name| name != Name::BOTTOM && !self.is_refuted(name))
            {
                return Some(Misfit::Own(back.names));
            }
        }
        // The parent has to see the leaf's choices in the blocker. Choices about grandchildren come
        // last, since each time that they are passed up they make a new name.
        let is_nested = |name: &Name| {
            matches!(self.forest.learned.notion(*name), Some(Notion::At(..) | Notion::Back(..)))
        };
        let (nested, flat): (Vec<_>, Vec<_>) = trail.given().filter(lacks).partition(is_nested);
        let names = if flat.is_empty() { nested } else { flat };
        (!names.is_empty() || below.spare_values.is_none()).then_some(Misfit::Child(names))
    }
}
