//! The two ways in which the services reach the engine: a table of labels, and a batch of tests.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use crate::control::Monitor;
use crate::engine::{Findings, Program, Query, Settings, Tree};
use crate::reasoner::questions::inquiry::Verdict;
use crate::table::Rows;
use crate::tbox::{Name, Translator};
use crate::{Axiom, Concept, Logic, Reasoner, Result, Term};

/// Which of some concepts, the columns, subsume each of some others, the rows.
pub(crate) struct Table {
    pub is_consistent: bool,
    /// The tree of each row, which equal individuals share, and the columns that each tree is found to
    /// have, in order. An unsatisfiable one lists none.
    trees: Vec<Tree>,
    found: Rows<u32>,
    is_empty: Vec<bool>,
    /// The rows that may have more columns, with those columns if they are known.
    open: FxHashMap<usize, Option<Vec<u32>>>,
}

impl Table {
    pub fn row(&self, row: usize) -> impl Iterator<Item = usize> + Clone + '_ {
        self.found.row(self.trees[row].index()).iter().map(|&column| column as usize)
    }

    pub fn is_empty(&self, row: usize) -> bool {
        self.is_empty[row]
    }

    /// The columns that a row may have beyond those found, or `None` if it may have any.
    pub fn possible(&self, row: usize) -> Option<&[u32]> {
        self.open.get(&row).map_or(Some(&[]), Option::as_deref)
    }

    /// Whether a row is proved to have no more of the columns that `matter`.
    pub fn is_settled(&self, row: usize, matter: impl Fn(usize) -> bool) -> bool {
        self.possible(row).is_some_and(|all| !all.iter().any(|&column| matter(column as usize)))
    }

    pub fn are_all_settled(&self, matter: impl Fn(usize) -> bool) -> bool {
        self.open.keys().all(|&row| self.is_settled(row, &matter))
    }
}

impl Reasoner {
    /// A program for OWL 2 with the axioms that the logic uses, and `more`.
    pub(crate) fn program_and(
        &self,
        more: &[Axiom],
        monitor: &Monitor<'_>,
    ) -> Result<Cow<'_, Program>> {
        let ontology = &self.ontology;
        let compile = || {
            let (mut axioms, mut skipped) = (more.to_vec(), 0);
            let mut translator = Translator::new(ontology);
            for axiom in ontology.axioms() {
                if self.options.logic == Logic::Owl || translator.translate(axiom) {
                    axioms.push(axiom);
                } else {
                    let kept = translator.gcis.iter();
                    axioms.extend(
                        kept.map(|gci| ontology.subclass_of(gci.left(ontology), Concept(gci.sup))),
                    );
                    skipped += 1;
                }
                translator.gcis.clear();
            }
            let mut program =
                Program::compile_owl(ontology, axioms.into_iter(), ontology.classes(), monitor)?;
            program.skipped = skipped;
            // It must not pass for an extension of the program whose consistency is known.
            program.names.axiom_count = usize::MAX;
            Ok(program)
        };
        match (more, self.options.logic) {
            ([], Logic::Owl) => self.owl_program(monitor).map(Cow::Borrowed),
            ([], Logic::Fl) => self.services.kept.get_or_make(monitor, compile).map(Cow::Borrowed),
            _ => compile().map(Cow::Owned),
        }
    }

    /// As [`decide`](Self::decide), but nothing is refuted if `program` lacks axioms.
    pub(crate) fn judge(
        &self,
        program: &Program,
        pairs: &[(Term, Term)],
        monitor: &Monitor<'_>,
    ) -> Result<Vec<Verdict>> {
        if pairs.is_empty() {
            return Ok(Vec::new());
        }
        let mut verdicts = self.decide(program, pairs, monitor)?;
        if program.skipped > 0 {
            let doubt = self.skipped_doubt();
            verdicts.iter_mut().filter(|one| **one == Ok(false)).for_each(|one| *one = Err(doubt));
        }
        Ok(verdicts)
    }

    /// Fills a table from one forest, in time linear in what is found. The rules must be able to
    /// recognise each column without a choice.
    pub(crate) fn tabulate(
        &self,
        rows: &[Term],
        columns: &[Term],
        monitor: &Monitor<'_>,
    ) -> Result<Table> {
        Ok(self.tabulate_and([rows, columns], false, monitor, |_, _| Ok(()))?.0)
    }

    /// As [`tabulate`](Self::tabulate), with what `read` takes from the findings.
    pub(super) fn tabulate_and<T>(
        &self,
        [rows, columns]: [&[Term]; 2],
        keeps_graph: bool,
        monitor: &Monitor<'_>,
        read: impl FnOnce(&Query<'_>, &mut Findings) -> Result<T>,
    ) -> Result<(Table, T)> {
        let program = self.program_and(&[], monitor)?;
        let (program, [subjects, names]) = self.name_all(&program, [rows, columns], monitor)?;
        let by_name = names.iter().map(|name| name.index()).zip(0u32..);
        let by_name = Rows::new(program.names.origins.len(), by_name);
        let is_wanted = |_, name: Name| !by_name.row(name.index()).is_empty();
        let query = Query::new(&program, Settings { keeps_graph, ..self.options.settings });
        let mut findings = self.inquire_by(&query, &subjects, &is_wanted, monitor)?;
        let more = read(&query, &mut findings)?;
        let Findings { forest, trees, open, .. } = findings;

        let is_empty: Vec<bool> = trees.iter().map(|&tree| forest.is_empty(tree)).collect();
        let live = (0..rows.len()).filter(|&row| !is_empty[row]);
        let trees: Vec<Tree> =
            trees.iter().map(|&tree| forest.witnesses.equals.first(tree)).collect();
        let (mut is_row, mut cells) = (vec![false; forest.tree_count()], Vec::new());
        live.clone().for_each(|row| is_row[trees[row].index()] = true);
        for (&name, column) in names.iter().zip(0u32..) {
            let add = |tree: Tree| cells.extend(is_row[tree.index()].then_some((tree, column)));
            match name {
                Name::TOP => (0..is_row.len() as u32).map(Tree).for_each(add),
                _ => forest.for_each_first_root(name, add),
            }
            if column % 256 == 0 {
                monitor.limits.check()?;
                monitor.limits.check_memory(size_of_val(&*cells) * 2)?;
            }
        }
        let columns_of = |names: Vec<Name>| {
            names.iter().flat_map(|name| by_name.row(name.index())).copied().collect()
        };
        let open = match program.skipped {
            0 => open.into_iter().map(|(row, open)| (row, open.possible.map(columns_of))).collect(),
            _ => live.map(|row| (row, None)).collect(),
        };
        let table = Table {
            is_consistent: !forest.is_empty(Tree::TOP),
            found: Rows::new(
                is_row.len(),
                cells.iter().map(|&(tree, column)| (tree.index(), column)),
            ),
            trees,
            is_empty,
            open,
        };
        Ok((table, more))
    }
}
