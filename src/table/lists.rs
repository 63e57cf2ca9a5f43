//! Many short, growing lists in one allocation, which makes them cheap to create, copy and drop.

/// A list in a [`Lists`]. The default is the empty one.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct List(u32);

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
pub(crate) struct Lists<T, const N: usize> {
    chunks: Vec<Chunk<T, N>>,
}

impl<T: Copy, const N: usize> Lists<T, N> {
    #[inline]
    pub fn push(&mut self, list: &mut List, item: T) {
        match self.chunks.get_mut((list.0 as usize).wrapping_sub(1)) {
            Some(chunk) if (chunk.len as usize) < N => {
                chunk.items[chunk.len as usize] = item;
                chunk.len += 1;
            }
            _ => {
                self.chunks.push(Chunk { items: [item; N], len: 1, next: *list });
                *list = List(u32::try_from(self.chunks.len()).expect("more than 2^32 chunks"));
            }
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

    pub fn clear(&mut self) {
        self.chunks.clear();
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.chunks)
    }
}
