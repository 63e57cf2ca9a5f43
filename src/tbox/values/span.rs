//! Sets that are one interval, and an index of them. Thresholds and bands on one property come in
//! thousands, and each value would otherwise be intersected with each.

use std::cmp::Ordering;

use super::set::Cut;
use super::value::Family;

/// The values of some families between two cuts. Without a cut, it has no end there.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Span {
    /// Sorted.
    pub(super) families: Vec<Family>,
    pub(super) from: Option<Cut>,
    pub(super) to: Option<Cut>,
    /// Whether the set has all of those values, and not just some.
    pub(super) is_full: bool,
}

fn order_ends(one: &Option<Cut>, other: &Option<Cut>) -> Ordering {
    (one.is_none(), one).cmp(&(other.is_none(), other))
}

/// Whether what ends at `to` is over when something starts at `from`.
fn is_before(to: &Option<Cut>, from: &Option<Cut>) -> bool {
    to.is_some() && to <= from
}

impl Span {
    /// True only if the set of this span has all of the other's.
    pub fn covers(&self, other: &Self) -> bool {
        self.is_full
            && self.from <= other.from
            && order_ends(&self.to, &other.to).is_ge()
            && other.families.iter().all(|family| self.families.contains(family))
    }
}

/// Finds the sets that a span can meet.
#[derive(Debug, Clone, Default)]
pub(crate) struct Spans {
    /// By start and then with the longest first: each place with its span, and with the place in
    /// this list of the one that reaches furthest so far.
    sorted: Vec<(usize, Span, usize)>,
    /// The places of the sets that are no spans.
    others: Vec<usize>,
}

impl Spans {
    pub fn new<'a>(all: impl Iterator<Item = Option<&'a Span>>) -> Self {
        let mut this = Self::default();
        for (place, span) in all.enumerate() {
            match span {
                Some(span) => this.sorted.push((place, span.clone(), 0)),
                None => this.others.push(place),
            }
        }
        let sorted = &mut this.sorted;
        sorted.sort_by(|a, b| a.1.from.cmp(&b.1.from).then(order_ends(&b.1.to, &a.1.to)));
        for place in 1..sorted.len() {
            let before = sorted[place - 1].2;
            let is_further = order_ends(&sorted[place].1.to, &sorted[before].1.to).is_gt();
            sorted[place].2 = if is_further { place } else { before };
        }
        this
    }

    pub fn len(&self) -> usize {
        self.sorted.len() + self.others.len()
    }

    /// The places of all sets that may meet one within `span`. A span comes before those it covers.
    pub fn near<'a>(&'a self, span: Option<&'a Span>) -> impl Iterator<Item = usize> + 'a {
        let (from, to) = span.map_or((&None, &None), |span| (&span.from, &span.to));
        let end = self.sorted.partition_point(|it| !is_before(to, &it.1.from));
        let start =
            self.sorted[..end].partition_point(|it| is_before(&self.sorted[it.2].1.to, from));
        let met = self.sorted[start..end].iter().filter(move |it| !is_before(&it.1.to, from));
        met.map(|it| it.0).chain(self.others.iter().copied())
    }
}
