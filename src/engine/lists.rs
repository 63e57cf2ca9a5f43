//! Many short, growing lists in one allocation, which makes them cheap to create, copy and drop.

/// A list in a [`Lists`]. The default is the empty one.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(super) struct List(u32);

impl List {
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }
}

#[derive(Debug, Clone, Copy)]
struct Chunk<T, const N: usize> {
    items: [T; N],
    len: u32,
    next: List,
}

/// Unordered lists, each a chain of chunks of `N` items.
#[derive(Debug, Clone, Default)]
pub(super) struct Lists<T, const N: usize> {
    chunks: Vec<Chunk<T, N>>,
    free: List,
}

impl<T: Copy, const N: usize> Lists<T, N> {
    #[inline]
    pub fn push(&mut self, list: &mut List, item: T) {
        match self.chunks.get_mut((list.0 as usize).wrapping_sub(1)) {
            Some(chunk) if (chunk.len as usize) < N => {
                chunk.items[chunk.len as usize] = item;
                chunk.len += 1;
            }
            _ => self.prepend(list, [item; N], 1),
        }
    }

    #[inline]
    pub fn extend(&mut self, list: &mut List, items: &[T]) {
        let (whole, rest) = items.as_chunks::<N>();
        rest.iter().for_each(|&item| self.push(list, item));
        whole.iter().for_each(|&chunk| self.prepend(list, chunk, N as u32));
    }

    #[inline]
    fn prepend(&mut self, list: &mut List, items: [T; N], len: u32) {
        let chunk = Chunk { items, len, next: *list };
        if self.free.is_empty() {
            self.chunks.push(chunk);
            *list = List(u32::try_from(self.chunks.len()).expect("more than 2^32 chunks"));
        } else {
            *list = self.free;
            self.free = std::mem::replace(&mut self.chunks[list.0 as usize - 1], chunk).next;
        }
    }

    #[inline]
    pub fn for_each(&self, mut list: List, mut visit: impl FnMut(T)) {
        while !list.is_empty() {
            let chunk = &self.chunks[list.0 as usize - 1];
            chunk.items[..chunk.len as usize].iter().for_each(|&item| visit(item));
            list = chunk.next;
        }
    }

    /// Visits the items and empties the list.
    #[inline]
    pub fn drain(&mut self, list: &mut List, mut visit: impl FnMut(T)) {
        while !list.is_empty() {
            let chunk = &mut self.chunks[list.0 as usize - 1];
            chunk.items[..chunk.len as usize].iter().for_each(|&item| visit(item));
            let next = std::mem::replace(&mut chunk.next, self.free);
            self.free = std::mem::replace(list, next);
        }
    }

    pub fn clear(&mut self) {
        self.chunks.clear();
        self.free = List::default();
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.chunks)
    }
}
