//! Rewrites the shapes that the mapping to OWL lacks, and whose meaning is clear all the same.

use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{Form, Graph, Point, Triple};
use super::words::Word;

impl Graph {
    pub(super) fn mend_shapes(&mut self) {
        self.restore_triples();
        let is_link = |t: &Triple| match t.predicate.word() {
            Some(Word::SubClassOf) => self.is_unnamed(t.subject),
            Some(Word::EquivalentClass) => self.is_unnamed(t.subject) || self.is_unnamed(t.object),
            _ => false,
        };
        if self.triples().iter().any(is_link) {
            self.replace_equivalents();
            self.replace_middles();
        }
    }

    /// Whether a node is blank, and nothing says which expression it is.
    fn is_unnamed(&self, node: Point) -> bool {
        let defines = |word: Word| word.is_constructor() || word == Word::OnProperty;
        self.form(node) == Form::Blank
            && !self.about(node).iter().any(|t| t.predicate.word().is_some_and(defines))
            && !self.has_type(node, Word::Restriction)
    }

    /// Adds the plain triples that are meant by other forms.
    fn restore_triples(&mut self) {
        use Word::*;
        let (mut added, mut chains) = (Vec::new(), FxHashSet::default());
        let truth = self.literal(Form::Typed(Nil.into()), "true");
        for &Triple { subject: node, predicate, object, line } in self.triples() {
            match (predicate.word(), object.word()) {
                // An annotated axiom is meant to stand beside its triple, but some writers leave that out.
                (Some(Type), Some(Axiom)) => {
                    // The drafts of OWL 2 used the words of RDF.
                    let parts = [
                        (AnnotatedSource, Subject),
                        (AnnotatedProperty, Predicate),
                        (AnnotatedTarget, Object),
                    ];
                    if let [Some(subject), Some(predicate), Some(object)] =
                        parts.map(|(new, old)| self.one(node, new).or(self.one(node, old)))
                        && Self::keeps(predicate)
                        && !self.is_stated(subject, predicate, object)
                    {
                        added.push(Triple { subject, predicate, object, line });
                    }
                }
                (Some(Type), Some(SelfRestriction)) => {
                    added.push(Triple {
                        subject: node,
                        predicate: HasSelf.into(),
                        object: truth,
                        line,
                    });
                }
                // They also made a chain a blank subproperty.
                (Some(PropertyChain), _) if self.form(node) == Form::Blank => {
                    chains.insert(node);
                    let predicate = PropertyChainAxiom.into();
                    let supers = self.all(node, SubPropertyOf).iter();
                    added.extend(supers.map(|t| Triple {
                        subject: t.object,
                        predicate,
                        object,
                        line,
                    }));
                }
                (Some(PropertyChain), _) => {
                    added.push(Triple {
                        subject: node,
                        predicate: PropertyChainAxiom.into(),
                        object,
                        line,
                    });
                }
                _ => {}
            }
        }
        if !added.is_empty() {
            self.rewrite(added, |triple| {
                let is_replaced = triple.predicate == SubPropertyOf.into();
                (!is_replaced || !chains.contains(&triple.subject)).then_some(triple)
            });
        }
    }

    fn is_stated(&self, subject: Point, predicate: Point, object: Point) -> bool {
        // Literals are not shared, so go by their text among the first few.
        let about = self.about(subject);
        let from = &about[about.partition_point(|triple| triple.predicate < predicate)..];
        if !self.is_literal(object) {
            return from
                .binary_search_by_key(&(predicate, object), |t| (t.predicate, t.object))
                .is_ok();
        }
        from.iter().take(64).take_while(|triple| triple.predicate == predicate).any(|triple| {
            self.form(triple.object) == self.form(object)
                && self.text(triple.object) == self.text(object)
        })
    }

