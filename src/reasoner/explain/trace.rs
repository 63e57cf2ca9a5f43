//! Traces a conclusion back through the facts that the engine derived.
//!
//! The engine tells what holds at a role path, but not why. So we go back from the conclusion,
//! along every inference whose premises the engine has, and a fact is *grounded* once all premises
//! of one of its inferences are. That rules out circles. Shorter paths come first, and nothing is
//! traced for the sake of a fact that is already grounded.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::evidence::{Evidence, Trees};
use crate::control::Limits;
use crate::tbox::{Gci, Translator};
use crate::{Axiom, Class, Kind, Ontology, Result, Role, Term};

const THING: Term = Class::THING.0;
const NOTHING: Term = Class::NOTHING.0;

/// A trace gives up at a longer role path than this.
const LONGEST_PATH: usize = 1024;

/// The parts of an FL⊥ concept, or `None` for a class or a stand-in.
pub(super) fn parts(ontology: &Ontology, term: Term) -> Option<&[Term]> {
    match term.as_class().is_none().then(|| ontology.entry(term))? {
        entry if entry.kind == Kind::ObjectIntersectionOf => Some(entry.operands()),
        entry if entry.kind == Kind::ObjectAllValuesFrom => Some(&entry.operands()[1..]),
        _ => None,
    }
}

/// A way in which an element is told to be in a concept.
#[derive(Clone, Copy)]
enum Source {
    /// It is in the left side of a GCI.
    Gci(Axiom, Gci),
    /// It is told to be in this conjunction, or its parent in this value restriction.
    PartOf(Term),
}

/// The GCIs that can have fired, by what they tell.
pub(super) struct Sources {
    by_term: FxHashMap<Term, SmallVec<[Source; 1]>>,
    /// The axioms of these GCIs. The conclusion follows from them.
    pub axioms: Vec<Axiom>,
}

impl Sources {
    pub fn new(
        ontology: &Ontology,
        axioms: impl Iterator<Item = Axiom>,
        sub: Term,
        evidence: &Evidence<'_>,
        limits: Limits<'_>,
    ) -> Result<Self> {
        let mut this = Self { by_term: FxHashMap::default(), axioms: Vec::new() };
        let (mut translator, mut told) = (Translator::new(ontology), vec![sub]);
        let may_hold = |(role, part): (Option<Term>, Term)| {
            role.is_some()
                || part == THING
                || parts(ontology, part).is_some()
                || evidence.has(None, part)
        };
        for (done, axiom) in axioms.enumerate() {
            if done.is_multiple_of(4096) {
                limits.check()?;
            }
            translator.translate(axiom);
            translator
                .gcis
                .retain(|gci| gci.sub.iter().all(|&c| ontology.conjuncts(c).all(may_hold)));
            this.axioms.extend(translator.gcis.first().map(|_| axiom));
            for gci in translator.gcis.drain(..) {
                this.by_term.entry(gci.sup).or_default().push(Source::Gci(axiom, gci));
                told.push(gci.sup);
            }
        }
        let mut seen = FxHashSet::default();
        while let Some(whole) = told.pop() {
            for &part in parts(ontology, whole).filter(|_| seen.insert(whole)).unwrap_or_default() {
                this.by_term.entry(part).or_default().push(Source::PartOf(whole));
                told.push(part);
            }
        }
        Ok(this)
    }
}

/// A role path.
struct Place {
    parent: Option<(usize, Role)>,
    length: usize,
    trees: Trees,
}

/// That every element at `place` is in `term`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Statement {
    place: usize,
    term: Term,
    /// Whether it may be put together from its parts. If not, it has to be told.
    composed: bool,
}

struct Fact {
    statement: Statement,
    /// `None` until the fact has been traced.
    inferences: Option<std::ops::Range<usize>>,
    grounded_by: Option<usize>,
    /// The inferences that wait for this fact.
    waiting: SmallVec<[u32; 4]>,
    /// The last sweep that came by.
    sweep: u32,
}

struct Inference {
    conclusion: usize,
    premises: SmallVec<[u32; 4]>,
    missing: usize,
    gci: Option<(Axiom, Gci)>,
}

/// A GCI, applied to the elements at a role path.
pub(super) struct Application {
    pub axiom: Axiom,
    pub gci: Gci,
    pub path: Vec<Role>,
    /// The earlier applications that put those elements in its left side.
    pub support: Vec<usize>,
}

pub(super) struct Derivation {
    pub applications: Vec<Application>,
    /// The applications that give the conclusion.
    pub support: Vec<usize>,
}

