//! The calculus: one ascent rule for each shape of the normal form.
//!
//! `gains(A, S)` says that the name A holds at the set of nodes S. Its store passes on only the
//! nodes that are new, one name at a time, and each rule has one recursive atom, so no rule ever
//! scans what is already known.

use std::cell::RefCell;

use super::store::{self, Nodes, Session};
use crate::tbox::Name;

/// Applies the rules in one shard until nothing is new or a limit is reached.
pub(super) fn run<'a>(session: &'a RefCell<Session<'a>>) {
    let tbox = session.borrow().query;
    ascent::ascent_run! {
        struct Calculus<'a>;

        #[ds(store)]
        relation gains(Name, Nodes<'a>) = store::Start::of(session);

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

        // ascent stops after a step that derives nothing, though other names may be waiting.
        gains(*a, s.next()) <-- gains(a, s);
    };
}
