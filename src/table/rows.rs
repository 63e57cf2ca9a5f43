//! A list of items for each key, stored flat.

use rustc_hash::FxHashMap;

/// Rows that are built at once and can be patched afterwards.
#[derive(Debug, Clone, Default)]
pub(crate) struct Rows<T> {
    /// The start and the end of each row in `items`.
    spans: Vec<(u32, u32)>,
    items: Vec<T>,
    /// For each row that has moved, the end of the room that it was given.
    room_ends: FxHashMap<usize, u32>,
}

impl<T: Copy + Eq> PartialEq for Rows<T> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && (0..self.len()).all(|key| self.row(key) == other.row(key))
    }
}

impl<T: Copy + Eq> Eq for Rows<T> {}

impl<T: Copy + Eq> Rows<T> {
    pub fn new(keys: usize, entries: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        let mut spans = vec![(0, 0); keys];
        entries.clone().for_each(|(key, _)| spans[key].1 += 1);
        let total = Self::lay_out(&mut spans);
        let mut items = entries.clone().next().map_or(Vec::new(), |(_, any)| vec![any; total]);
        entries.for_each(|(key, item)| {
            items[spans[key].1 as usize] = item;
            spans[key].1 += 1;
        });
        Self { spans, items, room_ends: FxHashMap::default() }
    }

    /// As [`new`](Self::new), for entries that `walk` visits. It is called twice.
    pub fn visited(keys: usize, walk: impl Fn(&mut dyn FnMut(usize, T))) -> Self
    where
        T: Default,
    {
        let mut spans = vec![(0, 0); keys];
        walk(&mut |key, _| spans[key].1 += 1);
        let mut items = vec![T::default(); Self::lay_out(&mut spans)];
        walk(&mut |key, item| {
            items[spans[key].1 as usize] = item;
            spans[key].1 += 1;
        });
        Self { spans, items, room_ends: FxHashMap::default() }
    }

    /// Turns the length of each row into an empty span at its start. Returns their sum.
    fn lay_out(spans: &mut [(u32, u32)]) -> usize {
        let mut total = 0u32;
        for span in spans {
            let start = total;
            total = total.checked_add(span.1).expect("more than 2^32 entries");
            *span = (start, start);
        }
        total as usize
    }

    /// Sorts each row and drops its repeats.
    pub fn sorted(mut self) -> Self
    where
        T: Ord,
    {
        for (start, end) in self.spans.iter_mut().filter(|(start, end)| end - start > 1) {
            let row = &mut self.items[*start as usize..*end as usize];
            row.sort_unstable();
            let mut last = 0;
            for place in 1..row.len() {
                last += usize::from(row[place] != row[last]);
                row[last] = row[place];
            }
            *end = *start + last as u32 + 1;
        }
        self
    }

    /// The number of rows.
    pub fn len(&self) -> usize {
        self.spans.len()
    }

    #[inline]
    pub fn row(&self, key: usize) -> &[T] {
        self.spans.get(key).map_or(&[], |&(start, end)| &self.items[start as usize..end as usize])
    }

    /// Appends to a row. A full one moves to the end, with twice the room, and leaves a gap.
    pub fn insert(&mut self, key: usize, item: T) {
        if self.spans.len() <= key {
            self.spans.resize(key + 1, (0, 0));
        }
        let (start, end) = &mut self.spans[key];
        if *start < *end && *end as usize == self.items.len() {
            self.items.push(item);
        } else if self.room_ends.get(&key).is_none_or(|room_end| *end >= *room_end) {
            let (old, new) = (*start as usize..*end as usize, self.items.len());
            self.items.extend_from_within(old.clone());
            self.items.resize(new + 2 * old.len() + 1, item);
            (*start, *end) = (new as u32, (new + old.len()) as u32);
            if !old.is_empty() {
                self.room_ends.insert(key, self.items.len() as u32);
            }
        }
        assert!(self.items.len() < u32::MAX as usize, "more than 2^32 entries");
        self.items[*end as usize] = item;
        *end += 1;
    }

    /// Removes one occurrence of an item that is in the row.
    pub fn remove(&mut self, key: usize, item: T) {
        let place = self.row(key).iter().position(|&other| other == item);
        let (start, end) = &mut self.spans[key];
        *end -= 1;
        self.items.swap(*start as usize + place.expect("the item was inserted"), *end as usize);
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.spans) + size_of_val(&*self.items)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn patched_rows_match_plain_lists_in_linear_space() {
        let mut lists = [vec![1], vec![], vec![], vec![2, 3], vec![]];
        let mut rows = Rows::new(5, [(0, 1), (3, 2), (3, 3)].into_iter());
        let mut random = fastrand::Rng::with_seed(1);
        for item in 4..5000 {
            let key = random.usize(..5);
            if random.u32(..10) < 4 + u32::from(item < 500) && !lists[key].is_empty() {
                let place = random.usize(..lists[key].len());
                rows.remove(key, lists[key].swap_remove(place));
            } else {
                rows.insert(key, item);
                lists[key].push(item);
            }
            assert!((0..5).all(|key| rows.row(key) == lists[key]));
        }
        assert!(rows.items.len() < 10_000);
    }
}