pub(super) struct Tracer<'a> {
    ontology: &'a Ontology,
    evidence: &'a Evidence<'a>,
    sources: &'a Sources,
    sub: Term,
    /// Whether a name must have been derived at its own path. If not, anywhere will do, and ⊥ need
    /// not have been derived at all.
    is_strict: bool,
    places: Vec<Place>,
    children: FxHashMap<(usize, Term), usize>,
    facts: Vec<Fact>,
    numbers: FxHashMap<Statement, usize>,
    inferences: Vec<Inference>,
}

impl<'a> Tracer<'a> {
    /// A derivation of `sub ⊑ sup`, or `None` if it is too large.
    pub fn trace(
        ontology: &'a Ontology,
        evidence: &'a Evidence<'a>,
        sources: &'a Sources,
        (sub, sup): (Term, Term),
        most_facts: usize,
        limits: Limits<'_>,
    ) -> Result<Option<Derivation>> {
        // A blocker can be given a name that another tree derived, and then its path has a gap.
        for is_strict in [true, false] {
            let mut this = Self {
                ontology,
                evidence,
                sources,
                sub,
                is_strict,
                places: vec![Place { parent: None, length: 0, trees: evidence.root() }],
                children: FxHashMap::default(),
                facts: Vec::new(),
                numbers: FxHashMap::default(),
                inferences: Vec::new(),
            };
            let goals = [sup, NOTHING].map(|term| this.fact(this.holds(0, term)));
            if let Some(goal) = this.search(goals, most_facts, limits)? {
                return Ok(this.derivation(goal));
            }
        }
        Ok(None)
    }

    /// Traces one more role deep in each round, until one of `goals` is grounded.
    fn search(
        &mut self,
        goals: [usize; 2],
        most_facts: usize,
        limits: Limits<'_>,
    ) -> Result<Option<usize>> {
        let (mut sweep, mut next_sweep) = (0, 0);
        let mut deeper = Vec::new();
        for length in 0..=LONGEST_PATH {
            // A new sweep from the goals drops what is no longer needed. It must not dominate.
            if self.facts.len() >= next_sweep {
                (sweep, next_sweep, deeper) = (sweep + 1, self.facts.len() * 9 / 8, goals.to_vec());
            }
            let mut queue = VecDeque::from(std::mem::take(&mut deeper));
            while let Some(number) = queue.pop_front() {
                let fact = &mut self.facts[number];
                if fact.grounded_by.is_some() || fact.sweep == sweep {
                    continue;
                } else if self.places[fact.statement.place].length > length {
                    deeper.push(number);
                    continue;
                }
                fact.sweep = sweep;
                let inferences = fact.inferences.clone().unwrap_or_else(|| self.expand(number));
                if let Some(&goal) = goals.iter().find(|&&g| self.facts[g].grounded_by.is_some()) {
                    return Ok(Some(goal));
                } else if self.facts.len() > most_facts {
                    return Ok(None);
                } else if number.is_multiple_of(256) {
                    limits.check()?;
                    limits.check_memory(self.evidence.bytes() + self.facts.len() * 200)?;
                }
                if self.facts[number].grounded_by.is_none() {
                    let premises = self.inferences[inferences].iter().flat_map(|i| &i.premises);
                    queue.extend(premises.map(|&premise| premise as usize));
                }
            }
            if deeper.is_empty() {
                break;
            }
        }
        Ok(None)
    }

    fn holds(&self, place: usize, term: Term) -> Statement {
        Statement { place, term, composed: parts(self.ontology, term).is_some() }
    }

    fn child(&mut self, parent: usize, role: Term) -> usize {
        *self.children.entry((parent, role)).or_insert_with(|| {
            let Place { length, trees, .. } = &self.places[parent];
            let (length, trees) = (length + 1, self.evidence.child(trees, role));
            self.places.push(Place { parent: Some((parent, Role(role))), length, trees });
            self.places.len() - 1
        })
    }

    fn fact(&mut self, statement: Statement) -> usize {
        *self.numbers.entry(statement).or_insert_with(|| {
            let waiting = SmallVec::new();
            self.facts.push(Fact {
                statement,
                inferences: None,
                grounded_by: None,
                waiting,
                sweep: 0,
            });
            self.facts.len() - 1
        })
    }

    /// False if the engine lacks a name that `statement` needs at its own place.
    fn is_plausible(&self, Statement { place, term, composed }: Statement) -> bool {
        let trees = self.is_strict.then_some(&self.places[place].trees);
        let is_granted = |term| term == THING || (term == NOTHING && !self.is_strict);
        let has = |term| {
            is_granted(term)
                || parts(self.ontology, term).is_some()
                || self.evidence.has(trees, term)
        };
        match composed {
            true => self.ontology.conjuncts(term).all(|(role, part)| role.is_some() || has(part)),
            false => has(term),
        }
    }

