//! A TBox compiled into flat indexes, from each name to the rules in which it is a premise.

use std::sync::OnceLock;

use super::rows::Rows;
use crate::control::Monitor;
use crate::tbox::{Letter, Name, Normalizer, Origin, Rule, Translator};
use crate::{Axiom, Class, Ontology, Result, Stage};

#[derive(Debug, Clone)]
pub(crate) struct Program {
    pub names: Normalizer,
    /// `A ⊑ B`, by A.
    pub(super) subs: Rows<Name>,
    /// `A ⊓ B ⊑ C`, as (B, C) by A and as (A, C) by B.
    pub(super) ands: Rows<(Name, Name)>,
    /// `A ⊑ ∀r.B`, by A, unless A is ⊤.
    pub(super) pushes: Rows<(Letter, Name)>,
    /// `⊤ ⊑ ∀r.B`, by r. A range joins the seed of a child but never creates one.
    pub(super) ranges: Rows<Name>,
    /// `∀r.A ⊑ B`, by A.
    pub(super) lifts: Rows<(Letter, Name)>,
    /// The names, subclasses first, and the place of each in that order.
    pub(super) order: Vec<Name>,
    pub(super) ranks: Vec<u32>,
    /// The lifted names that hold for ⊤, once a forest has found them all.
    pub(super) universal: OnceLock<Vec<Name>>,
    /// The number of axioms that were not kept whole.
    pub skipped: usize,
    compiled_bytes: usize,
}

