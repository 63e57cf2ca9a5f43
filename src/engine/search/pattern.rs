//! The search for one anonymous element that meets a demand.
//!
//! The world is only read. What the element needs of a nominal is a *wish*, and where the world has
//! ruled that out, its word becomes a further assumption and the search begins again.

use super::atoms::{Atom, Claim, Node};
use super::demands::{Demand, Demands, Pattern, Sort};
use super::facts::Facts;
use super::review::{Review, Scene};
use super::solver::{Halt, Solver, Step};
use super::trail::Lit;
use crate::engine::Tree;
use crate::engine::budget::Meter;

pub(super) struct Attempt<'s, 'a> {
    pub solver: &'s mut Solver<'a>,
    pub world: &'s Facts<'a>,
    pub meter: &'s Meter<'a>,
    pub demand: &'s Demand,
}

impl Attempt<'_, '_> {
    pub fn scene(&self) -> Scene<'_> {
        let tree = match self.demand.sort {
            Sort::Object(tree) => tree,
            Sort::Value(_) => Tree::TOP,
        };
        let (facts, parent) = (&self.solver.facts, self.demand.parent);
        Scene { facts, world: self.world, meter: self.meter, node: Node::HERE, tree, parent }
    }

    /// Leaves the element in the solver's facts, and returns its last review. It makes `choices` first,
    /// so that a pattern only grows until something is learned.
    pub fn run(&mut self, demands: &mut Demands, mut choices: Vec<Lit>) -> Result<Review, Halt> {
        let ground = self.solver.facts.ground;
        let label = match self.demand.sort {
            Sort::Object(tree) => ground.label(tree),
            Sort::Value(_) => &[],
        };
        let mut context: Vec<Claim> = Vec::new();
        loop {
            self.solver.restart()?;
            let given = label.iter().map(|&name| Atom::Has(Node::HERE, name).holds());
            let claims = self.demand.claims.iter().chain(&context).copied();
            self.solver.assume(given.chain(claims), label.len())?;
            for lit in choices {
                if self.solver.choose_lit(lit, 0)? == Step::WentBack {
                    break;
                }
            }
            let known = context.len();
            while context.len() == known {
                self.solver.choose_cases(Node::HERE, &self.demand.avoids)?;
                context.extend(self.overreach());
                if context.len() > known {
                    break;
                }
                let review = match self.demand.sort {
                    Sort::Object(_) => self.scene().review_object(demands)?,
                    Sort::Value(needed) => self.scene().review_value(needed)?,
                };
                let claims = review.lemmas.iter().flatten().copied();
                context
                    .extend(claims.filter(|&claim| self.is_ruled_out(claim)).map(|claim| !claim));
                if context.len() == known
                    && self.solver.follow(&review.lemmas, &review.wishes)? == Step::Nothing
                {
                    return Ok(review);
                }
            }
            choices = self.solver.facts.trail.choices();
        }
    }

    /// Whether the world denies a claim that the facts here do not.
    fn is_ruled_out(&self, claim: Claim) -> bool {
        self.demand.is_worldly(claim)
            && self.world.value(claim) == Some(false)
            && self.solver.facts.value(claim) != Some(false)
    }

    /// The facts that are derived or chosen, and do not come with the label of the tree.
    fn claims(&self) -> impl Iterator<Item = Claim> {
        let facts = &self.solver.facts;
        facts.trail.lits[facts.closed..].iter().map(|&lit| facts.claim(lit)).filter(|one| one.holds)
    }

    /// Denies what the element takes from the world against its word, and each further edge to its
    /// parent. Those are for the parent to give.
    fn overreach(&self) -> Vec<Claim> {
        let query = self.solver.facts.ground.query;
        let is_wider = |claim: &Claim| {
            match claim.atom {
            Atom::Edge(_, wanted, to) if Some(to) == self.demand.parent => {
                !self.demand.claims.iter().any(|given| {
                    matches!(given.atom, Atom::Edge(_, arrow, _) if query.implies(arrow, wanted))
                })
            }
            _ => self.is_ruled_out(*claim),
        }
        };
        self.claims().filter(is_wider).map(|claim| !claim).collect()
    }

    /// The pattern of the element that [`run`](Self::run) has found.
    pub fn pattern(&self, review: Review) -> Pattern {
        let (facts, scene) = (&self.solver.facts, self.scene());
        let Review { lemmas, links, presumes, relies: mut wishes, doubt, withholds, .. } = review;
        let mut asks = Vec::new();
        for claim in self.claims() {
            match claim.atom {
                Atom::Has(node, name) if Some(node) == self.demand.parent => asks.push(name),
                Atom::Has(node, _) if scene.is_worldly(node) => wishes.push(claim),
                _ => {}
            }
        }
        let print = |node| self.world.state(node).fingerprint;
        let nominals =
            facts.edges(Node::HERE).map(|edge| edge.0).filter(|&to| scene.is_worldly(to));
        let mut reads: Vec<_> = nominals.map(|node| (node, print(node))).collect();
        reads.sort_unstable();
        reads.dedup();
        let (choices, doubt) = (facts.trail.choices(), doubt.or_else(|| scene.unsure_value()));
        // A lemma that is left is met by something that has yet to be granted.
        let is_provisional = !lemmas.is_empty();
        Pattern { links, asks, presumes, wishes, reads, is_provisional, choices, doubt, withholds }
    }

    /// A core in terms of the demand: a name of the tree's label stands for the tree's seed.
    pub fn refutation(&mut self, mut core: Vec<Claim>) -> Box<[Claim]> {
        let (facts, count) = (&mut self.solver.facts, core.len());
        let clause: Vec<Lit> = core.iter().map(|&claim| facts.lit(!claim)).collect();
        if !clause.contains(&Lit::TRUE) && !clause.iter().any(|&lit| clause[0] == !lit) {
            facts.trail.add_lemma(&clause);
        }
        if let Sort::Object(tree) = self.demand.sort {
            let ground = facts.ground;
            core.retain(|claim| match claim.atom {
                Atom::Has(Node::HERE, name) => !(claim.holds && ground.has(tree, name)),
                _ => true,
            });
            let seed = if core.len() < count { ground.forest.seeds.seed(tree) } else { &[] };
            core.extend(seed.iter().map(|&name| Atom::Has(Node::HERE, name).holds()));
        }
        core.sort_unstable();
        core.dedup();
        core.into()
    }
}