    /// Adds the inferences that conclude this fact, and returns their numbers.
    fn expand(&mut self, fact: usize) -> std::ops::Range<usize> {
        let (first, ontology, sources) = (self.inferences.len(), self.ontology, self.sources);
        let Statement { place, term, composed } = self.facts[fact].statement;
        let told = |place, term| Statement { place, term, composed: false };
        if term == THING || (place == 0 && term == self.sub) {
            self.infer(fact, &[], None);
        } else if composed {
            self.infer(fact, &[told(place, term)], None);
            if let (Kind::ObjectAllValuesFrom, &[role, filler]) =
                (ontology.kind(term), ontology.operands(term))
            {
                let child = self.child(place, role);
                self.infer(fact, &[self.holds(child, filler)], None);
                self.infer(fact, &[told(child, NOTHING)], None);
                // The engine takes this step without making the child.
                let childless = ontology.all(Role(role), Class::NOTHING).0;
                self.infer(fact, &[told(place, childless)], None);
            } else {
                let conjuncts = ontology.operands(term).iter().map(|&part| self.holds(place, part));
                self.infer(fact, &conjuncts.collect::<Vec<_>>(), None);
            }
        } else {
            for &source in sources.by_term.get(&term).into_iter().flatten() {
                match (source, self.places[place].parent) {
                    (Source::Gci(axiom, gci), _) => {
                        let premises = gci.sub.map(|side| self.holds(place, side));
                        let count = if gci.sub[1] == THING { 1 } else { 2 };
                        self.infer(fact, &premises[..count], Some((axiom, gci)));
                    }
                    (Source::PartOf(whole), _)
                        if ontology.kind(whole) == Kind::ObjectIntersectionOf =>
                    {
                        self.infer(fact, &[told(place, whole)], None);
                    }
                    (Source::PartOf(whole), Some((parent, role)))
                        if ontology.operands(whole)[0] == role.0 =>
                    {
                        self.infer(fact, &[told(parent, whole)], None);
                    }
                    (Source::PartOf(_), _) => {}
                }
            }
        }
        self.facts[fact].inferences.insert(first..self.inferences.len()).clone()
    }

    fn infer(&mut self, conclusion: usize, premises: &[Statement], gci: Option<(Axiom, Gci)>) {
        let is_needed = self.facts[conclusion].grounded_by.is_none();
        if !is_needed || !premises.iter().all(|&premise| self.is_plausible(premise)) {
            return;
        }
        let number = self.inferences.len();
        let mut inference = Inference { conclusion, premises: SmallVec::new(), missing: 0, gci };
        for &statement in premises {
            let premise = self.fact(statement);
            inference.premises.push(premise as u32);
            if self.facts[premise].grounded_by.is_none() {
                self.facts[premise].waiting.push(number as u32);
                inference.missing += 1;
            }
        }
        let is_ready = inference.missing == 0;
        self.inferences.push(inference);
        if is_ready {
            self.ground(number);
        }
    }

    fn ground(&mut self, inference: usize) {
        let mut ready = VecDeque::from([inference]);
        while let Some(inference) = ready.pop_front() {
            let fact = &mut self.facts[self.inferences[inference].conclusion];
            fact.grounded_by.get_or_insert(inference);
            for waiter in std::mem::take(&mut fact.waiting) {
                self.inferences[waiter as usize].missing -= 1;
                if self.inferences[waiter as usize].missing == 0 {
                    ready.push_back(waiter as usize);
                }
            }
        }
    }

    /// The GCIs below a grounded fact, premises first. Taking concepts apart and putting them
    /// together is left to the reader.
    fn derivation(&self, goal: usize) -> Option<Derivation> {
        let mut applications = Vec::new();
        let mut supports: FxHashMap<usize, Vec<usize>> = FxHashMap::default();
        let mut stack = vec![(goal, false)];
        while let Some((fact, is_ready)) = stack.pop() {
            let Inference { premises, gci, .. } = &self.inferences[self.facts[fact].grounded_by?];
            let premises = premises.iter().map(|&premise| premise as usize);
            if supports.contains_key(&fact) {
                continue;
            } else if !is_ready {
                stack.push((fact, true));
                stack.extend(premises.rev().map(|premise| (premise, false)));
                continue;
            }
            let mut support: Vec<usize> = premises.flat_map(|p| &supports[&p]).copied().collect();
            support.sort_unstable();
            support.dedup();
            if let &Some((axiom, gci)) = gci {
                let up = |&(place, _): &(usize, Role)| self.places[place].parent;
                let last = self.places[self.facts[fact].statement.place].parent;
                let mut path: Vec<Role> =
                    std::iter::successors(last, up).map(|step| step.1).collect();
                path.reverse();
                let support = std::mem::replace(&mut support, vec![applications.len()]);
                applications.push(Application { axiom, gci, path, support });
            }
            supports.insert(fact, support);
        }
        Some(Derivation { applications, support: supports.remove(&goal)? })
    }
}
