//! Settling a demand with all that lies below it.
//!
//! A pattern is found as if its children could be had. A walk then goes down its links, and has it
//! found again wherever a child is refuted or asks for more. A link back to a pattern on the walk's
//! own path is taken on trust, which is what blocks an infinite tree. If that pattern changes, the
//! walk is repeated.

use super::atoms::{DemandId, Node};
use super::demands::{Answer, Demands};
use super::export::{Export, Owner};
use super::facts::{Facts, Scope};
use super::ground::Ground;
use super::pattern::Attempt;
use super::solver::{Halt, Solver};
use crate::engine::budget::{Meter, Stop};
use crate::tbox::Doubt;

/// What holds of a pattern or of one below it.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Reach {
    pub is_worldly: bool,
    pub withholds: bool,
    pub doubt: Option<Doubt>,
}

impl Reach {
    #[must_use]
    pub fn or(self, other: Self) -> Self {
        Self {
            is_worldly: self.is_worldly || other.is_worldly,
            withholds: self.withholds || other.withholds,
            doubt: self.doubt.or(other.doubt),
        }
    }
}

#[derive(Debug, Clone, Copy, Default)]
enum Standing {
    /// Its links may not fit.
    #[default]
    Loose,
    /// As `Loose`, and its own pattern is out of date.
    Outdated,
    /// It is on the path of this walk. One that is *trusted* has had a link to it accepted there.
    OnPath { walk: u64, is_trusted: bool },
    /// This walk has found that its links fit, and may yet have to be repeated.
    Walked(u64),
    /// All links below it fitted in this epoch. Unless it is worldly, they still do.
    Settled(u64, Reach),
}

struct Frame {
    demand: DemandId,
    next: usize,
    has_misfit: bool,
}

pub(super) struct Patterns<'a> {
    pub solver: Solver<'a>,
    meter: &'a Meter<'a>,
    pub demands: Demands,
    pub export: Export<'a>,
    standings: Vec<Standing>,
    walk: u64,
    epoch: u64,
    /// The patterns with edges to nominals or with wishes that have been settled in this epoch.
    pub worldly: Vec<DemandId>,
}

impl<'a> Patterns<'a> {
    pub fn new(ground: &'a Ground<'a>, meter: &'a Meter<'a>) -> Self {
        Self {
            solver: Solver::new(ground, meter, Scope::Pattern),
            meter,
            demands: Demands::new(ground.forest.witnesses.bounds.wants.clone()),
            export: Export::new(ground, meter),
            standings: Vec::new(),
            walk: 0,
            epoch: 0,
            worldly: Vec::new(),
        }
    }

    /// Takes note that the world may have changed.
    pub fn begin_epoch(&mut self) {
        self.epoch += 1;
        self.worldly.clear();
    }

    /// Has these patterns found again, and all links looked at.
    pub fn outdate(&mut self, demands: impl Iterator<Item = DemandId>) {
        let settled = self.standings.iter_mut().filter(|one| matches!(one, Standing::Settled(..)));
        settled.for_each(|standing| *standing = Standing::Loose);
        demands.for_each(|id| *self.standing(id) = Standing::Outdated);
    }

    fn standing(&mut self, id: DemandId) -> &mut Standing {
        self.standings.resize(self.demands.len(), Standing::Loose);
        &mut self.standings[id.0 as usize]
    }

    /// What lies below a demand that is met and settled.
    pub fn reach(&self, id: DemandId) -> Option<Reach> {
        match *self.standings.get(id.0 as usize)? {
            Standing::Settled(epoch, reach) if epoch == self.epoch || !reach.is_worldly => {
                Some(reach)
            }
            _ => None,
        }
    }

    fn is_settled(&self, id: DemandId, world: &Facts<'_>) -> bool {
        self.reach(id).is_some() || self.demands.core(id, world).is_some()
    }

    /// Afterwards the demand is refuted in this world, or it has a [`reach`](Self::reach).
    pub fn settle(&mut self, root: DemandId, world: &Facts<'a>) -> Result<(), Stop> {
        while !self.is_settled(root, world) {
            self.walk += 1;
            if let Some(walked) = self.walk_from(root, world)? {
                self.finish(&walked);
            }
        }
        Ok(())
    }

