//! A TBox compiled into flat indexes, from each name to the rules in which it is a premise.

pub(super) mod query;
mod ranking;
mod traffic;

use std::ops::Range;
use std::sync::OnceLock;

use crate::control::Monitor;
use crate::table::Rows;
use crate::tbox::{Arrow, Letter, Name, Normalizer, Origin, Rules, Translator};
use crate::{Axiom, Class, Ontology, Result, Stage};
use ranking::rank;
use traffic::Traffic;

/// Names are numbered by [`rank`]. Those that edits add come last.
#[derive(Debug, Clone)]
pub(crate) struct Program {
    pub names: Normalizer,
    /// `A ⊑ B`, by A.
    pub(crate) subs: Rows<Name>,
    /// `A ⊓ B ⊑ C`, as (B, C) by A and as (A, C) by B.
    pub(crate) ands: Rows<(Name, Name)>,
    /// `A ⊑ ∀r.B`, by A, unless A is ⊤.
    pub(crate) pushes: Rows<(Letter, Name)>,
    /// `⊤ ⊑ ∀r.B`, by r. A range joins the seed of a child but never creates one.
    pub(crate) ranges: Rows<Name>,
    /// `∀r.A ⊑ B`, by A.
    pub(crate) lifts: Rows<(Letter, Name)>,
    /// `A ⊑ ∀ρ.B` in OWL 2, by A, unless A is ⊤. Such a program has no `pushes` or `ranges`.
    pub(crate) alls: Rows<(Arrow, Name)>,
    pub(crate) traffic: Traffic,
    /// The names of the form `∀r.⊥`, unless an edit made them.
    pub(crate) childless: Range<Name>,
    /// The lifted names that hold for ⊤, once a forest has found them all.
    pub(crate) universal: OnceLock<Vec<Name>>,
    /// The number of axioms that were not kept whole.
    pub skipped: usize,
    compiled_bytes: usize,
}

impl Program {
    const AXIOMS_PER_CHECK: usize = 1 << 10;

    /// Compiles any set of axioms. Each of `classes` gets a name even if no GCI mentions it.
    pub fn compile(
        ontology: &Ontology,
        axioms: impl Iterator<Item = Axiom>,
        classes: impl Iterator<Item = Class>,
        monitor: &Monitor<'_>,
    ) -> Result<Self> {
        let mut translator = Translator::new(ontology);
        let mut skipped = 0;
        for (done, axiom) in axioms.enumerate() {
            if done % Self::AXIOMS_PER_CHECK == 0 {
                monitor.report(Stage::Normalizing, done, ontology.axiom_count())?;
            }
            skipped += usize::from(!translator.translate(axiom));
        }
        let has_clashes = translator.gcis.iter().any(|gci| gci.sup == Class::NOTHING.0);
        let mut names = Normalizer::new(ontology, has_clashes);
        classes.for_each(|class| _ = names.declare(class));
        for &(class, definition) in &translator.definitions {
            names.split(class, definition);
        }
        let mut rules = Rules::default();
        for gcis in translator.gcis.chunks(Self::AXIOMS_PER_CHECK) {
            gcis.iter().for_each(|&gci| names.gci(ontology, gci, &mut rules));
            monitor.limits.check()?;
            monitor
                .limits
                .check_memory(names.origins.len() * 20 + size_of_val(&*translator.gcis) * 2)?;
        }
        Self::finish(names, rules, skipped, monitor)
    }

