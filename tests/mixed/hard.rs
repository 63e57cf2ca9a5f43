//! Inputs that are hard to reason about, and every public task as a question about `:A`, `:B`, `:r`
//! and `:a`. The benchmark of the limits includes this file too.

use fl0::owl::Loader;
use fl0::{Class, Control, Kind, Options, Reasoner, Relation, Result, Role, Term};

/// A reasoner for these axioms that no budget stops.
pub fn tireless(axioms: &str) -> Reasoner {
    let text = format!("Prefix(:=<urn:hard:>) Ontology({axioms})");
    let document = Loader::new().load_bytes(text.as_bytes(), &Control::new()).unwrap();
    Reasoner::with_options(document.ontology, Options::new().effort(u32::MAX))
}

/// Each node below `:A` spells its depth in binary, and `:B` comes up from the one with all ones.
/// `up` is the restriction that lifts it: `ObjectAllValuesFrom` keeps the axioms in FL⊥.
pub fn counter(bits: usize, up: &str) -> String {
    let all = |digit, bits| (0..bits).map(|bit| format!(":{digit}{bit} ")).collect::<String>();
    let step = |now: String, then: &str| {
        format!("SubClassOf(ObjectIntersectionOf({now}) ObjectAllValuesFrom(:r {then}))\n")
    };
    let mut axioms = format!(
        "SubClassOf(:A ObjectIntersectionOf({})) SubClassOf(ObjectIntersectionOf({}) :B)
         SubClassOf({up}(:r :B) :B) SubClassOf(:Zero0 {up}(:r :One0)) SubClassOf(:One0 {up}(:r :Zero0))\n",
        all("Zero", bits),
        all("One", bits)
    );
    for bit in 1..bits {
        let [zero, one] = ["Zero", "One"].map(|digit| format!(":{digit}{bit}"));
        for (now, flipped) in [(&zero, &one), (&one, &zero)] {
            axioms += &step(all("One", bit) + now, flipped);
            axioms.extend((0..bit).map(|low| step(format!(":Zero{low} {now}"), now)));
        }
    }
    axioms
}

/// `:A` has more pigeons than holes, which no budget of the default's size can refute.
pub fn pigeons(count: usize) -> String {
    let mut axioms = String::new();
    for pigeon in 0..=count {
        let holes: Vec<_> = (0..count).map(|hole| format!(":P{pigeon}x{hole}")).collect();
        axioms += &format!("SubClassOf(:A ObjectUnionOf({}))\n", holes.join(" "));
    }
    for hole in 0..count {
        let pigeons: Vec<_> = (0..=count).map(|pigeon| format!(":P{pigeon}x{hole}")).collect();
        axioms += &format!("DisjointClasses({})\n", pigeons.join(" "));
    }
    axioms
}

pub struct Names {
    a: Class,
    b: Class,
    r: Role,
    individual: Term,
}

impl Names {
    pub fn of(reasoner: &Reasoner) -> Self {
        let ontology = reasoner.ontology();
        Self {
            a: ontology.class("urn:hard:A"),
            b: ontology.class("urn:hard:B"),
            r: ontology.role("urn:hard:r"),
            individual: ontology.leaf(Kind::NamedIndividual, "urn:hard:a").unwrap(),
        }
    }
}

pub type Task = fn(&Reasoner, &Names, &Control) -> Result<()>;
type NamedTask = (&'static str, Task);

/// The tasks that have to find out what `:A` is.
pub const ABOUT_CLASSES: &[NamedTask] = &[
    ("classify", |r, _, c| r.classify(c).map(drop)),
    ("subsumes", |r, n, c| r.subsumes(n.a, n.b, c).map(drop)),
    ("subsumes_each", |r, n, c| r.subsumes_each(&[(n.a.into(), n.b.into())], c).map(drop)),
    ("doubt", |r, n, c| r.doubt(n.a, n.b, c).map(drop)),
    ("subsumers", |r, n, c| r.subsumers(n.a, c).map(drop)),
    ("direct_subsumers", |r, n, c| r.direct_subsumers(n.a, c).map(drop)),
    ("locate", |r, n, c| r.locate(r.ontology().all(n.r, n.b), c).map(drop)),
    ("related", |r, n, c| r.related(Relation::Subclasses, n.b, c).map(drop)),
    ("directly_related", |r, n, c| r.directly_related(Relation::Superclasses, n.a, c).map(drop)),
    ("entails", |r, n, c| r.entails(r.ontology().subclass_of(n.a, n.b), c).map(drop)),
    ("explain", |r, n, c| r.explain(n.a, n.b, 1, c).map(drop)),
    ("justify", |r, n, c| r.justify(r.ontology().subclass_of(n.a, n.b), 1, c).map(drop)),
    ("counter_example", |r, n, c| r.counter_example(n.a, n.b, usize::MAX, c).map(drop)),
];

/// Those that unfold the least functional model of `:A`.
pub const ABOUT_MODELS: &[NamedTask] = &[
    ("model", |r, n, c| r.model(n.a, usize::MAX, c).map(drop)),
    ("label_at", |r, n, c| r.label_at(n.a, &[n.r], c).map(drop)),
];

/// Those that need a model of `:a` once it is said to be an `:A`.
pub const ABOUT_INDIVIDUALS: &[NamedTask] = &[
    ("is_consistent", |r, _, c| r.is_consistent(c).map(drop)),
    ("is_satisfiable", |r, n, c| r.is_satisfiable(n.a, c).map(drop)),
    ("is_complete_for", |r, n, c| r.is_complete_for(n.a, c).map(drop)),
    ("open_classes", |r, _, c| r.open_classes(c).map(drop)),
    ("split", |r, _, c| r.split(c).map(drop)),
    ("example", |r, n, c| r.example(n.a, usize::MAX, c).map(drop)),
    ("types", |r, n, c| r.related(Relation::Types, n.individual, c).map(drop)),
    ("instances", |r, n, c| r.related(Relation::Instances, n.b, c).map(drop)),
    ("values", |r, n, c| r.values(n.individual, n.r.into(), c).map(drop)),
    ("properties", |r, n, c| r.related(Relation::SuperProperties, n.r, c).map(drop)),
    ("domains", |r, n, c| r.related(Relation::Domains, n.r, c).map(drop)),
];

/// Inputs on which none of the tasks beside them would end in a day.
pub fn endless() -> [(&'static str, String, Vec<NamedTask>); 3] {
    let in_owl = [ABOUT_CLASSES, ABOUT_INDIVIDUALS].concat();
    let asserted =
        |axioms: String| axioms + "ClassAssertion(:A :a) ObjectPropertyAssertion(:r :b :a)";
    [
        ("counter", counter(48, "ObjectAllValuesFrom"), [ABOUT_CLASSES, ABOUT_MODELS].concat()),
        ("counter with witnesses", asserted(counter(48, "ObjectSomeValuesFrom")), in_owl.clone()),
        ("pigeons", asserted(pigeons(16)), in_owl),
    ]
}
