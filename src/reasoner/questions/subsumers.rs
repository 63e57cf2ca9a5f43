//! The classes above one concept.

use crate::control::Monitor;
use crate::engine::{Program, Query, Tree};
use crate::reasoner::Reasoner;
use crate::reasoner::classify::labels::{Labels, Wanted};
use crate::tbox::Name;
use crate::{Class, Concept, Control, Result, Term};

impl Reasoner {
    /// The classes that subsume `concept`, in the order of their ids.
    ///
    /// They include ⊤, and the concept itself if it is a class. For an unsatisfiable concept they
    /// are ⊤, ⊥ and the whole signature. There may be more than were found:
    /// [`is_complete_for`](Self::is_complete_for) tells. This needs no classification.
    pub fn subsumers(&self, concept: impl Into<Concept>, control: &Control) -> Result<Vec<Class>> {
        let monitor = Self::begin(control)?;
        self.all_subsumers(self.ontology.to_concept(concept.into().0)?, &monitor)
    }

    /// The most specific classes that subsume `concept` without being equivalent to it, in the
    /// order of their ids. Only for an unsatisfiable concept does this classify the ontology.
    pub fn direct_subsumers(
        &self,
        concept: impl Into<Concept>,
        control: &Control,
    ) -> Result<Vec<Class>> {
        let monitor = Self::begin(control)?;
        let concept = self.ontology.to_concept(concept.into().0)?;
        let mut above = self.all_subsumers(concept, &monitor)?;
        if above.contains(&Class::NOTHING) {
            let taxonomy = &self.classified(&monitor)?.taxonomy;
            return Ok(taxonomy.members(taxonomy.parents(taxonomy.bottom())));
        }
        let mut equivalent = self.are_below(&above, concept, &monitor)?.into_iter();
        above.retain(|_| equivalent.next() == Some(false));

        let program = self.main_program(&monitor)?;
        let is_named = |class: &Class| {
            *class != Class::THING && (!self.is_owl() || self.ontology.mentions(*class))
        };
        let named = above.iter().copied().filter(is_named).collect();
        let (generation, _) = self.generation(program, named, false, &monitor)?;
        let tree = |class| {
            generation
                .classes
                .binary_search(&class)
                .map_or(Tree::TOP, |place| Tree(place as u32 + 1))
        };
        // A class that no axiom mentions has no tree, but is below whatever is equivalent to ⊤.
        let is_top = |class| generation.subsumes(program, Tree::TOP, class);
        let (all_are_top, mut direct) = (above.iter().copied().all(is_top), Vec::new());
        for &sup in &above {
            monitor.limits.check()?;
            let is_strict =
                |sub: Class| sub != sup && !generation.subsumes(program, tree(sup), sub);
            let mut is_direct = all_are_top || !is_top(sup);
            let name = program.names.left_name(sup.0).into_iter();
            for roots in name.flat_map(|name| generation.forest.roots_with(name)) {
                roots.for_each_in(Tree(1)..Tree(generation.classes.len() as u32 + 1), |sub| {
                    is_direct = is_direct && !is_strict(generation.classes[sub.index() - 1]);
                });
            }
            direct.extend(is_direct.then_some(sup));
        }
        Ok(direct)
    }

    /// Whether it is certain that `concept` has no subsumers but those that are found.
    ///
    /// For a class this is the test that [`split`](Self::split) makes.
    pub fn is_complete_for(&self, concept: impl Into<Concept>, control: &Control) -> Result<bool> {
        let monitor = Self::begin(control)?;
        self.has_all_subsumers(self.ontology.to_concept(concept.into().0)?, &monitor)
    }

    /// The classes at the root of the model of `term`, or just ⊥.
    pub(crate) fn root_label(
        &self,
        program: &Program,
        term: Term,
        monitor: &Monitor<'_>,
    ) -> Result<Vec<Class>> {
        let mut query = Query::new(program, self.options.settings);
        let name = query.assume(&self.ontology, term);
        self.with_forest(&query, 1, |forest| {
            let tree = forest.plant(&[name]);
            forest.solve(&query, &mut Labels::new(Wanted::Classes, vec![tree]), monitor)?;
            if forest.is_empty(tree) {
                return Ok(vec![Class::NOTHING]);
            }
            let names: Vec<Name> =
                Wanted::Classes.read(&query, forest.root_sets(), &[tree]).concat();
            Ok(names.into_iter().filter_map(|name| query.class_of(name)).collect())
        })
    }
}