    /// As [`compile`](Self::compile), for all of OWL 2.
    pub fn compile_owl(
        ontology: &Ontology,
        axioms: impl Iterator<Item = Axiom> + Clone,
        classes: impl Iterator<Item = Class>,
        monitor: &Monitor<'_>,
    ) -> Result<Self> {
        let mut names = Normalizer::for_owl(ontology, axioms.clone(), monitor.limits)?;
        classes.for_each(|class| _ = names.declare(class));
        let (mut translator, mut rules) = (Translator::whole(ontology), Rules::default());
        for (done, axiom) in axioms.enumerate() {
            if done % Self::AXIOMS_PER_CHECK == 0 {
                monitor.report(Stage::Normalizing, done, ontology.axiom_count())?;
                monitor.limits.check_memory(names.bytes() * 2)?;
            }
            names.axiom(&mut translator, axiom, Some(axiom), &mut rules);
        }
        names.finish(ontology, monitor.limits)?;
        rules.append(std::mem::take(&mut names.defining));
        names.add_echoes(&mut rules, monitor.limits)?;
        Self::finish(names, rules, 0, monitor)
    }

    fn finish(
        mut names: Normalizer,
        mut rules: Rules,
        skipped: usize,
        monitor: &Monitor<'_>,
    ) -> Result<Self> {
        rules.append(std::mem::take(&mut names.defining));
        let ranks = rank(&names, &rules.subs);
        monitor.limits.check()?;
        rules.rename(&ranks);
        names.rename(ranks);
        monitor.limits.check()?;
        let program = Self::index(names, &rules, skipped);
        monitor.limits.check_memory(program.bytes())?;
        Ok(program)
    }

    fn index(names: Normalizer, rules: &Rules, skipped: usize) -> Self {
        let count = names.origins.len();
        let by_first = rules.ands.iter().map(|&(a, b, c)| (a.index(), (b, c)));
        let by_second = rules.ands.iter().map(|&(a, b, c)| (b.index(), (a, c)));
        let pushes = rules.pushes.iter().filter(|push| push.0 != Name::TOP);
        let ranges = rules.pushes.iter().filter(|push| push.0 == Name::TOP);
        let alls = rules.alls.iter().filter(|rule| rule.0 != Name::TOP);
        let mut traffic = Traffic::default();
        if names.is_owl {
            rules.alls.iter().for_each(|&(a, arrow, b)| traffic.add(a, arrow, b));
            traffic.quieten(&names);
            traffic.update(&names);
        }
        let keys = |is_used: bool| if is_used { count } else { 0 };
        let mut program = Self {
            alls: Rows::new(keys(names.is_owl), alls.map(|&(a, arrow, b)| (a.index(), (arrow, b)))),
            traffic,
            subs: Rows::new(count, rules.subs.iter().map(|&(a, b)| (a.index(), b))),
            ands: Rows::new(count, by_first.chain(by_second)),
            pushes: Rows::new(keys(!names.is_owl), pushes.map(|&(a, r, b)| (a.index(), (r, b)))),
            ranges: Rows::new(names.roles.len(), ranges.map(|&(_, r, b)| (r.index(), b))),
            lifts: Rows::new(
                keys(!rules.lifts.is_empty()),
                rules.lifts.iter().map(|&(r, a, b)| (a.index(), (r, b))),
            ),
            childless: Name(2)..Name(2 + names.childless.iter().flatten().count() as u32),
            universal: OnceLock::new(),
            names,
            skipped,
            compiled_bytes: 0,
        };
        program.compiled_bytes = program.bytes();
        program
    }

    /// Adds an axiom, or removes one that was compiled or added.
    pub fn edit(&mut self, ontology: &Ontology, axiom: Axiom, add: bool) {
        let mut translator = Translator::new(ontology);
        let skipped = usize::from(!translator.translate(axiom));
        self.skipped = if add { self.skipped + skipped } else { self.skipped - skipped };
        let mut rules = Rules::default();
        self.names.resume();
        translator.gcis.iter().for_each(|&gci| self.names.gci(ontology, gci, &mut rules));
        let defining = std::mem::take(&mut self.names.defining);
        self.patch(rules, add);
        self.patch(defining, true);
        self.universal.take();
    }

