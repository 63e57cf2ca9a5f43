//! The algorithm SUBS of section 3 of the paper: one expansion at a time, under B1–B3.

use rustc_hash::FxHashMap;

use super::Role;
use super::normal_form::{Conjunct, Fl0TBox, Gci, Symbol};

/// A set of at most 256 concept names.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Label([u64; 4]);

impl Label {
    pub fn contains(self, Symbol(name): Symbol) -> bool {
        self.0[name as usize / 64] >> (name % 64) & 1 == 1
    }

    fn insert(&mut self, Symbol(name): Symbol) {
        self.0[name as usize / 64] |= 1 << (name % 64);
    }
}

#[derive(Default)]
struct Element {
    label: Label,
    parent: Option<usize>,
    /// Sorted by role.
    children: Vec<(Role, usize)>,
    /// It violated no GCI, and neither it nor a child has changed since.
    checked: bool,
}

const EPSILON: usize = 0;

/// A partial functional interpretation.
pub struct Tree {
    domain: Vec<Element>,
    /// The non-blocked elements by their labels.
    not_blocked: FxHashMap<Label, usize>,
}

impl Tree {
    /// Starts with ε in `tbox.start`, and expands until every incomplete element is blocked.
    ///
    /// Each step takes the least non-blocked incomplete element. The order ≺ is by length, then by
    /// roles, which is that of a breadth-first search. B1: ε comes first, so nothing blocks it.
    /// It gives up once the tree has more than `max_size` elements.
    pub fn complete(tbox: &Fl0TBox, max_size: usize) -> Option<Self> {
        let mut tree = Self { domain: vec![Element::default()], not_blocked: FxHashMap::default() };
        tree.insert(EPSILON, tbox.start);
        // Everything in `order[..next]` is blocked or complete.
        let (mut order, mut next) = (vec![EPSILON], 0);
        while let Some(&sigma) = order.get(next) {
            let Element { label, parent, .. } = tree.domain[sigma];
            if let Some(parent) = parent.filter(|&parent| tree.violated(parent, tbox).is_some()) {
                // The last expansion made the parent incomplete, so the search goes back there.
                while order[next] != parent {
                    next -= 1;
                    let Element { label, children, .. } = &tree.domain[order[next]];
                    if tree.not_blocked.get(label) == Some(&order[next]) {
                        tree.not_blocked.remove(label);
                        order.truncate(order.len() - children.len());
                    }
                }
            } else if tree.not_blocked.contains_key(&label) {
                // B2: a smaller non-blocked element has this label. B3: we do not go below it.
                next += 1;
            } else if tree.domain.len() > max_size {
                return None;
            } else if let Some(alpha) = tree.violated(sigma, tbox) {
                tree.expand(sigma, alpha);
            } else {
                tree.not_blocked.insert(label, sigma);
                order.extend(tree.domain[sigma].children.iter().map(|&(_, child)| child));
                next += 1;
            }
        }
        Some(tree)
    }

    /// A GCI that `sigma` violates.
    fn violated<'t>(&mut self, sigma: usize, tbox: &'t Fl0TBox) -> Option<&'t Gci> {
        if self.domain[sigma].checked {
            return None;
        }
        let violates =
            |gci: &&Gci| self.matches(sigma, &gci.left) && !self.matches(sigma, &gci.right);
        let found = tbox.gcis.iter().find(violates);
        self.domain[sigma].checked = found.is_none();
        found
    }

    fn matches(&self, sigma: usize, concept: &[Conjunct]) -> bool {
        concept.iter().all(|&conjunct| match conjunct {
            Conjunct::Name(a) => self.domain[sigma].label.contains(a),
            Conjunct::All(r, a) => {
                self.child(sigma, r).is_some_and(|child| self.domain[child].label.contains(a))
            }
        })
    }

    /// The expansion of `alpha` at `sigma`.
    fn expand(&mut self, sigma: usize, alpha: &Gci) {
        for &conjunct in &alpha.right {
            match conjunct {
                Conjunct::Name(a) => self.insert(sigma, a),
                Conjunct::All(r, b) => {
                    let child = self.child(sigma, r).unwrap_or_else(|| self.add_child(sigma, r));
                    self.insert(child, b);
                }
            }
        }
    }

    fn insert(&mut self, sigma: usize, name: Symbol) {
        self.domain[sigma].label.insert(name);
        for changed in [Some(sigma), self.domain[sigma].parent].into_iter().flatten() {
            self.domain[changed].checked = false;
        }
    }

    fn child(&self, sigma: usize, role: Role) -> Option<usize> {
        self.domain[sigma].children.iter().find(|&&(r, _)| r == role).map(|&(_, child)| child)
    }

    fn add_child(&mut self, sigma: usize, role: Role) -> usize {
        let child = self.domain.len();
        self.domain.push(Element { parent: Some(sigma), ..Element::default() });
        self.domain[sigma].children.push((role, child));
        self.domain[sigma].children.sort_unstable();
        child
    }

    /// The label at `path` in the least functional model, where a blocked element has the
    /// subtree of its blocker.
    pub fn label_at(&self, path: &[Role]) -> Label {
        let step = |sigma, &role| {
            let child = self.child(sigma, role).expect("T3 gives a child for each known role");
            self.not_blocked[&self.domain[child].label]
        };
        self.domain[path.iter().fold(EPSILON, step)].label
    }
}
