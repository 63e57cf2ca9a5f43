//! Sharing out the witnesses of a node among its children, so that its limits hold.
//!
//! This works on numbers. Children come in *kinds*, and a plan says how many there are of each. Any
//! kind is taken to be possible unless a *nogood* rules it out. The caller tries the kinds of a plan,
//! adds a nogood for each that fails, and asks again. So if there is no plan, there is no model.

use rustc_hash::FxHashSet;
use smallvec::{SmallVec, smallvec};

use crate::engine::Query;
use crate::engine::budget::{self, Meter, Stop};
use crate::tbox::{Arrow, Name};

#[derive(Debug, Clone, Default)]
pub(super) struct Kind {
    /// The places of the needs that such a child counts toward.
    pub serves: SmallVec<[usize; 2]>,
    pub arrows: SmallVec<[Arrow; 2]>,
    /// The fillers of the limits that it stays out of.
    pub lacks: SmallVec<[Name; 2]>,
}

impl Kind {
    pub fn of(need: usize, arrow: Arrow) -> Self {
        Self { serves: smallvec![need], arrows: smallvec![arrow], lacks: SmallVec::new() }
    }

    pub fn reaches(&self, query: &Query<'_>, along: Arrow) -> bool {
        self.arrows.iter().any(|&arrow| query.implies(arrow, along))
    }
}

/// No anonymous child has all that `kind` has, unless it is on one of some further arrows.
#[derive(Debug, Clone, Default)]
pub(super) struct Nogood {
    pub kind: Kind,
    pub unless: SmallVec<[Arrow; 1]>,
}

#[derive(Clone)]
pub(super) struct Problem<'p> {
    pub query: &'p Query<'p>,
    /// At least so many children on this arrow serve the need.
    pub needs: Vec<(Arrow, u32)>,
    /// At most so many children on this arrow have this name.
    pub rooms: Vec<(Arrow, Name, u32)>,
    pub nogoods: Vec<&'p Nogood>,
    /// Pairs of needs that no child serves together, the lower first.
    pub apart: &'p FxHashSet<(usize, usize)>,
}

/// A kind of which the needs before `next`, and the fillers in `counted`, have been decided.
#[derive(Clone)]
struct Draft {
    kind: Kind,
    next: usize,
    counted: SmallVec<[Name; 2]>,
}

/// One step of a plan.
struct Frame {
    /// What is left of each need, and then of each room.
    left: Vec<u32>,
    drafts: Vec<Draft>,
    taken: Option<(Kind, u32)>,
}

/// What spares trying most plans.
struct Bounds {
    apart: FxHashSet<(usize, usize)>,
    /// Each child for one of these needs takes a place in one of these rooms.
    covers: Vec<(Vec<usize>, Vec<usize>)>,
    /// By need: whether a nogood could keep a child from serving it too.
    is_named: Vec<bool>,
}

