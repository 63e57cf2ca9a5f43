//! What a node still needs once it has a case of each clause, as far as its fixed neighbours go.
//!
//! A review changes no fact. It gives lemmas, which hold in every model but not yet in the facts.

use smallvec::SmallVec;

use super::atoms::{Atom, Claim, Lemma, Node};
use super::demands::Link;
use super::facts::{Facts, Scope};
use super::ground::Ground;
use crate::engine::budget::Meter;
use crate::engine::{Query, Tree};
use crate::tbox::{Arrow, Cause, Doubt, Limit, Name, Origin, Values};

/// A neighbour that is a node: the parent, a nominal, a fixed value, or the node itself.
#[derive(Debug, Clone)]
pub(super) struct Neighbour {
    pub node: Node,
    pub arrows: SmallVec<[Arrow; 2]>,
}

/// A limit of the node, with the neighbours that it counts.
pub(super) struct Count {
    pub name: Name,
    pub limit: Limit,
    /// Each with the arrow that it is counted on.
    pub counted: Vec<(Node, Arrow)>,
}

/// If it has no lemmas and no wishes, the node is done.
#[derive(Debug, Default)]
pub(super) struct Review {
    pub lemmas: Vec<Lemma>,
    /// Names that its children ask of it.
    pub wishes: Vec<Claim>,
    pub links: Vec<Link>,
    /// What it takes for granted: names that the parent lacks, and facts of the world.
    pub presumes: Vec<Name>,
    pub relies: Vec<Claim>,
    pub doubt: Option<Doubt>,
    pub withholds: bool,
}

/// One node, with all that a review may read.
#[derive(Clone, Copy)]
pub(super) struct Scene<'s> {
    pub facts: &'s Facts<'s>,
    /// For a nominal, the same as `facts`.
    pub world: &'s Facts<'s>,
    pub meter: &'s Meter<'s>,
    pub node: Node,
    pub tree: Tree,
    pub parent: Option<Node>,
}

impl<'s> Scene<'s> {
    /// A nominal gets nominals for its anonymous neighbours under a limit up to this. Each of them
    /// is a node of the world, so the lemmas grow with the square.
    const MOST_NEIGHBOURS: u32 = 1 << 10;

    pub fn ground(&self) -> &'s Ground<'s> {
        self.facts.ground
    }

    pub fn query(&self) -> &'s Query<'s> {
        self.facts.ground.query
    }

    /// Whether the facts of a node are those of the world, although the scene is a pattern's.
    pub fn is_worldly(&self, node: Node) -> bool {
        self.facts.scope == Scope::Pattern
            && Some(node) != self.parent
            && self.ground().is_nominal(node)
    }

    pub fn has(&self, node: Node, name: Name) -> bool {
        self.facts.has(node, name) || self.is_worldly(node) && self.world.has(node, name)
    }

    /// The arrow by which a neighbour is one on `along`.
    pub fn reach(&self, neighbour: &Neighbour, along: Arrow) -> Option<Arrow> {
        neighbour.arrows.iter().copied().find(|&arrow| self.query().implies(arrow, along))
    }

    /// Each neighbour once, in the order of the nodes. Those for which another acts are left out.
    pub fn neighbours(&self) -> Vec<Neighbour> {
        let is_own = |node| Some(node) == self.parent || self.world.target(node).is_none();
        let mut edges: Vec<_> = self.facts.edges(self.node).filter(|edge| is_own(edge.0)).collect();
        edges.sort_unstable();
        edges.dedup();
        let neighbour = |edges: &[(Node, Arrow)]| Neighbour {
            node: edges[0].0,
            arrows: edges.iter().map(|edge| edge.1).collect(),
        };
        edges.chunk_by(|one, other| one.0 == other.0).map(neighbour).collect()
    }

    pub fn edge(&self, arrow: Arrow, neighbour: Node) -> Atom {
        Atom::Edge(self.node, arrow, neighbour)
    }

    /// Reviews the edges to `neighbours`, and the limits as far as those alone break them.
    pub fn review_neighbours(&self, neighbours: &[Neighbour], review: &mut Review) {
        let query = self.query();
        if self.facts.scope == Scope::Pattern {
            self.review_nominals(neighbours, review);
        }
        for Neighbour { node, arrows } in neighbours {
            if query.traffic().are_disjoint(arrows) {
                let pairs = arrows.iter().flat_map(|&a| arrows.iter().map(move |&b| [a, b]));
                let pair = pairs.into_iter().find(|pair| query.traffic().are_disjoint(pair));
                let arrows = pair.iter().flatten();
                review.lemmas.push(arrows.map(|&arrow| self.edge(arrow, *node).fails()).collect());
            }
        }
        review.doubt = review.doubt.or_else(|| self.doubt(neighbours));
        let arrows = neighbours.iter().flat_map(|neighbour| &neighbour.arrows).copied();
        for count in self.counts(neighbours, arrows, review) {
            let most = count.limit.most as usize;
            match count.counted.split_first() {
                Some((first, others)) if most == 1 => {
                    others.iter().for_each(|other| self.overflow(&count, &[*first, *other], review))
                }
                _ if count.counted.len() > most => {
                    self.overflow(&count, &count.counted[..=most], review)
                }
                _ => {}
            }
        }
    }

