//! The review of a node's witnesses: which anonymous children it gets, or the lemma why it cannot.

use rustc_hash::FxHashSet;

use super::atoms::{Atom, DemandId, Lemma, Node};
use super::counting::{Kind, Problem};
use super::demands::{Demands, Link, Sort};
use super::probe::{Need, Prober, Refusal};
use super::review::{Count, Neighbour, Review, Scene};
use crate::engine::budget::Stop;
use crate::engine::swrl::FEW_VALUES;
use crate::tbox::{Arrow, Doubt, Name};

/// A need looks among this many children for one that serves it anyway.
const MOST_COVERING: usize = 256;
/// Pairs of needs are tested for a plain clash in a group up to this size.
const MOST_PAIRED: usize = 512;
/// A lemma is cut down to what matters if it comes from up to this many needs, limits and nogoods.
const MOST_SHRUNK: usize = 96;

impl<'s> Scene<'s> {
    pub fn review_object(&self, demands: &mut Demands) -> Result<Review, Stop> {
        let (neighbours, mut review) = (self.neighbours(), Review::default());
        let size = self.facts.names(self.node).count() / 4 + neighbours.len() * 4;
        self.meter.charge(size as u64)?;
        self.review_neighbours(&neighbours, &mut review);
        let needs = self.needs(&neighbours, &mut review);
        if !review.lemmas.is_empty() || needs.is_empty() {
            return Ok(review);
        }
        let mut prober = Prober::new(*self, demands, needs);
        prober.values = self.values_needed(&prober.needs, &neighbours);
        let mut planner = Planner { prober, neighbours: &neighbours, refusals: Vec::new(), review };
        planner.plan()?;
        let mut review = Review { withholds: planner.prober.withholds, ..planner.review };
        for pattern in review.links.iter().filter_map(|link| demands.pattern(link.demand)) {
            let lacked = pattern.asks.iter().filter(|&&name| !self.facts.has(self.node, name));
            review.wishes.extend(lacked.map(|&name| Atom::Has(self.node, name).holds()));
            self.meter.charge(pattern.asks.len() as u64 / 4)?;
        }
        Ok(review)
    }

    fn needs(&self, neighbours: &[Neighbour], review: &mut Review) -> Vec<Need<'s>> {
        let (ground, mut needs) = (self.ground(), Vec::new());
        for name in self.facts.names(self.node) {
            let Some(witness) = ground.witness(name) else { continue };
            if !neighbours.is_empty() && ground.fixed_edge(name).is_some() {
                continue;
            }
            let serves = |one: &&Neighbour| {
                self.reach(one, witness.arrow).is_some() && self.has(one.node, witness.filler)
            };
            let servers = neighbours.iter().filter(serves).take(witness.count as usize);
            let servers: Vec<Node> = servers.map(|server| server.node).collect();
            let worldly = servers.iter().filter(|&&server| self.is_worldly(server));
            review.relies.extend(worldly.map(|&server| Atom::Has(server, witness.filler).holds()));
            if let left @ 1.. = witness.count - servers.len() as u32 {
                needs.push(Need { name, witness, servers, left });
            }
        }
        // Names are ranked with subclasses first, so a witness mostly comes before those it covers.
        needs.sort_unstable_by_key(|need| (need.witness.filler, !need.left, need.name));
        needs
    }

    /// Where values have to differ, each must be free to avoid all others. One that a rule or a key
    /// reads must be free to avoid those of all individuals. Any of an individual has one more to
    /// spare, so that a model shows each value that is entailed.
    fn values_needed(&self, needs: &[Need<'_>], neighbours: &[Neighbour]) -> u64 {
        let (query, meanings) = (self.query(), self.query().meanings());
        let values = needs.iter().filter(|need| query.range(need.witness.filler).is_some());
        let anonymous: u64 = values.clone().map(|need| u64::from(need.left)).sum();
        let fixed = neighbours.iter().filter(|one| self.ground().value(one.node).is_some());
        let is_read =
            |need: &Need<'_>| meanings.swrl.reads_values(&meanings.roles, need.witness.arrow);
        if self.node.is_fixed() && values.into_iter().any(is_read) {
            let others = meanings.individuals.len() + meanings.singles.len();
            return (anonymous + 1)
                .saturating_mul(others as u64)
                .saturating_add(FEW_VALUES + fixed.count() as u64);
        }
        let own =
            if anonymous > 0 && self.must_differ() { anonymous + fixed.count() as u64 } else { 1 };
        own + u64::from(self.node.is_fixed())
    }
}

struct Planner<'s, 'd> {
    prober: Prober<'s, 'd>,
    neighbours: &'d [Neighbour],
    /// Each with a need of the kind that was refused.
    refusals: Vec<(usize, Refusal)>,
    review: Review,
}

/// Needs that limits tie together.
struct Group<'g> {
    needs: Vec<usize>,
    counts: Vec<&'g Count>,
}