impl Problem<'_> {
    pub fn solve(&self, meter: &Meter<'_>) -> Result<Option<Vec<(Kind, u32)>>, Stop> {
        let counts = self.needs.iter().map(|need| need.1).chain(self.rooms.iter().map(|r| r.2));
        let (bounds, left) = (self.bounds(), Vec::from_iter(counts));
        meter.charge((left.len() * (1 + self.nogoods.len()) + self.apart.len()) as u64)?;
        let is_hopeless =
            |need: usize| left[need] > 0 && self.is_dead(&Kind::of(need, self.needs[need].0));
        if (0..self.needs.len()).any(is_hopeless) || !self.is_within(&bounds, &left) {
            return Ok(None);
        }
        let (mut stack, mut failed) = (vec![self.frame(left)], FxHashSet::default());
        while let Some(frame) = stack.last_mut() {
            if frame.left[..self.needs.len()].iter().all(|&count| count == 0) {
                return Ok(Some(stack.into_iter().filter_map(|frame| frame.taken).collect()));
            }
            // One child at a time would find every plan. Larger steps come first, and find most.
            frame.taken = match frame.taken.take() {
                Some((kind, count @ 2..)) => Some((kind, count / 2)),
                _ => self.next_kind(&bounds, frame, meter)?,
            };
            let Some((kind, count)) = &frame.taken else {
                failed.extend(stack.pop().map(|frame| frame.left));
                continue;
            };
            let mut left = frame.left.clone();
            self.places(kind).for_each(|place| left[place] -= count);
            meter.charge(budget::COUNTING * (2 + left.len() as u64))?;
            meter.hold(size_of_val(&*left));
            if !failed.contains(&left) && self.is_within(&bounds, &left) {
                stack.push(self.frame(left));
            }
        }
        Ok(None)
    }

    fn frame(&self, left: Vec<u32>) -> Frame {
        let first = left[..self.needs.len()].iter().position(|&count| count > 0);
        let draft = |need| Draft {
            kind: Kind::of(need, self.needs[need].0),
            next: need + 1,
            counted: smallvec![],
        };
        Frame { left, drafts: first.map(draft).into_iter().collect(), taken: None }
    }

    /// The needs and rooms from which a child of this kind takes one.
    fn places<'k>(&'k self, kind: &'k Kind) -> impl Iterator<Item = usize> + 'k {
        let counts = |&room: &usize| {
            let (along, filler, _) = self.rooms[room];
            kind.reaches(self.query, along) && !kind.lacks.contains(&filler)
        };
        let rooms = (0..self.rooms.len()).filter(counts).map(|room| self.needs.len() + room);
        kind.serves.iter().copied().chain(rooms)
    }

    fn hits(&self, nogood: &Nogood, kind: &Kind) -> bool {
        nogood.kind.serves.iter().all(|need| kind.serves.contains(need))
            && nogood.kind.lacks.iter().all(|name| kind.lacks.contains(name))
            && nogood.kind.arrows.iter().all(|&arrow| kind.reaches(self.query, arrow))
            && !nogood.unless.iter().any(|&arrow| kind.reaches(self.query, arrow))
    }

    /// Whether neither this kind nor one with more is possible.
    fn is_dead(&self, kind: &Kind) -> bool {
        self.nogoods.iter().any(|nogood| nogood.unless.is_empty() && self.hits(nogood, kind))
    }

    /// The next kind that serves the frame's first need, and the most children of it that fit.
    fn next_kind(
        &self,
        bounds: &Bounds,
        frame: &mut Frame,
        meter: &Meter<'_>,
    ) -> Result<Option<(Kind, u32)>, Stop> {
        let query = self.query;
        while let Some(mut draft) = frame.drafts.pop() {
            meter.charge(budget::COUNTING + self.nogoods.len() as u64 / 4)?;
            if self.is_dead(&draft.kind) {
                continue;
            }
            if let Some(need) = (draft.next..self.needs.len()).find(|&need| frame.left[need] > 0) {
                let (arrow, kind) = (self.needs[need].0, &draft.kind);
                let is_apart = |&other: &usize| bounds.apart.contains(&(other, need));
                let is_new = |along| query.implies(arrow, along) && !kind.reaches(query, along);
                let is_out = bounds.is_named[need] && kind.serves.iter().any(is_apart);
                let can_hurt = bounds.is_named[need]
                    || self.rooms.iter().any(|room| is_new(room.0))
                    || self.nogoods.iter().flat_map(|one| &one.kind.arrows).any(|&a| is_new(a));
                draft.next = need + 1;
                frame.drafts.extend(can_hurt.then(|| draft.clone()));
                if !is_out {
                    draft.kind.serves.push(need);
                    draft
                        .kind
                        .arrows
                        .extend((!draft.kind.arrows.contains(&arrow)).then_some(arrow));
                    frame.drafts.push(draft);
                }
                continue;
            }
            draft.next = self.needs.len();
            if let Some(nogood) = self.nogoods.iter().find(|one| self.hits(one, &draft.kind)) {
                for &arrow in &nogood.unless {
                    let mut wider = draft.clone();
                    wider.kind.arrows.push(arrow);
                    frame.drafts.push(wider);
                }
                continue;
            }
            let is_open = |&&(along, filler, _): &&(Arrow, Name, u32)| {
                filler != Name::TOP
                    && draft.kind.reaches(query, along)
                    && !draft.kind.lacks.contains(&filler)
                    && !draft.counted.contains(&filler)
            };
            if let Some(&(_, filler, _)) = self.rooms.iter().find(is_open) {
                if self.nogoods.iter().any(|nogood| nogood.kind.lacks.contains(&filler)) {
                    let mut counted = draft.clone();
                    counted.counted.push(filler);
                    frame.drafts.push(counted);
                }
                draft.kind.lacks.push(filler);
                frame.drafts.push(draft);
                continue;
            }
            let most = self.places(&draft.kind).map(|place| frame.left[place]).min();
            if let Some(most @ 1..) = most {
                return Ok(Some((draft.kind, most)));
            }
        }
        Ok(None)
    }

    fn bounds(&self) -> Bounds {
        let (query, count) = (self.query, self.needs.len());
        let needed: Vec<usize> = (0..count).filter(|&need| self.needs[need].1 > 0).collect();
        let mut apart = self.apart.clone();
        for nogood in self.nogoods.iter().filter(|one| one.unless.is_empty()) {
            let (ones, others) = match &nogood.kind.serves[..] {
                [] => (&needed[..], &needed[..]),
                one @ [_] => (one, &needed[..]),
                two @ [_, _] => two.split_at(1),
                _ => continue,
            };
            for (&one, &other) in ones.iter().flat_map(|a| others.iter().map(move |b| (a, b))) {
                let mut both = Kind::of(one, self.needs[one].0);
                both.serves.push(other);
                both.arrows.push(self.needs[other].0);
                if one != other && self.hits(nogood, &both) {
                    apart.insert((one.min(other), one.max(other)));
                }
            }
        }
        let mut is_named = vec![false; count];
        let named = self.nogoods.iter().flat_map(|nogood| &nogood.kind.serves).copied();
        let paired = apart.iter().flat_map(|&(one, other)| [one, other]);
        named.chain(paired).for_each(|need| is_named[need] = true);

        let with_filler = |name: &Name| self.rooms.iter().position(|room| room.1 == *name);
        let shared = self.nogoods.iter().filter(|nogood| nogood.kind.lacks.len() > 1);
        let shared =
            shared.filter_map(|nogood| nogood.kind.lacks.iter().map(with_filler).collect());
        let cover = |rooms: Vec<usize>| {
            let is_covered = |&need: &usize| {
                let mut kind = Kind::of(need, self.needs[need].0);
                kind.lacks.extend(rooms.iter().map(|&room| self.rooms[room].1));
                rooms.iter().all(|&room| kind.reaches(query, self.rooms[room].0))
                    && (kind.lacks.contains(&Name::TOP) || self.is_dead(&kind))
            };
            (needed.iter().copied().filter(is_covered).collect(), rooms)
        };
        let covers =
            (0..self.rooms.len()).map(|room| vec![room]).chain(shared).map(cover).collect();
        Bounds { apart, covers, is_named }
    }

    /// Whether the rooms are large enough for the needs that cannot share their children.
    fn is_within(&self, bounds: &Bounds, left: &[u32]) -> bool {
        let sum =
            |places: &[usize]| places.iter().map(|&place| u64::from(left[place])).sum::<u64>();
        bounds.covers.iter().all(|(needs, rooms)| {
            let room: u64 = rooms.iter().map(|room| u64::from(left[self.needs.len() + room])).sum();
            let mut largest = needs.clone();
            largest.retain(|&need| left[need] > 0);
            largest.sort_by_key(|&need| std::cmp::Reverse(left[need]));
            let mut clique: Vec<usize> = Vec::new();
            for &need in largest.iter().filter(|&&need| bounds.is_named[need]) {
                let is_apart =
                    |&one: &usize| bounds.apart.contains(&(one.min(need), one.max(need)));
                clique.extend(clique.iter().all(is_apart).then_some(need));
            }
            // Where no child serves all of some needs, each serves at most all but one.
            let is_crowded = |nogood: &&Nogood| {
                let Kind { serves, arrows, lacks } = &nogood.kind;
                let is_own = |&arrow: &Arrow| {
                    serves.iter().any(|&need| self.query.implies(self.needs[need].0, arrow))
                };
                serves.len() > 2
                    && lacks.is_empty()
                    && nogood.unless.is_empty()
                    && arrows.iter().all(is_own)
                    && serves.iter().all(|need| needs.contains(need))
                    && sum(serves) > (serves.len() as u64 - 1) * room
            };
            sum(&largest[..largest.len().min(1)]).max(sum(&clique)) <= room
                && !self.nogoods.iter().any(is_crowded)
        })
    }
}
