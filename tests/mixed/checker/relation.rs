//! Binary relations of which only bounds are known.

use roaring::RoaringBitmap;

use super::Truth;

/// The successors of each element.
#[derive(Debug, Clone, PartialEq)]
pub struct Pairs(pub Vec<RoaringBitmap>);

impl Pairs {
    pub fn insert(&mut self, source: usize, target: usize) {
        self.0[source].insert(target as u32);
    }

    pub fn successors(&self, source: usize) -> impl Iterator<Item = usize> {
        self.0[source].iter().map(|target| target as usize)
    }

    fn inverse(&self) -> Self {
        let mut inverse = Self(vec![RoaringBitmap::new(); self.0.len()]);
        for source in 0..self.0.len() {
            self.successors(source).for_each(|target| inverse.insert(target, source));
        }
        inverse
    }

    fn then(&self, next: &Self) -> Self {
        let reach = |source| {
            self.successors(source).fold(RoaringBitmap::new(), |all, it| all | &next.0[it])
        };
        Self((0..self.0.len()).map(reach).collect())
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Relation {
    pub sure: Pairs,
    /// These include the sure ones.
    pub possible: Pairs,
}

impl Relation {
    pub fn empty(size: usize) -> Self {
        let none = Pairs(vec![RoaringBitmap::new(); size]);
        Self { sure: none.clone(), possible: none }
    }

    pub fn insert(&mut self, source: usize, target: usize) {
        self.sure.insert(source, target);
        self.possible.insert(source, target);
    }

    pub fn holds(&self, source: usize, target: usize) -> Truth {
        let has = |pairs: &Pairs| pairs.0[source].contains(target as u32);
        if has(&self.sure) { Truth::True } else { Truth::Open.min(has(&self.possible).into()) }
    }

    /// Each possible successor, with whether it is one.
    pub fn successors(&self, source: usize) -> impl Iterator<Item = (usize, Truth)> {
        self.possible.successors(source).map(move |target| (target, self.holds(source, target)))
    }

    pub fn inverse(&self) -> Self {
        Self { sure: self.sure.inverse(), possible: self.possible.inverse() }
    }

    pub fn then(&self, next: &Self) -> Self {
        Self { sure: self.sure.then(&next.sure), possible: self.possible.then(&next.possible) }
    }

    /// Adds the pairs of `other`, and tells whether any was new.
    pub fn absorb(&mut self, other: &Self) -> bool {
        let old = self.clone();
        let rows = self.sure.0.iter_mut().chain(&mut self.possible.0);
        rows.zip(other.sure.0.iter().chain(&other.possible.0)).for_each(|(row, more)| *row |= more);
        *self != old
    }
}