    /// An unnamed class that is equivalent to another is that other one.
    fn replace_equivalents(&mut self) {
        use Word::*;
        let is_logic = |triple: &Triple| {
            let word = triple.predicate.word();
            matches!(
                word,
                Some(SubClassOf | EquivalentClass | DisjointWith | DisjointUnionOf | HasKey)
            )
        };
        let mut mentions: FxHashMap<Point, usize> = FxHashMap::default();
        for triple in self.triples() {
            for node in
                [triple.object].into_iter().chain(is_logic(triple).then_some(triple.subject))
            {
                *mentions.entry(node).or_default() += 1;
            }
        }
        // One that is mentioned nowhere else is more likely the stump of an expression.
        let unnamed: FxHashSet<_> = mentions
            .into_iter()
            .filter(|&(node, count)| count > 1 && self.form(node) == Form::Blank)
            .filter_map(|(node, _)| self.is_unnamed(node).then_some(node))
            .collect();
        let mut same = Same::default();
        for triple in self.triples().iter().filter(|t| t.predicate == EquivalentClass.into()) {
            match [triple.subject, triple.object].map(|node| same.find(node)) {
                [one, other] if one == other => {}
                [one, other] if unnamed.contains(&one) => _ = same.0.insert(one, other),
                [one, other] if unnamed.contains(&other) => _ = same.0.insert(other, one),
                _ => {}
            }
        }
        self.rewrite(Vec::new(), |old| {
            let new =
                Triple { subject: same.find(old.subject), object: same.find(old.object), ..old };
            let is_idle =
                new != old && new.subject == new.object && new.predicate == EquivalentClass.into();
            (!is_idle && (new.subject == old.subject || is_logic(&old))).then_some(new)
        });
    }

    /// An unnamed class with superclasses says just what their intersection says, as long as it is
    /// only ever implied.
    fn replace_middles(&mut self) {
        let implying = self.implying();
        let is_middle = |triple: &&Triple| {
            triple.predicate == Word::SubClassOf.into()
                && !implying.contains(&triple.subject)
                && self.is_unnamed(triple.subject)
        };
        let links: Vec<_> = self.triples().iter().filter(is_middle).copied().collect();
        let mut added = Vec::new();
        for supers in links.chunk_by(|one, other| one.subject == other.subject) {
            let (mut subject, mut predicate) = (supers[0].subject, Word::IntersectionOf.into());
            for link in supers {
                let cell = self.fresh();
                added.push(Triple { subject, predicate, object: cell, ..*link });
                added.push(Triple { subject: cell, predicate: Word::First.into(), ..*link });
                (subject, predicate) = (cell, Word::Rest.into());
            }
            added.push(Triple { subject, predicate, object: Word::Nil.into(), ..supers[0] });
        }
        self.rewrite(added, |triple| links.binary_search(&triple).is_err().then_some(triple));
    }

    /// The blank nodes from which something may follow, as on the left of an inclusion.
    fn implying(&self) -> FxHashSet<Point> {
        use Word::*;
        let is_blank = |node| self.form(node) == Form::Blank;
        let is_monotone = |triple: &Triple| {
            let word = triple.predicate.word();
            matches!(
                word,
                Some(SomeValuesFrom | AllValuesFrom | IntersectionOf | UnionOf | First | Rest)
            ) && is_blank(triple.subject)
        };
        let mut todo = Vec::new();
        for triple in self.triples().iter().filter(|triple| !is_monotone(triple)) {
            match triple.predicate.word() {
                Some(SubClassOf) if !self.is_unnamed(triple.subject) => todo.push(triple.subject),
                Some(SubClassOf | Domain | Range | Type | AnnotatedSource | AnnotatedTarget) => {}
                Some(EquivalentClass | DisjointWith | DisjointUnionOf | HasKey) => {
                    todo.extend([triple.subject, triple.object]);
                }
                Some(word) if !word.is_annotation() => todo.push(triple.object),
                _ => {}
            }
        }
        let mut found = FxHashSet::default();
        while let Some(node) = todo.pop() {
            if is_blank(node) && found.insert(node) {
                todo.extend(self.about(node).iter().filter(|t| is_monotone(t)).map(|t| t.object));
            }
        }
        found
    }
}

/// Each node that is replaced, with one that is nearer to its replacement.
#[derive(Default)]
struct Same(FxHashMap<Point, Point>);

impl Same {
    fn find(&mut self, mut node: Point) -> Point {
        while let Some(&next) = self.0.get(&node) {
            let further = self.0.get(&next).copied().unwrap_or(next);
            self.0.insert(node, further);
            node = further;
        }
        node
    }
}