    /// Lets `task` name more concepts or read more axioms in a program for OWL 2.
    pub fn extend<T>(
        &mut self,
        ontology: &Ontology,
        monitor: &Monitor<'_>,
        task: impl FnOnce(&mut Normalizer, &mut Rules) -> T,
    ) -> Result<T> {
        let mut rules = Rules::default();
        self.names.resume();
        self.names.meanings.roles.heed(monitor.limits);
        let outcome = task(&mut self.names, &mut rules);
        self.names.finish(ontology, monitor.limits)?;
        rules.append(std::mem::take(&mut self.names.defining));
        for (a, arrow, b) in std::mem::take(&mut rules.alls) {
            self.traffic.add(a, arrow, b);
            if a != Name::TOP {
                self.alls.insert(a.index(), (arrow, b));
            }
        }
        self.patch(rules, true);
        self.traffic.update(&self.names);
        Ok(outcome)
    }

    /// As [`edit`](Self::edit) in OWL 2, for an axiom all of whose own rules can be taken out.
    pub fn edit_owl(
        &mut self,
        ontology: &Ontology,
        axiom: Axiom,
        add: bool,
        monitor: &Monitor<'_>,
    ) -> Result<()> {
        let mut own = Rules::default();
        let read = |names: &mut Normalizer, _: &mut _| {
            names.axiom(&mut Translator::whole(ontology), axiom, Some(axiom), &mut own)
        };
        self.extend(ontology, monitor, read)?;
        self.patch(own, add);
        Ok(())
    }

    /// Makes sure that `class` has a name.
    pub fn declare(&mut self, class: Class) {
        self.names.declare(class);
    }

    fn patch(&mut self, rules: Rules, add: bool) {
        fn apply<T: Copy + Eq>(rows: &mut Rows<T>, key: usize, item: T, add: bool) {
            if add { rows.insert(key, item) } else { rows.remove(key, item) }
        }
        for (a, b) in rules.subs {
            apply(&mut self.subs, a.index(), b, add);
        }
        for (a, b, c) in rules.ands {
            apply(&mut self.ands, a.index(), (b, c), add);
            apply(&mut self.ands, b.index(), (a, c), add);
        }
        for (a, r, b) in rules.pushes {
            match a {
                Name::TOP => apply(&mut self.ranges, r.index(), b, add),
                _ => apply(&mut self.pushes, a.index(), (r, b), add),
            }
        }
        for (r, a, b) in rules.lifts {
            apply(&mut self.lifts, a.index(), (r, b), add);
        }
    }

    /// Whether edits have left so many gaps that it is time to compile again.
    pub fn is_worn(&self) -> bool {
        self.bytes() > self.compiled_bytes * 2 + (1 << 16)
    }

    /// Whether a value restriction on the left uses this role. No other child can affect its parent.
    #[inline]
    pub fn is_read(&self, letter: Letter) -> bool {
        self.names.childless.get(letter.index()).is_some_and(Option::is_some)
    }

    /// Whether this program, an extension of `other`, has only named more concepts.
    pub fn asserts_as_much_as(&self, other: Option<&Self>) -> bool {
        other.is_some_and(|other| other.names.axiom_count == self.names.axiom_count)
    }

    /// Whether any left-hand side has a value restriction.
    pub fn has_reads(&self) -> bool {
        self.names.childless.iter().any(Option::is_some)
    }

    pub fn class_of(&self, name: Name) -> Option<Class> {
        match self.names.origins.get(name.index()) {
            Some(&Origin::Class(class)) => Some(class),
            _ => None,
        }
    }

    /// The classes that have a name, subclasses first, without ⊤ and ⊥.
    pub fn ranked_classes(&self) -> impl Iterator<Item = Class> + '_ {
        (2..self.names.origins.len() as u32).filter_map(|name| self.class_of(Name(name)))
    }

    pub fn bytes(&self) -> usize {
        let rows = self.subs.bytes() + self.ands.bytes() + self.pushes.bytes() + self.lifts.bytes();
        rows + self.ranges.bytes() + self.alls.bytes() + self.traffic.bytes() + self.names.bytes()
    }
}
