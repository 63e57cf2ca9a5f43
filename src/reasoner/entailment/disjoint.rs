//! Whether no two members of a list overlap, without trying each pair.
//!
//! Members below different operands of one told disjointness are apart. That splits the list again
//! and again, and only the pairs that it leaves are tested, in growing batches, until one overlaps.

use rustc_hash::FxHashMap;

use super::and;
use super::plan::Tests;
use crate::control::Monitor;
use crate::engine::Program;
use crate::reasoner::questions::inquiry::Verdict;
use crate::reasoner::services::probes;
use crate::tbox::Shape;
use crate::{Class, Kind, Reasoner, Result, Term};

/// A list no longer than this is just paired off.
const MOST_PAIRED: usize = 8;
const FIRST_BATCH: usize = 1 << 10;
const LARGEST_BATCH: usize = 1 << 16;

/// Members, of which each of the first `loose` is to be tested against all that follow it.
struct Block {
    members: Vec<Term>,
    loose: usize,
}

impl Block {
    fn pairs(&self) -> impl Iterator<Item = (Term, Term)> + '_ {
        let all = &self.members;
        (0..self.loose)
            .flat_map(move |one| all[one + 1..].iter().map(move |&other| (all[one], other)))
    }
}

impl Reasoner {
    /// Whether all tests pass, as [`all_hold`](Self::all_hold) tells.
    pub(super) fn pass(
        &self,
        Tests { inclusions, apart }: Tests,
        program: Option<&Program>,
        monitor: &Monitor<'_>,
    ) -> Result<Verdict> {
        let (long, short): (Vec<_>, _) = apart.into_iter().partition(|all| all.len() > MOST_PAIRED);
        let mut blocks = self.split_lists(&long, monitor)?;
        blocks.extend(short.into_iter().map(|members| Block { loose: members.len(), members }));
        let overlap = |(one, other)| (probes::both(&self.ontology, one, other), Class::NOTHING.0);
        let mut overlaps = blocks.iter().flat_map(Block::pairs).map(overlap);
        let (mut batch, mut size, mut verdict) = (inclusions, FIRST_BATCH, Ok(true));
        loop {
            batch.extend(overlaps.by_ref().take(size));
            if batch.is_empty() || verdict == Ok(false) {
                return Ok(verdict);
            }
            verdict = and(verdict, self.all_hold(&batch, program, monitor)?);
            batch.clear();
            size = LARGEST_BATCH.min(size * 4);
        }
    }

    /// The operands of the told disjointness axioms, each with the number of its axiom.
    fn told_apart(&self) -> (Vec<Term>, Vec<usize>) {
        let ontology = &self.ontology;
        let is_used =
            |&axiom: &_| self.options.logic == crate::Logic::Owl || ontology.is_supported(axiom);
        let lists =
            ontology.axioms().filter(is_used).filter_map(|axiom| match ontology.kind(axiom) {
                Kind::DisjointClasses | Kind::DifferentIndividuals => {
                    Some(ontology.operands(axiom))
                }
                Kind::DisjointUnion => Some(&ontology.operands(axiom)[1..]),
                _ => None,
            });
        let operands =
            lists.zip(0..).flat_map(|(all, list)| all.iter().map(move |&one| (one, list)));
        operands.filter(|&(term, _)| ontology.entry(term).shape.has(Shape::HORN)).unzip()
    }

    fn split_lists(&self, lists: &[Vec<Term>], monitor: &Monitor<'_>) -> Result<Vec<Block>> {
        if lists.is_empty() {
            return Ok(Vec::new());
        }
        let (rows, (columns, list_of)) = (lists.concat(), self.told_apart());
        let table = self.tabulate(&rows, &columns, monitor)?;
        let mut numbers = 0..rows.len();
        let live = |list: &Vec<Term>| {
            numbers.by_ref().take(list.len()).filter(|&row| !table.is_empty(row)).collect()
        };
        let (mut parts, mut blocks): (Vec<Vec<usize>>, _) =
            (lists.iter().map(live).collect(), Vec::new());
        while let Some(part) = parts.pop() {
            monitor.limits.check()?;
            let mut sizes: FxHashMap<usize, u64> = FxHashMap::default();
            let cells = part.iter().flat_map(|&row| table.row(row));
            cells.for_each(|column| *sizes.entry(column).or_default() += 1);
            // By list: the members that it covers, and the pairs of them that it keeps apart.
            let mut gains: FxHashMap<usize, (u64, u64)> = FxHashMap::default();
            for (column, size) in sizes {
                let (covered, pairs) = gains.entry(list_of[column]).or_default();
                (*pairs, *covered) = (*pairs + *covered * size, *covered + size);
            }
            let best = gains.into_iter().map(|(list, gain)| (gain.1, list)).max();
            let best = best.filter(|best| best.0 > 0).map(|best| best.1);
            let side = |row| table.row(row).find(|&column| Some(list_of[column]) == best);
            let mut sides: Vec<_> = part.iter().map(|&row| (side(row), row)).collect();
            sides.sort_unstable();
            let loose = sides.partition_point(|one| one.0.is_none());
            let groups = sides[loose..].chunk_by(|one, other| one.0 == other.0);
            let groups = groups.filter(|group| group.len() > 1);
            // A list that does not divide the part would be chosen for ever.
            let is_divided = groups.clone().all(|group| group.len() < part.len());
            let members = sides.iter().map(|one| rows[one.1]).collect();
            blocks.push(Block { members, loose: if is_divided { loose } else { part.len() } });
            if is_divided {
                parts.extend(groups.map(|group| group.iter().map(|one| one.1).collect()));
            }
        }
        Ok(blocks)
    }
}
