//! Rules that give a node at once what its pushes would bring straight back.
//!
//! `∃r.B ⊑ A` and the chains make names that travel along every edge, and mostly do nothing in a child
//! but return. With these rules a parent does not have to push such a name in order to get it back.

use rustc_hash::FxHashMap;

use super::{Name, Normalizer, Origin, Rules, Witness};
use crate::Result;
use crate::control::Limits;
use crate::table::Rows;
use crate::tbox::Arrow;

/// The names that say which children a node has.
struct Marks {
    /// The arrows of the witnesses that take pushes.
    arrows: Vec<Arrow>,
    by_arrows: FxHashMap<Vec<Arrow>, Name>,
    by_turn: FxHashMap<(Arrow, Arrow), Option<Name>>,
}

impl Normalizer {
    /// ```text
    /// A ⊑ ∀ρ.B    B ⊑ ∀σ.E    r ⊑ ρ    r⁻ ⊑ σ
    /// ───────────────────────────────────────  where B is a `Found` name
    ///              ∃r.⊤ ⊓ A ⊑ E
    /// ```
    pub fn add_echoes(&mut self, rules: &mut Rules, limits: Limits<'_>) -> Result<()> {
        let takes_pushes = self.meanings.witnesses.iter().filter(|witness| !witness.is_mutual);
        let mut arrows: Vec<Arrow> = takes_pushes.map(|witness| witness.arrow).collect();
        arrows.sort_unstable();
        arrows.dedup();
        let mut marks =
            Marks { arrows, by_arrows: Default::default(), by_turn: Default::default() };

        let is_found = |name: Name| self.origins[name.index()] == Origin::Found;
        let onward = rules.alls.iter().filter(|rule| is_found(rule.0));
        let onward = Rows::new(self.origins.len(), onward.map(|&(b, up, e)| (b.index(), (up, e))));
        let mut echoes = Vec::new();
        for (done, &(pusher, down, pushed)) in rules.alls.iter().enumerate() {
            if done % 4096 == 4095 {
                limits.check().and_then(|()| limits.check_memory(size_of_val(&*echoes)))?;
            }
            for &(up, echo) in onward.row(pushed.index()) {
                if pusher > Name::BOTTOM && echo != pusher {
                    echoes.extend(self.turn(&mut marks, down, up).map(|mark| (pusher, mark, echo)));
                }
            }
        }
        echoes.sort_unstable();
        echoes.dedup();
        rules.ands.append(&mut echoes);

        let mark = |arrow: Arrow| marks.by_arrows.get(&[arrow][..]).copied().unwrap_or(Name::TOP);
        self.meanings.echoed = marks.arrows.iter().map(|&arrow| (arrow, mark(arrow))).collect();
        for place in 0..self.meanings.witnesses.len() {
            self.mark_witness(self.meanings.witness_names[place], self.meanings.witnesses[place]);
        }
        rules.append(std::mem::take(&mut self.defining));
        Ok(())
    }

    /// Gives the nodes of a witness the echoes along its arrow, once those are made.
    pub(super) fn mark_witness(&mut self, name: Name, witness: Witness) {
        if let Some(&mark) = self.meanings.echoed.get(&witness.arrow).filter(|_| !witness.is_mutual)
        {
            self.sub(name, mark);
        }
    }

    /// The name of the nodes with a child that is reached along `down`, and leads back along `up`.
    fn turn(&mut self, marks: &mut Marks, down: Arrow, up: Arrow) -> Option<Name> {
        if let Some(&mark) = marks.by_turn.get(&(down, up)) {
            return mark;
        }
        let roles = &self.meanings.roles;
        let fits = |&r: &Arrow| roles.implies(r, down) && roles.implies(r.inverse(), up);
        let arrows: Vec<Arrow> = marks.arrows.iter().copied().filter(fits).collect();
        let mark = (!arrows.is_empty()).then(|| {
            let any = self.mark(marks, &arrows);
            for &arrow in &arrows {
                let one = self.mark(marks, &[arrow]);
                self.sub(one, any);
            }
            any
        });
        marks.by_turn.insert((down, up), mark);
        mark
    }

    fn mark(&mut self, marks: &mut Marks, arrows: &[Arrow]) -> Name {
        *marks.by_arrows.entry(arrows.to_vec()).or_insert_with(|| self.fresh(Origin::Other))
    }
}