impl Program {
    const AXIOMS_PER_CHECK: usize = 1 << 14;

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
        let mut names = Normalizer::new(ontology);
        classes.for_each(|class| _ = names.declare(class));
        for &(class, definition) in &translator.definitions {
            names.split(class, definition);
        }
        let mut rules = Vec::with_capacity(translator.gcis.len() * 2);
        for gcis in translator.gcis.chunks(Self::AXIOMS_PER_CHECK) {
            gcis.iter().for_each(|&gci| names.gci(ontology, gci, &mut rules));
            monitor.limits.check()?;
            monitor.limits.check_memory(size_of_val(&*rules) + size_of_val(&*translator.gcis))?;
        }
        rules.extend(std::mem::take(&mut names.defining));
        let program = Self::index(names, &rules, skipped);
        monitor.limits.check_memory(program.bytes())?;
        Ok(program)
    }

    fn index(names: Normalizer, rules: &[Rule], skipped: usize) -> Self {
        macro_rules! entries {
            ($($rule:pat $(if $guard:expr)? => $entry:expr),*) => {
                rules.iter().filter_map(|rule| match *rule {
                    $($rule $(if $guard)? => Some($entry),)*
                    _ => None,
                })
            };
        }
        let count = names.origins.len();
        let by_first = entries!(Rule::And(a, b, c) => (a.index(), (b, c)));
        let by_second = entries!(Rule::And(a, b, c) => (b.index(), (a, c)));
        let below = Rows::new(count, entries!(Rule::Sub(a, b) => (b.index(), a)));
        let mut program = Self {
            subs: Rows::new(count, entries!(Rule::Sub(a, b) => (a.index(), b))),
            ands: Rows::new(count, by_first.chain(by_second)),
            pushes: Rows::new(
                count,
                entries!(Rule::Push(a, r, b) if a != Name::TOP => (a.index(), (r, b))),
            ),
            ranges: Rows::new(
                names.roles.len(),
                entries!(Rule::Push(Name::TOP, r, b) => (r.index(), b)),
            ),
            lifts: Rows::new(count, entries!(Rule::Lift(r, a, b) => (a.index(), (r, b)))),
            order: Vec::with_capacity(count),
            ranks: vec![u32::MAX; count],
            universal: OnceLock::new(),
            names,
            skipped,
            compiled_bytes: 0,
        };
        program.rank_names(&below);
        program.compiled_bytes = program.bytes();
        program
    }

    /// Ranks the names in post-order from the top of the told hierarchy, so that the subclasses of
    /// a name lie close together before it. The names that feed definitions come first of all.
    fn rank_names(&mut self, below: &Rows<Name>) {
        let names = (0..self.ranks.len() as u32).map(Name);
        let origin = |name: &Name| self.names.origins[name.index()];
        let lifted = names.clone().filter(|name| matches!(origin(name), Origin::Lifted(_)));
        let joined = names.clone().filter(|name| origin(name) == Origin::Joined);
        for name in self.names.childless.iter().flatten().copied().chain(lifted).chain(joined) {
            if self.ranks[name.index()] == u32::MAX {
                self.ranks[name.index()] = self.order.len() as u32;
                self.order.push(name);
            }
        }
        let tops = names.clone().filter(|name| self.subs.row(name.index()).is_empty());
        let mut stack = Vec::new();
        for top in tops.chain(names) {
            let mut next = Some(top);
            loop {
                if let Some(name) = next.filter(|name| self.ranks[name.index()] == u32::MAX) {
                    self.ranks[name.index()] = 0;
                    stack.push((name, below.row(name.index()).iter()));
                }
                let Some((name, rest)) = stack.last_mut() else { break };
                next = rest.next().copied();
                if next.is_none() {
                    self.ranks[name.index()] = self.order.len() as u32;
                    self.order.push(*name);
                    stack.pop();
                }
            }
        }
    }

    /// Adds an axiom, or removes one that was compiled or added.
    pub fn edit(&mut self, ontology: &Ontology, axiom: Axiom, add: bool) {
        let mut translator = Translator::new(ontology);
        let skipped = usize::from(!translator.translate(axiom));
        self.skipped = if add { self.skipped + skipped } else { self.skipped - skipped };
        let mut rules = Vec::new();
        translator.gcis.iter().for_each(|&gci| self.names.gci(ontology, gci, &mut rules));
        rules.into_iter().for_each(|rule| self.patch(rule, add));
        std::mem::take(&mut self.names.defining)
            .into_iter()
            .for_each(|rule| self.patch(rule, true));
        self.rank_new_names();
        self.universal.take();
    }

    /// Makes sure that `class` has a name.
    pub fn declare(&mut self, class: Class) {
        self.names.declare(class);
        self.rank_new_names();
    }

    fn rank_new_names(&mut self) {
        let new = self.order.len() as u32..self.names.origins.len() as u32;
        self.order.extend(new.clone().map(Name));
        self.ranks.extend(new);
    }

    fn patch(&mut self, rule: Rule, add: bool) {
        fn apply<T: Copy + Eq>(rows: &mut Rows<T>, key: usize, item: T, add: bool) {
            if add { rows.insert(key, item) } else { rows.remove(key, item) }
        }
        match rule {
            Rule::Sub(a, b) => apply(&mut self.subs, a.index(), b, add),
            Rule::And(a, b, c) => {
                apply(&mut self.ands, a.index(), (b, c), add);
                apply(&mut self.ands, b.index(), (a, c), add);
            }
            Rule::Push(Name::TOP, r, b) => apply(&mut self.ranges, r.index(), b, add),
            Rule::Push(a, r, b) => apply(&mut self.pushes, a.index(), (r, b), add),
            Rule::Lift(r, a, b) => apply(&mut self.lifts, a.index(), (r, b), add),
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

    pub fn class_of(&self, name: Name) -> Option<Class> {
        match self.names.origins.get(name.index()) {
            Some(&Origin::Class(class)) => Some(class),
            _ => None,
        }
    }

    /// The classes that have a name, subclasses first, without ⊤ and ⊥.
    pub fn ranked_classes(&self) -> impl Iterator<Item = Class> + '_ {
        self.order
            .iter()
            .filter(|&&name| name > Name::BOTTOM)
            .filter_map(|&name| self.class_of(name))
    }

    pub fn bytes(&self) -> usize {
        let rows = self.subs.bytes() + self.ands.bytes() + self.pushes.bytes() + self.lifts.bytes();
        rows + self.ranges.bytes() + self.order.len() * 36
    }
}