    /// A doubt in the label, or about the fixed values.
    fn doubt(&self, neighbours: &[Neighbour]) -> Option<Doubt> {
        let (ground, query) = (self.ground(), self.query());
        let own = self.facts.names(self.node).find_map(|name| match query.origin(name) {
            Origin::Doubt(place) => Some(query.meanings().doubts[place as usize]),
            _ => None,
        });
        let unsure = neighbours.iter().find_map(|neighbour| ground.unsure_range(neighbour.node));
        let values = neighbours.iter().filter_map(|neighbour| ground.value(neighbour.node));
        let vague: Vec<_> = values.filter(|value| value.is_vague()).collect();
        let is_alike = |place: usize| {
            let own = Values::of(vague[place].clone());
            let differs = |other| own.difference(&Values::of(other)).at_least() > 0;
            !vague[..place].iter().all(|&other| differs(other.clone()))
        };
        let are_alike = vague.len() > 1 && self.must_differ() && (1..vague.len()).any(is_alike);
        own.or(unsure.map(|range| self.data_doubt(range)))
            .or(are_alike.then(|| Doubt::new(Cause::Data, None)))
    }

    /// The doubt if a value has been put into a range that no model can be sure to have it in.
    pub fn unsure_value(&self) -> Option<Doubt> {
        let is_unsure = |&&(node, name): &&(Node, Name)| {
            let both = self.ground().value(node).zip(self.query().range(name));
            self.facts.has(node, name)
                && both.is_none_or(|(value, range)| {
                    Values::of(value.clone()).intersection(range).at_least() == 0
                })
        };
        self.facts.unsure.iter().find(is_unsure).map(|unsure| self.data_doubt(unsure.1))
    }

    pub fn data_doubt(&self, range: Name) -> Doubt {
        let axiom = match self.query().origin(range) {
            Origin::Range(place) => self.query().meanings().ranges[place as usize].axiom,
            _ => None,
        };
        Doubt::new(Cause::Data, axiom)
    }

    /// Whether it matters that two data values of the node differ.
    pub fn must_differ(&self) -> bool {
        let (ground, query) = (self.ground(), self.query());
        let witnesses = self.facts.names(self.node).filter_map(|name| ground.witness(name));
        let mut values = witnesses.filter(|witness| query.range(witness.filler).is_some());
        let mut fixed = self.facts.edges(self.node).filter(|edge| ground.value(edge.0).is_some());
        values.any(|witness| witness.count > 1 || query.traffic().has_disjoint(witness.arrow))
            || fixed.any(|edge| query.traffic().has_disjoint(edge.1))
    }

    /// The rules run only at `HERE`, so here it takes in what the world says of its nominals.
    fn review_nominals(&self, neighbours: &[Neighbour], review: &mut Review) {
        let (query, ground) = (self.query(), self.ground());
        for (node, arrow) in self.facts.edges(self.node).filter(|edge| self.is_worldly(edge.0)) {
            let Some(target) = self.world.target(node) else { continue };
            let moved = self.edge(arrow, target).holds();
            if self.facts.value(moved) != Some(true) {
                let same = ground.same(node, target);
                review.lemmas.push(vec![moved, same.fails(), self.edge(arrow, node).fails()]);
            }
        }
        for neighbour in neighbours.iter().filter(|one| self.is_worldly(one.node)) {
            let nominal = neighbour.node;
            for &name in &self.world.state(nominal).outward {
                for &(along, pushed) in query.alls(name) {
                    if let Some(arrow) = self.reach(neighbour, along.inverse())
                        && !self.facts.has(self.node, pushed)
                    {
                        let premises = [Atom::Has(nominal, name), self.edge(arrow, nominal)];
                        let gain = Atom::Has(self.node, pushed).holds();
                        review
                            .lemmas
                            .push([gain].into_iter().chain(premises.map(Atom::fails)).collect());
                    }
                }
            }
            let back = neighbour.arrows.iter().map(|arrow| arrow.inverse());
            for (name, limit) in self.limits(self.world.outward(nominal), back) {
                let arrow = self.reach(neighbour, limit.arrow.inverse());
                let Some(arrow) = arrow.filter(|_| self.facts.has(self.node, limit.filler)) else {
                    continue;
                };
                if limit.most > Self::MOST_NEIGHBOURS {
                    review.doubt.get_or_insert(Doubt::new(Cause::Counting, limit.axiom));
                    continue;
                }
                // A nominal cannot count the copies of a pattern, so this one is a nominal too.
                let few = (0..limit.most).map(|number| ground.neighbour(nominal, name, number));
                let mut lemma: Lemma = few.map(|one| ground.same(self.node, one).holds()).collect();
                lemma.extend(self.premise(nominal, name));
                lemma.push(self.edge(arrow, nominal).fails());
                lemma.push(Atom::Has(self.node, limit.filler).fails());
                review.lemmas.push(lemma);
            }
        }
    }

