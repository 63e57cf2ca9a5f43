//! What can pass along each arrow in a program for OWL 2. Whatever cannot is never looked at, so an
//! ontology pays only for the constructs that it has.

use crate::table::Rows;
use crate::tbox::{Arrow, Letter, Limit, Name, Normalizer, Origin, Witness};

#[derive(Debug, Clone, Copy, Default)]
struct Flags {
    /// Some node has its parent, or else a child, as a neighbour on this arrow.
    goes_up: bool,
    goes_down: bool,
    /// A value restriction reaches a child on this arrow.
    is_pushed: bool,
    /// This arrow or its inverse implies one that is counted.
    is_watched: bool,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Traffic {
    /// Each `⊤ ⊑ ∀ρ.B`, and for each arrow whether another name restricts it.
    told_ranges: Vec<(Arrow, Name)>,
    restricted: Vec<bool>,
    flags: Vec<Flags>,
    /// By arrow: the names of every neighbour, and the limits that count it at every node.
    ranges: Rows<Name>,
    limits: Rows<Name>,
    /// By arrow: the letters below it whose children a left-hand side reads.
    reads: Rows<Letter>,
    /// By arrow: each list of disjoint arrows in which it implies one, and the place of that one.
    /// A list counts twice, the second time with its arrows turned round.
    disjoint: Rows<(u32, u32)>,
    qualifiers: rustc_hash::FxHashSet<Name>,
    /// By name: whether the rules give a parent all that a push of it would lift straight back.
    quiet: Vec<bool>,
}

impl Traffic {
    pub(super) fn add(&mut self, premise: Name, arrow: Arrow, filler: Name) {
        // A rule that comes later has no echoes.
        for name in [premise, filler] {
            self.quiet.get_mut(name.index()).map(std::mem::take);
        }
        if premise == Name::TOP {
            self.told_ranges.push((arrow, filler));
        } else if arrow != Arrow::ANY {
            self.restricted.resize(self.restricted.len().max(arrow.index() + 1), false);
            self.restricted[arrow.index()] = true;
        }
    }

    /// Takes note that the rules so far have their echoes.
    pub(super) fn quieten(&mut self, names: &Normalizer) {
        self.quiet = names.origins.iter().map(|&origin| origin == Origin::Found).collect();
    }

    #[inline]
    pub fn is_quiet(&self, name: Name) -> bool {
        self.quiet.get(name.index()) == Some(&true)
    }

    /// Brings the tables up to date with the rules that were added.
    pub(super) fn update(&mut self, names: &Normalizer) {
        let (meanings, count) = (&names.meanings, names.roles.len() * 2);
        let (roles, arrows) = (&meanings.roles, Arrow::all(names.roles.len()));
        self.flags = vec![Flags::default(); count];
        let restricted = (arrows.clone().zip(&self.restricted)).filter(|one| *one.1);
        for arrow in roles.below(restricted.map(|one| one.0)) {
            self.flags[arrow.index()].is_pushed = true;
        }
        for arrow in roles.below(meanings.counted.iter().flat_map(|&one| [one, one.inverse()])) {
            self.flags[arrow.index()].is_watched = true;
        }

        // For each arrow, whether a child hangs on it, and whether that takes pushes.
        let mut edges = vec![(false, false); count];
        for witness in &meanings.witnesses {
            edges[witness.arrow.index()].0 = true;
            edges[witness.arrow.index()].1 |= !witness.is_mutual;
        }
        for arrow in arrows.clone() {
            // Merging can turn a watched edge round, or into a loop.
            let is_turned = edges[arrow.index()].0 && self.is_watched(arrow);
            if is_turned || meanings.looping.contains(&arrow) {
                (edges[arrow.index()], edges[arrow.inverse().index()]) =
                    ((true, true), (true, true));
            }
        }
        for arrow in roles.above(arrows.clone().filter(|arrow| edges[arrow.index()].1)) {
            self.flags[arrow.index()].goes_down = true;
        }
        for arrow in roles.above(arrows.filter(|arrow| edges[arrow.inverse().index()].0)) {
            self.flags[arrow.index()].goes_up = true;
        }

        self.ranges = inherited(names, self.told_ranges.iter().copied());
        let limit = |&name: &Name| Some((names.limit_of(name)?.arrow, name));
        self.limits = inherited(names, meanings.everywhere.iter().filter_map(limit));
        let read = (0..).map(Letter).zip(&names.childless).filter(|(_, name)| name.is_some());
        let above = |(letter, _)| {
            let above = roles.above([Arrow::of(letter)].into_iter());
            above.into_iter().map(move |sup| (sup.index(), letter))
        };
        self.reads = Rows::new(count, read.flat_map(above));
        let members = meanings.disjoint.iter().zip(0u32..).flat_map(|(list, number)| {
            list.iter().zip(0u32..).flat_map(move |(&arrow, place)| {
                [(arrow, (2 * number, place)), (arrow.inverse(), (2 * number + 1, place))]
            })
        });
        self.disjoint = inherited(names, members);
        self.qualifiers = meanings.limits.iter().map(|limit| limit.filler).collect();
    }

