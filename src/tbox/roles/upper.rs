//! Where chains are not regular: automata that have all paths of an arrow, and some more.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Arrow, Automaton, Draft, Roles};
use crate::tbox::Axiom;

impl Roles {
    /// Takes note of whether the automaton of `arrow` misses paths: those of `gap`, or of one of its parts.
    pub(super) fn note_gaps(&mut self, arrow: Arrow, gap: Option<Arrow>) {
        let to_gap = |gap: Arrow| self.chains.iter().find(|chain| self.implies(chain.target, gap));
        let inherited =
            || self.paths(arrow).flat_map(|path| path.1).find_map(|r| self.inexact.get(r));
        let blame = gap.and_then(to_gap).map(|chain| chain.axiom).or_else(|| inherited().copied());
        self.inexact.extend(blame.map(|axiom| (arrow, axiom)));
    }

    /// A chain that keeps the automaton of `arrow` from being exact.
    pub fn blame(&self, arrow: Arrow) -> Option<Axiom> {
        self.inexact.get(&self.first_equivalent(arrow)).copied()
    }

    /// Whether `arrow` is transitive, and each of its paths is made of its own edges.
    pub fn is_just_transitive(&self, arrow: Arrow) -> bool {
        let arrow = self.first_equivalent(arrow);
        let mut chains = self.chains.iter().filter(|chain| self.implies(chain.target, arrow));
        chains.clone().any(|chain| chain.path == [arrow; 2])
            && chains.all(|chain| chain.path.iter().all(|&step| self.implies(step, arrow)))
    }

    /// An automaton with all paths of `arrow`, if its own, which must have been made, misses some. Each
    /// inexact part has one copy here, which on its end goes on after any of its uses.
    pub fn upper_automaton(&mut self, arrow: Arrow) -> Option<Arc<Automaton>> {
        if self.inexact.is_empty() || self.blame(arrow).is_none() {
            return None;
        }
        let arrow = self.first_equivalent(arrow);
        if !self.upper.contains_key(&arrow) {
            let built = self.build(&self.upper_draft(arrow));
            self.is_unbounded |= built.is_none();
            self.upper.insert(arrow, built.map(Arc::new));
        }
        self.upper[&arrow].clone()
    }

    fn upper_draft(&self, arrow: Arrow) -> Draft {
        let (mut draft, mut open) = (Draft::new(arrow), vec![arrow]);
        let mut starts = FxHashMap::from_iter([(arrow, Draft::START)]);
        while let Some(whole) = open.pop() {
            let start = starts[&whole];
            for (from, path, to) in self.paths(whole) {
                let mut state = start + from;
                for &part in path {
                    let next = draft.add_state();
                    if self.inexact.contains_key(&part) {
                        let first = *starts.entry(part).or_insert_with(|| {
                            open.push(part);
                            draft.add_step(part)
                        });
                        draft.add_path(state, std::iter::empty(), first + Draft::START);
                        draft.add_path(first + Draft::END, std::iter::empty(), next);
                    } else {
                        let exact = self.automata.get(&part).map(|automaton| &**automaton);
                        draft.add_path(state, std::iter::once((part, exact)), next);
                    }
                    state = next;
                }
                draft.add_path(state, std::iter::empty(), start + to);
            }
        }
        draft
    }
}
