//! Every public call that takes a `Control`, about names that an ontology has.

use fl0::{
    Class, Concept, Control, FactFilter, Flaw, Kind, Reasoner, Relation, Result, Role, Term,
};

pub type Call = Box<dyn Fn(&Reasoner, &Control) -> Result<()>>;

fn related(relation: Relation, subject: Term) -> [(String, Call); 2] {
    [
        (
            format!("related {relation:?}"),
            Box::new(move |r, c| r.related(relation, subject, c).map(drop)),
        ),
        (
            format!("directly_related {relation:?}"),
            Box::new(move |r, c| r.directly_related(relation, subject, c).map(drop)),
        ),
    ]
}

pub fn all(reasoner: &Reasoner) -> Vec<(String, Call)> {
    let ontology = reasoner.ontology();
    let a = ontology.classes().next().unwrap_or(Class::THING);
    let b = ontology.classes().last().unwrap_or(Class::THING);
    let role: Role = ontology.roles().next().unwrap_or_else(|| ontology.role("urn:new:r"));
    let new = || ontology.leaf(Kind::NamedIndividual, "urn:new:a").unwrap();
    let one = ontology.individuals().next().unwrap_or_else(new);
    let some = ontology.term(Kind::ObjectSomeValuesFrom, &[role.into(), b.into()]).unwrap();
    let some: Concept = ontology.to_concept(some).unwrap();
    let below = ontology.subclass_of(a, b);
    let member = ontology.term(Kind::ClassAssertion, &[b.into(), one]).unwrap();
    let member = ontology.to_axiom(member).unwrap();

    macro_rules! calls {
        ($($name:ident($($argument:expr),*))*) => {
            vec![$((
                format!("{}({})", stringify!($name), stringify!($($argument),*)),
                Box::new(move |r: &Reasoner, c: &Control| r.$name($($argument,)* c).map(drop)) as Call,
            )),*]
        };
    }
    let mut calls = calls! {
        prepare() is_consistent() classify() open_classes() split() locate(some)
        subsumes(a, b) subsumes(a, some) subsumes_each(&[(b.into(), a.into()), (some, b.into())])
        doubt(b, a) is_satisfiable(some) is_complete_for(a) subsumers(a) direct_subsumers(a)
        entails(member) entails_all(&[below, member]) explain(a, b, usize::MAX) justify(member, 1)
        explain(Class::THING, Class::NOTHING, 1) counter_example(b, a, usize::MAX)
        model(a, usize::MAX) example(a, usize::MAX) label_at(a, &[role, role])
        values(one, role.into()) facts(&FactFilter::new()) empty_properties()
        flaws(Flaw::Unsatisfiable) flaws(Flaw::Equivalent) diff_asserted() diagnose(None)
        relation_graph(&[], false) relation_graph(&[role], true)
    };
    calls.push(("diff".into(), Box::new(|r, c| r.diff(r, c).map(drop))));
    for relation in (0..).map_while(Relation::from_code) {
        use Relation::*;
        let subject = match relation {
            Superclasses | EquivalentClasses | DisjointClasses => a.into(),
            Subclasses | Instances => some.into(),
            Types | SameIndividuals | DifferentIndividuals => one,
            _ => role.into(),
        };
        calls.extend(related(relation, subject));
    }
    calls
}
