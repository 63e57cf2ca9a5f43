//! Bounded seeds against whole ones, on ontologies that are rich in inverses, chains and definitions.

use std::collections::BTreeSet;

use fastrand::Rng;
use fl0::{Answer, Control, Options, Reasoner};

use crate::case::{NAMESPACE, load, seeds};

const CLASSES: usize = 9;
/// Chains lead only to the properties from this one on, so that the first ones can be counted.
const SIMPLE: usize = 2;
const PROPERTIES: usize = 5;

struct Generator {
    random: Rng,
    /// Whether chains and counting may break the restrictions of OWL 2 DL.
    is_lawless: bool,
}

impl Generator {
    fn class(&mut self) -> String {
        format!(":C{}", self.random.usize(..CLASSES))
    }

    fn role(&mut self, below: usize) -> String {
        // Few properties for most restrictions, so that they meet.
        let number = self.random.usize(..below).max(self.random.usize(..below));
        if self.random.bool() {
            format!("ObjectInverseOf(:r{number})")
        } else {
            format!(":r{number}")
        }
    }

    fn some(&mut self) -> String {
        let role = self.role(PROPERTIES);
        let filler = if self.random.u8(..8) == 0 { self.some() } else { self.class() };
        format!("ObjectSomeValuesFrom({role} {filler})")
    }

    /// Chains are regular, since their steps come before the property that they imply.
    fn chain(&mut self) -> String {
        let number = self.random.usize(SIMPLE..PROPERTIES);
        let below = if self.is_lawless { PROPERTIES } else { number };
        let (own, one, other) = (format!(":r{number}"), self.role(below), self.role(below));
        let path = match self.random.u8(..5) {
            0 | 1 => return format!("TransitiveObjectProperty({own})"),
            2 => format!("{own} {one}"),
            3 => format!("{one} {own}"),
            _ => format!("{one} {other}"),
        };
        format!("SubObjectPropertyOf(ObjectPropertyChain({path}) {own})")
    }

    fn axiom(&mut self, is_mixed: bool) -> String {
        let (a, b, c, some) = (self.class(), self.class(), self.class(), self.some());
        let any = self.role(PROPERTIES);
        let simple = self.role(if self.is_lawless { PROPERTIES } else { SIMPLE });
        match self.random.u8(..if is_mixed { 50 } else { 40 }) {
            0..16 => format!("SubClassOf({a} {some})"),
            16..23 => format!("EquivalentClasses({a} ObjectIntersectionOf({b} {some}))"),
            23..27 => format!("SubClassOf(ObjectIntersectionOf({some} {}) {a})", self.some()),
            27..30 => format!("SubClassOf({a} {b})"),
            30..32 => format!("SubClassOf({a} ObjectAllValuesFrom({any} {b}))"),
            32 => format!("SubClassOf({some} {a})"),
            33 => format!("SubClassOf(ObjectIntersectionOf({some} {}) owl:Nothing)", self.some()),
            34 => format!("SubObjectPropertyOf({simple} {any})"),
            35..40 => self.chain(),
            40 => format!("FunctionalObjectProperty({simple})"),
            41 => format!("SubClassOf({a} ObjectMaxCardinality(1 {simple} {some}))"),
            42 => format!("SubClassOf({a} ObjectMinCardinality(2 {simple} {b}))"),
            43 => format!("SubClassOf({a} ObjectHasValue({any} :a))"),
            44 => format!("ClassAssertion({some} :a)"),
            45 => format!("SubClassOf({a} ObjectHasSelf({simple}))"),
            46 => format!("AsymmetricObjectProperty({simple})"),
            47 => format!("IrreflexiveObjectProperty({simple})"),
            _ => format!("SubClassOf({a} ObjectUnionOf({b} {c}))"),
        }
    }
}

/// The axioms with this seed. With an odd one, counting, nominals and cases are mixed in.
pub fn axioms(seed: u64, is_lawless: bool) -> String {
    let mut generator = Generator { random: Rng::with_seed(seed), is_lawless };
    (0..generator.random.usize(8..20)).map(|_| generator.axiom(seed % 2 == 1) + "\n").collect()
}

struct Outcome {
    pairs: BTreeSet<(String, String)>,
    is_complete: bool,
    audits: u64,
}

fn classify(axioms: &str, options: Options) -> Outcome {
    let reasoner = Reasoner::with_options(load(axioms), options);
    let (ontology, taxonomy) = (reasoner.ontology(), reasoner.classify(&Control::new()).unwrap());
    let mut pairs = BTreeSet::new();
    for (sub, sup) in ontology.classes().flat_map(|a| ontology.classes().map(move |b| (a, b))) {
        let [below, above] = [sub, sup].map(|class| taxonomy.node_of(class).unwrap());
        if below == above || taxonomy.ancestors(below).contains(&above) {
            pairs.insert((ontology.name(sub).into(), ontology.name(sup).into()));
        }
    }
    assert_eq!(reasoner.statistics().refused_models, 0, "{axioms}");
    Outcome { pairs, is_complete: taxonomy.is_complete(), audits: reasoner.statistics().audits }
}

#[test]
fn bounded_seeds_find_and_prove_what_whole_ones_do() {
    let (mut count, mut proved, mut audited_again) = (0, 0, 0);
    for seed in seeds(600) {
        let text = axioms(seed, false);
        let whole = classify(&text, Options::new().whole_seeds(true));
        let bounded = classify(&text, Options::new().tiny_limits(seed / 2 % 2 == 1));
        let failure = format!("FL0_SEED={seed}\n{text}");
        assert!(!bounded.is_complete || whole.pairs.is_subset(&bounded.pairs), "{failure}");
        assert!(!whole.is_complete || bounded.pairs.is_subset(&whole.pairs), "{failure}");
        assert!(bounded.is_complete || !whole.is_complete || seed % 2 == 1, "{failure}");
        count += 1;
        proved += u64::from(bounded.is_complete && whole.is_complete);
        audited_again += u64::from(bounded.audits > 1);
    }
    println!("of {count}, both proved {proved}, and {audited_again} needed a second audit");
    assert!(count < 100 || proved * 2 > count && audited_again * 10 > count);
}

#[test]
fn what_one_of_many_equal_individuals_is_told_holds_of_all() {
    let each = |axioms: &dyn Fn(usize) -> String| (0..300).map(axioms).collect::<String>();
    for cause in [
        format!("SameIndividual({})", each(&|i| format!(":a{i} "))),
        each(&|i| format!("ObjectPropertyAssertion(:box :a{i} :desk)")),
        each(&|i| format!("ClassAssertion(:Keyed :a{i}) DataPropertyAssertion(:id :a{i} \"x\")")),
    ] {
        let reasoner = Reasoner::new(load(&format!(
            "{cause} InverseFunctionalObjectProperty(:box) HasKey(:Keyed () (:id))
             FunctionalObjectProperty(:f) ObjectPropertyAssertion(:f :a3 :b)
             ObjectPropertyAssertion(:f :a90 :c) ClassAssertion(:B :b) ClassAssertion(:C :c)
             SubClassOf(ObjectSomeValuesFrom(:f ObjectIntersectionOf(:B :C)) :D)
             SubClassOf(:Last ObjectOneOf(:a299))"
        )));
        let [last, d] =
            ["Last", "D"].map(|name| reasoner.ontology().class(&format!("{NAMESPACE}{name}")));
        assert_eq!(reasoner.subsumes(last, d, &Control::new()).unwrap(), Answer::Yes);
    }
}