    /// Returns the patterns that it has passed, children first, unless it has to be repeated.
    fn walk_from(
        &mut self,
        root: DemandId,
        world: &Facts<'a>,
    ) -> Result<Option<Vec<DemandId>>, Stop> {
        let (mut path, mut walked, mut is_sound) =
            (vec![self.enter(root, world)?], Vec::new(), true);
        while let Some(frame) = path.last_mut() {
            self.meter.charge(1)?;
            let Some(pattern) = self.demands.pattern(frame.demand) else {
                *self.standing(frame.demand) = Standing::Loose;
                path.pop();
                continue;
            };
            let is_refuted = match pattern.links.get(frame.next).map(|link| link.demand) {
                Some(child) => {
                    let (walk, is_settled) = (self.walk, self.is_settled(child, world));
                    match self.standing(child) {
                        _ if is_settled => {}
                        Standing::OnPath { walk: own, is_trusted } if *own == walk => {
                            *is_trusted = true
                        }
                        Standing::Walked(own) if *own == walk => {}
                        _ => {
                            path.push(self.enter(child, world)?);
                            continue;
                        }
                    }
                    let label = self.export.label(Owner::Demand(frame.demand));
                    let has = |name| label.binary_search(&name).is_ok();
                    frame.has_misfit |= !self.demands.fits(child, Node::HERE, has);
                    frame.next += 1;
                    if self.demands.pattern(child).is_some() {
                        continue;
                    }
                    true
                }
                None => false,
            };
            let id = frame.demand;
            if is_refuted || frame.has_misfit {
                is_sound &= !matches!(self.standing(id), Standing::OnPath { is_trusted: true, .. });
                (frame.next, frame.has_misfit) = (0, false);
                self.solve(id, world)?;
            } else {
                *self.standing(id) = Standing::Walked(self.walk);
                walked.push(id);
                path.pop();
            }
        }
        Ok(is_sound.then_some(walked))
    }

    fn enter(&mut self, demand: DemandId, world: &Facts<'a>) -> Result<Frame, Stop> {
        let is_current = self.demands.pattern(demand).is_some_and(|pattern| {
            pattern.reads.iter().all(|&(node, print)| print == world.state(node).fingerprint)
                && !pattern.is_provisional
                && pattern.wishes.iter().all(|&wish| world.value(wish) != Some(false))
        });
        if !is_current || matches!(self.standing(demand), Standing::Outdated) {
            self.solve(demand, world)?;
        }
        *self.standing(demand) = Standing::OnPath { walk: self.walk, is_trusted: false };
        Ok(Frame { demand, next: 0, has_misfit: false })
    }

    fn solve(&mut self, id: DemandId, world: &Facts<'a>) -> Result<(), Stop> {
        let demand = self.demands.demand(id).clone();
        let choices = self.demands.pattern(id).map_or(Vec::new(), |old| old.choices.clone());
        let mut attempt =
            Attempt { solver: &mut self.solver, world, meter: self.meter, demand: &demand };
        let answer = match attempt.run(&mut self.demands, choices) {
            Ok(review) => {
                let pattern = attempt.pattern(review);
                let is_value = demand.is_value();
                self.export.write(Owner::Demand(id), attempt.scene(), &pattern.links, is_value);
                Answer::Met(Box::new(pattern))
            }
            Err(Halt::Clash(core)) => Answer::Refuted(attempt.refutation(core)),
            Err(Halt::Stop(stop)) => return Err(stop),
        };
        self.meter.hold(self.demands.set_answer(id, answer));
        Ok(())
    }

    fn finish(&mut self, walked: &[DemandId]) {
        for &id in walked {
            let pattern = self.demands.pattern(id).expect("a pattern that was walked is met");
            let is_worldly =
                pattern.is_provisional || !pattern.reads.is_empty() || !pattern.wishes.is_empty();
            let reach = Reach { is_worldly, withholds: pattern.withholds, doubt: pattern.doubt };
            self.worldly.extend(is_worldly.then_some(id));
            *self.standing(id) = Standing::Settled(self.epoch, reach);
        }
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for &id in walked {
                let links = self.demands.pattern(id).into_iter().flat_map(|one| &one.links);
                let own = self.reach(id).unwrap_or_default();
                let reach = links.filter_map(|link| self.reach(link.demand)).fold(own, Reach::or);
                has_changed |= reach != own;
                *self.standing(id) = Standing::Settled(self.epoch, reach);
            }
        }
    }
}