    /// That a node lacks a limit, unless all nodes have it.
    pub fn premise(&self, node: Node, limit: Name) -> Option<Claim> {
        self.has(node, limit).then_some(Atom::Has(node, limit).fails())
    }

    /// The limits among `names`, and those that hold everywhere, that count along one of `arrows`.
    fn limits(
        &self,
        names: impl Iterator<Item = Name>,
        arrows: impl Iterator<Item = Arrow>,
    ) -> Vec<(Name, Limit)> {
        let query = self.query();
        let mut arrows: SmallVec<[Arrow; 8]> =
            arrows.filter(|&arrow| query.traffic().is_watched(arrow)).collect();
        if arrows.is_empty() {
            return Vec::new();
        }
        arrows.sort_unstable();
        arrows.dedup();
        let everywhere = arrows.iter().flat_map(|&arrow| query.traffic().limits(arrow)).copied();
        let limit = |name: Name| Some((name, *query.program.names.limit_of(name)?));
        let mut limits: Vec<_> = names.chain(everywhere).filter_map(limit).collect();
        limits.retain(|(_, limit)| arrows.iter().any(|&arrow| query.implies(arrow, limit.arrow)));
        limits.sort_unstable_by_key(|(name, limit)| (limit.most, *name));
        limits.dedup_by_key(|limit| limit.0);
        limits
    }

    /// The node's limits that count along one of `arrows`.
    pub fn counts(
        &self,
        neighbours: &[Neighbour],
        arrows: impl Iterator<Item = Arrow>,
        review: &mut Review,
    ) -> Vec<Count> {
        let count = |(name, limit): (Name, Limit)| {
            let mut counted = Vec::new();
            for neighbour in neighbours {
                match self.reach(neighbour, limit.arrow) {
                    Some(arrow) if self.has(neighbour.node, limit.filler) => {
                        counted.push((neighbour.node, arrow))
                    }
                    Some(_) if Some(neighbour.node) == self.parent => {
                        review.presumes.push(limit.filler)
                    }
                    _ => {}
                }
            }
            Count { name, limit, counted }
        };
        self.limits(self.facts.outward(self.node), arrows).into_iter().map(count).collect()
    }

    /// One neighbour more than a limit allows: two of them are the same.
    fn overflow(&self, count: &Count, counted: &[(Node, Arrow)], review: &mut Review) {
        match self.ways_out(count, counted) {
            Ok(lemma) => review.lemmas.push(lemma),
            Err(doubt) => review.doubt = review.doubt.or(Some(doubt)),
        }
    }

    /// The ways in which these neighbours could take less of a limit than one place each.
    pub fn ways_out(&self, count: &Count, counted: &[(Node, Arrow)]) -> Result<Lemma, Doubt> {
        let (ground, mut lemma) = (self.ground(), Vec::new());
        for (place, &(one, _)) in counted.iter().enumerate() {
            for &(other, _) in &counted[..place] {
                if let (Some(one), Some(other)) = (ground.value(one), ground.value(other)) {
                    if !Values::of(one.clone()).intersection(&Values::of(other.clone())).is_empty()
                    {
                        return Err(Doubt::new(Cause::Data, count.limit.axiom));
                    }
                } else if !(other.is_fixed()
                    && ground.are_apart(ground.tree(one), ground.tree(other)))
                {
                    lemma.push(ground.same(one, other).holds());
                }
            }
        }
        for &(node, arrow) in counted {
            lemma.extend(
                [self.edge(arrow, node), Atom::Has(node, count.limit.filler)].map(Atom::fails),
            );
        }
        lemma.extend(self.premise(self.node, count.name));
        Ok(lemma)
    }
}
