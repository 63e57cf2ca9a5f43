//! A list of items for each key, stored flat.

/// Rows that are built at once and can be patched afterwards.
#[derive(Debug, Clone, Default)]
pub(crate) struct Rows<T> {
    /// The start and the end of each row in `items`.
    spans: Vec<(u32, u32)>,
    items: Vec<T>,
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
        let mut total = 0u32;
        for span in &mut spans {
            let start = total;
            total = total.checked_add(span.1).expect("more than 2^32 entries");
            *span = (start, start);
        }
        let mut items =
            entries.clone().next().map_or(Vec::new(), |(_, any)| vec![any; total as usize]);
        entries.for_each(|(key, item)| {
            items[spans[key].1 as usize] = item;
            spans[key].1 += 1;
        });
        Self { spans, items }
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

    /// Appends to a row. One that is not the last moves to the end and leaves a gap.
    pub fn insert(&mut self, key: usize, item: T) {
        if self.spans.len() <= key {
            self.spans.resize(key + 1, (0, 0));
        }
        let (mut start, end) = self.spans[key];
        if end as usize != self.items.len() {
            let row = start as usize..end as usize;
            start = self.items.len() as u32;
            self.items.extend_from_within(row);
        }
        self.items.push(item);
        self.spans[key] = (start, u32::try_from(self.items.len()).expect("more than 2^32 entries"));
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
