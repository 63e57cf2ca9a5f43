//! What a built-in that is not known can change.
//!
//! A model in which such a built-in holds of everything satisfies the rules whatever it means. So a
//! second forest, which assumes that, bounds the labels from above.

use crate::Result;
use crate::control::Monitor;
use crate::engine::proof::findings::Open;
use crate::engine::{Findings, Inquiry, Query, Settings};
use crate::tbox::{Cause, Name};
use rustc_hash::FxHashMap;

impl Findings {
    /// Closes the subjects on which it makes no difference whether the unknown built-ins hold.
    pub(in crate::engine) fn bound_built_ins(
        &mut self,
        query: &Query<'_>,
        inquiry: &Inquiry<'_>,
        monitor: &Monitor<'_>,
    ) -> Result<()> {
        let is_blamed = self.open.values().any(|open| open.doubt.cause() == Cause::Rule);
        if !is_blamed
            || query.settings.assumes_built_ins
            || !query.meanings().swrl.has_unknown_built_ins()
        {
            return Ok(());
        }
        let assuming = Query::new(
            query.program,
            Settings { assumes_built_ins: true, keeps_graph: false, ..query.settings },
        );
        let upper = Self::find(&assuming, Inquiry { is_consistent: false, ..*inquiry }, monitor)?;
        self.work = self.work.plus(upper.work);
        if !upper.is_consistent {
            return Ok(());
        }
        let mut places = FxHashMap::<_, Vec<usize>>::default();
        upper
            .trees
            .iter()
            .enumerate()
            .for_each(|(place, &tree)| places.entry(tree).or_default().push(place));
        let mut labels = vec![Vec::new(); upper.trees.len()];
        for (name, roots) in
            upper.forest.root_sets().filter(|set| upper.forest.learned.knows(set.0))
        {
            monitor.limits.check()?;
            roots.for_each(|tree| {
                let wanted = places
                    .get(&tree)
                    .into_iter()
                    .flatten()
                    .filter(|&&it| (inquiry.is_wanted)(it, name));
                wanted.for_each(|&place| labels[place].push(name));
            });
        }
        let Self { forest, trees, open, .. } = self;
        open.retain(|&place, Open { possible, .. }| {
            let more =
                upper.open.get(&place).map_or(Some(&[][..]), |open| open.possible.as_deref());
            let Some(more) = more.filter(|_| !upper.forest.is_empty(upper.trees[place])) else {
                return true;
            };
            let is_new = |name: &Name| !forest.has(trees[place].root(), *name);
            let names =
                possible.insert(labels[place].iter().chain(more).copied().filter(is_new).collect());
            names.sort_unstable();
            !names.is_empty()
        });
        Ok(())
    }
}
