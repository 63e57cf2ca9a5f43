//! The calculus: one ascent rule for each shape of the normal form.
//!
//! `gains(A, S)` says that the name A holds at the set of nodes S. Its store passes on only the
//! nodes that are new, one name at a time, and each rule has one recursive atom, so no rule ever
//! scans what is already known.
//!
//! A node has two kinds of children. Its r-child stands for any r-successor and need not exist. A
//! *witness* is a successor that `∃r.B` or `≥n r.B` asks for. The rules say what holds at a node.
//! Which children are the same node is for the blocking pass to say, and which case a node takes is
//! for the search: both only give names to roots.

use std::cell::RefCell;

use super::Query;
use super::nodes::learned::Learned;
use super::store::relation::{self, Nodes, Store};
use crate::tbox::Name;

/// Applies the rules until the store has nothing new: a shard of a forest, or the facts of a search.
pub(super) fn run<'a, S: Store>(tbox: &Query<'_>, learned: &Learned, store: &'a RefCell<S>) {
    let is_owl = tbox.is_owl();
    ascent::ascent_run! {
        struct Calculus<'a, S: Store>;

        #[ds(relation)]
        relation gains(Name, Nodes<'a, S>) = relation::Start::of(store);

        // A gains S    A ⊑ B
        // ──────────────────
        //     B gains S
        gains(b, *s) <-- gains(a, s), for &b in tbox.subs(*a);

        // A gains S    A ⊓ B ⊑ C
        // ──────────────────────
        //  C gains S ∩ nodes(B)
        gains(c, s.meet(b)) <-- gains(a, s), for &(b, c) in tbox.ands(*a);

        //   A gains S    A ⊑ ∀r.B
        // ───────────────────────────  as far as the blocking pass allows
        // B gains the r-children of S
        gains(b, s.children(r)) <-- gains(a, s), for &(r, b) in tbox.pushes(*a), if tbox.may_need(r);

        //   A gains S    ∀r.A ⊑ B
        // ──────────────────────────  and those of the children that S's nodes block
        // B gains the r-parents of S
        gains(b, s.parents(r)) <-- gains(a, s), for &(r, b) in tbox.lifts(*a);

        // The rest is for OWL 2, where ρ is a property or its inverse.

        //      A gains S    A ⊑ ∀ρ.B
        // ─────────────────────────────────  and the blocking pass gives B to their ρ-witnesses;
        // B gains the nodes that have one of S  `∃r.A ⊑ B` is this rule with r⁻ for ρ,
        //         as a ρ⁻-witness               and ⊥ goes up by it along any ρ
        gains(b, s.holders(rho)) <--
            gains(a, s), if is_owl, for &(rho, b) in tbox.alls(*a),
            if store.borrow().has_holders(rho);

        // A gains S    A ⊑ ∀ρ.B    r ⊑ ρ
        // ──────────────────────────────
        //  B gains the r-children of S
        gains(b, s.children(r)) <--
            gains(a, s), if is_owl, for &(rho, b) in tbox.alls(*a), for &r in tbox.reads(rho);

        // A gains S    A ⊑ ∃ρ.⊤    ⊤ ⊑ ∀ρ⁻.B
        // ──────────────────────────────────
        //             B gains S
        gains(b, *s) <-- gains(a, s), if is_owl, for &b in tbox.domains(*a);

        // A gains S    A ⊑ B is learned
        // ─────────────────────────────  from a witness's blocker, from the root of the nominal A,
        //           B gains S            or from a search
        gains(b, *s) <-- gains(a, s), if is_owl, for &b in learned.subs(*a);

        // ascent stops after a step that derives nothing, though other names may be waiting.
        gains(*a, s.next()) <-- gains(a, s);
    };
}