    #[inline]
    pub fn goes_up(&self, arrow: Arrow) -> bool {
        self.flags.get(arrow.index()).is_none_or(|flags| flags.goes_up)
    }

    #[inline]
    pub fn goes_down(&self, arrow: Arrow) -> bool {
        self.flags.get(arrow.index()).is_some_and(|flags| flags.goes_down)
    }

    /// Whether it can matter that two children on this arrow, or one and the parent, are the same.
    #[inline]
    pub fn is_watched(&self, arrow: Arrow) -> bool {
        self.flags[arrow.index()].is_watched
    }

    /// Whether the child of a witness can differ from one parent to another.
    #[inline]
    pub fn is_tracked(&self, witness: &Witness) -> bool {
        let flags = self.flags[witness.arrow.index()];
        flags.is_watched || witness.count > 1 || (flags.is_pushed && !witness.is_mutual)
    }

    /// Whether nothing passes between the child of a witness and its parent but ⊥.
    pub fn is_ignored(&self, witness: &Witness) -> bool {
        !self.is_tracked(witness)
            && !self.flags[witness.arrow.inverse().index()].is_pushed
            && self.ranges(witness.arrow).is_empty()
            && self.ranges(witness.last).is_empty()
    }

    #[inline]
    pub fn ranges(&self, arrow: Arrow) -> &[Name] {
        self.ranges.row(arrow.index())
    }

    pub fn limits(&self, arrow: Arrow) -> &[Name] {
        self.limits.row(arrow.index())
    }

    /// Whether no two nodes can be joined by all of these arrows.
    pub fn are_disjoint(&self, arrows: &[Arrow]) -> bool {
        let members = arrows.iter().flat_map(|arrow| self.disjoint.row(arrow.index()));
        let mut members: Vec<_> = members.collect();
        members.sort_unstable();
        members.windows(2).any(|pair| pair[0].0 == pair[1].0 && pair[0].1 != pair[1].1)
    }

    pub fn has_disjoint(&self, arrow: Arrow) -> bool {
        !self.disjoint.row(arrow.index()).is_empty()
    }

    #[inline]
    pub fn reads(&self, arrow: Arrow) -> &[Letter] {
        self.reads.row(arrow.index())
    }

    /// Whether a limit counts the neighbours that have this name.
    #[inline]
    pub fn is_qualifier(&self, name: Name) -> bool {
        self.qualifiers.contains(&name)
    }

    pub fn bytes(&self) -> usize {
        self.ranges.bytes() + self.limits.bytes() + self.reads.bytes() + self.quiet.len()
    }
}

/// For each arrow, the items of those that it implies.
fn inherited<T: Copy + Ord>(names: &Normalizer, told: impl Iterator<Item = (Arrow, T)>) -> Rows<T> {
    let (mut told, mut all): (Vec<_>, _) = (told.collect(), Vec::new());
    told.sort_unstable_by_key(|one| one.0);
    for group in told.chunk_by(|one, other| one.0 == other.0) {
        for arrow in names.meanings.roles.below([group[0].0].into_iter()) {
            all.extend(group.iter().map(|one| (arrow.index(), one.1)));
        }
    }
    Rows::new(if all.is_empty() { 0 } else { names.roles.len() * 2 }, all.iter().copied()).sorted()
}

impl Normalizer {
    /// The origin of any name. Those that a forest adds have none of their own.
    #[inline]
    pub fn origin(&self, name: Name) -> Origin {
        self.origins.get(name.index()).copied().unwrap_or(Origin::Other)
    }

    pub fn limit_of(&self, name: Name) -> Option<&Limit> {
        let Origin::Limit(place) = self.origin(name) else { return None };
        self.meanings.limits.get(place as usize)
    }
}