impl Planner<'_, '_> {
    /// The arrows on which a child for this need might be.
    fn arrows(&self, need: usize) -> impl Iterator<Item = Arrow> {
        let refusals = self.refusals.iter().filter(move |refusal| refusal.0 == need);
        let wider = refusals.flat_map(|refusal| &refusal.1.nogood.unless).copied();
        wider.chain([self.prober.needs[need].witness.arrow])
    }

    fn is_counted(&self, need: usize, count: &Count) -> bool {
        self.arrows(need).any(|arrow| self.prober.scene.query().implies(arrow, count.limit.arrow))
    }

    fn plan(&mut self) -> Result<(), Stop> {
        let (scene, all) = (self.prober.scene, 0..self.prober.needs.len());
        'anew: loop {
            self.review.links.clear();
            let arrows: Vec<Arrow> = all.clone().flat_map(|need| self.arrows(need)).collect();
            let counts = scene.counts(self.neighbours, arrows.into_iter(), &mut self.review);
            let mut is_planned = vec![false; all.len()];
            for first in all.clone() {
                let is_covered = || counts.is_empty() && self.is_covered(&self.prober.needs[first]);
                if std::mem::replace(&mut is_planned[first], true) || is_covered() {
                    continue;
                }
                let mut group = Group { needs: vec![first], counts: Vec::new() };
                let mut next = 0;
                while let Some(&need) = group.needs.get(next).filter(|_| !counts.is_empty()) {
                    next += 1;
                    for count in counts.iter().filter(|count| self.is_counted(need, count)) {
                        if group.counts.iter().all(|other| other.name != count.name) {
                            group.counts.push(count);
                            let joins = |&other: &usize| {
                                self.is_counted(other, count)
                                    && !std::mem::replace(&mut is_planned[other], true)
                            };
                            group.needs.extend(all.clone().filter(joins));
                        }
                    }
                }
                group.needs.sort_unstable();
                if !self.plan_group(&group)? {
                    continue 'anew;
                } else if !self.review.lemmas.is_empty() {
                    return Ok(());
                }
            }
            return Ok(());
        }
    }

    /// Links the children of a group, or adds a lemma. Returns false if a child has turned out to
    /// need a further arrow, which other limits may count.
    fn plan_group(&mut self, group: &Group<'_>) -> Result<bool, Stop> {
        let mut apart = None;
        loop {
            let plan = match self.plain_plan(group) {
                Some(plan) => plan,
                None => {
                    let apart = apart.get_or_insert_with(|| self.apart(group));
                    let refusals = self.refusals.iter().filter(|one| group.needs.contains(&one.0));
                    let refusals: Vec<&Refusal> = refusals.map(|refusal| &refusal.1).collect();
                    let problem = self.problem(group, &refusals, apart);
                    let Some(plan) = problem.solve(self.prober.scene.meter)? else {
                        match self.lemma(problem, group.counts.clone(), refusals)? {
                            Ok(lemma) => self.review.lemmas.push(lemma),
                            Err(doubt) => self.review.doubt = self.review.doubt.or(Some(doubt)),
                        }
                        return Ok(true);
                    };
                    plan
                }
            };
            let (links, refusals) = (self.review.links.len(), self.refusals.len());
            for (kind, count) in plan {
                match self.prober.probe(&kind)? {
                    Ok(demand) => self.link(kind, count, demand),
                    Err(refusal) => self.refusals.push((kind.serves[0], refusal)),
                }
            }
            if self.refusals.len() == refusals {
                return Ok(true);
            } else if self.refusals[refusals..].iter().any(|one| !one.1.nogood.unless.is_empty()) {
                return Ok(false);
            }
            self.review.links.truncate(links);
        }
    }

    fn link(&mut self, kind: Kind, count: u32, demand: DemandId) {
        let witness = self.prober.needs[kind.serves[0]].name;
        self.review.links.push(Link { demand, arrows: kind.arrows, count, witness });
    }

    /// Children of its own for each need, if nothing speaks against that.
    fn plain_plan(&self, group: &Group<'_>) -> Option<Vec<(Kind, u32)>> {
        let needs = &self.prober.needs;
        let fits = |count: &&Count| {
            let counted = group.needs.iter().filter(|&&need| self.is_counted(need, count));
            let anonymous: u64 = counted.map(|&need| u64::from(needs[need].left)).sum();
            anonymous + count.counted.len() as u64 <= count.limit.most.into()
        };
        let is_refused = self.refusals.iter().any(|refusal| group.needs.contains(&refusal.0));
        let own = |&need: &usize| (Kind::of(need, needs[need].witness.arrow), needs[need].left);
        let uncovered = group.needs.iter().filter(|&&need| !self.is_covered(&needs[need]));
        (!is_refused && group.counts.iter().all(fits)).then(|| uncovered.map(own).collect())
    }

    /// Whether the children of a stronger witness serve for this one too.
    fn is_covered(&self, need: &Need<'_>) -> bool {
        let scene = self.prober.scene;
        self.review.links.iter().rev().take(MOST_COVERING).any(|link| {
            link.count >= need.left
                && link.arrows.iter().any(|&arrow| scene.query().implies(arrow, need.witness.arrow))
                && matches!(self.prober.demands.demand(link.demand).sort,
                    Sort::Object(tree) if scene.ground().has(tree, need.witness.filler))
        })
    }

    fn apart(&self, group: &Group<'_>) -> FxHashSet<(usize, usize)> {
        let (ground, mut apart) = (self.prober.scene.ground(), FxHashSet::default());
        let trees = group.needs.iter().filter_map(|&need| Some((need, self.prober.plain(need)?)));
        let trees: Vec<_> = trees.take(MOST_PAIRED).collect();
        for (place, &(need, tree)) in trees.iter().enumerate() {
            let clashing = trees[..place].iter().filter(|other| ground.are_apart(tree, other.1));
            apart.extend(clashing.map(|other| (other.0, need)));
        }
        apart
    }

    fn problem<'p>(
        &'p self,
        group: &Group<'_>,
        refusals: &[&'p Refusal],
        apart: &'p FxHashSet<(usize, usize)>,
    ) -> Problem<'p> {
        let all = &self.prober.needs;
        let mut needs: Vec<_> = all.iter().map(|need| (need.witness.arrow, 0)).collect();
        group.needs.iter().for_each(|&need| needs[need].1 = all[need].left);
        let room = |Count { limit, counted, .. }: &&Count| {
            (limit.arrow, limit.filler, limit.most.saturating_sub(counted.len() as u32))
        };
        let rooms = group.counts.iter().map(room).collect();
        let nogoods = refusals.iter().map(|refusal| &refusal.nogood).collect();
        Problem { query: self.prober.scene.query(), needs, rooms, nogoods, apart }
    }

    /// The anonymous children cannot do it. So the node lacks a witness or a limit, or its fixed
    /// neighbours do more for it than they are known to.
    fn lemma(
        &self,
        mut problem: Problem<'_>,
        mut counts: Vec<&Count>,
        mut refusals: Vec<&Refusal>,
    ) -> Result<Result<Lemma, Doubt>, Stop> {
        let (scene, needs) = (self.prober.scene, &self.prober.needs);
        let needed: Vec<usize> = (0..needs.len()).filter(|&at| problem.needs[at].1 > 0).collect();
        let is_small = needed.len() + counts.len() + refusals.len() <= MOST_SHRUNK;
        let mut shrink = |change: &dyn Fn(&mut Problem<'_>)| -> Result<bool, Stop> {
            let mut smaller = problem.clone();
            change(&mut smaller);
            let still_fails = is_small && smaller.solve(scene.meter)?.is_none();
            if still_fails {
                problem = smaller;
            }
            Ok(still_fails)
        };
        let mut kept = Vec::new();
        for &need in needed.iter().rev() {
            let is_dropped = needed.len() > 1 && shrink(&|problem| problem.needs[need].1 = 0)?;
            kept.extend((!is_dropped).then_some(need));
        }
        for place in (0..counts.len()).rev() {
            if shrink(&|problem| _ = problem.rooms.remove(place))? {
                counts.remove(place);
            }
        }
        for place in (0..refusals.len()).rev() {
            if shrink(&|problem| _ = problem.nogoods.remove(place))? {
                refusals.remove(place);
            }
        }

        let (mut lemma, mut rest) = (Lemma::new(), Lemma::new());
        let counted = counts.iter().flat_map(|count| &count.counted).map(|counted| counted.0);
        let mut fixed: Vec<Node> = counted.collect();
        for &escape in refusals.iter().flat_map(|refusal| &refusal.escapes) {
            let is_own = escape == scene.node || Some(escape) == scene.parent;
            let mut leader = || scene.world.leader(escape, |same| rest.push(same.fails()));
            fixed.push(if is_own { escape } else { leader() });
        }
        fixed.sort_unstable();
        fixed.dedup();
        for need in kept {
            let Need { name, witness, servers, .. } = &needs[need];
            let can_serve = |node: &&Node| {
                let is_out =
                    node.is_fixed() && scene.ground().given(**node, witness.filler) == Some(false);
                !is_out && servers.binary_search(node).is_err()
            };
            let others: Vec<Node> = fixed.iter().filter(can_serve).copied().collect();
            let with_all = |problem: &mut Problem<'_>| {
                problem.needs[need].1 = problem.needs[need].1.saturating_sub(others.len() as u32);
            };
            if !shrink(&with_all)? {
                lemma.extend(others.iter().map(|&node| self.serves(*name, node).holds()));
            }
            rest.push(Atom::Has(scene.node, *name).fails());
        }
        for count in counts {
            match scene.ways_out(count, &count.counted) {
                Ok(ways) => lemma.extend(ways),
                Err(doubt) => return Ok(Err(doubt)),
            }
        }
        lemma.extend(refusals.iter().flat_map(|refusal| &refusal.premises).map(|&claim| !claim));
        lemma.append(&mut rest);
        Ok(Ok(lemma))
    }

    fn serves(&self, witness: Name, neighbour: Node) -> Atom {
        Atom::Serves(self.prober.scene.node, witness, neighbour)
    }
}
