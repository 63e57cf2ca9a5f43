//! Small random ontologies within the global restrictions of OWL 2 DL.
//!
//! The roles are in a fixed order, with the simple ones first. Inclusions and chains lead only
//! upwards in it, so the hierarchy is regular and the simple roles stay simple.

use fastrand::Rng;

use crate::case::{Case, Tree, leaf, node};

const CLASSES: [&str; 8] = [":A", ":B", ":C", ":D", ":E", ":F", ":G", ":H"];
const ROLES: [&str; 4] = [":r", ":s", ":t", ":u"];
/// A name for the inverse of the last role.
const NAMED_INVERSE: &str = ":v";
const INDIVIDUALS: [&str; 8] = [":a", ":b", ":c", ":i", ":j", ":k", ":l", ":m"];
const DATA_PROPERTIES: [&str; 2] = [":d", ":e"];
const DEFINED_DATATYPE: &str = ":type";
/// No one of these is covered by others without being in one of them, so they make no cases.
const HORN_DATATYPES: [&str; 5] =
    ["xsd:integer", "xsd:nonNegativeInteger", "xsd:decimal", "xsd:string", "rdfs:Literal"];
const LITERALS: [&str; 12] = [
    r#""0"^^xsd:integer"#,
    r#""1"^^xsd:integer"#,
    r#""2"^^xsd:integer"#,
    r#""1"^^xsd:int"#,
    r#""2.0"^^xsd:decimal"#,
    r#""1.5"^^xsd:decimal"#,
    r#""1.0"^^xsd:float"#,
    r#""true"^^xsd:boolean"#,
    r#""false"^^xsd:boolean"#,
    r#""a"^^xsd:string"#,
    r#""ab"^^xsd:string"#,
    r#""a"@en"#,
];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Feature {
    Always,
    Exists,
    ForAll,
    Negation,
    Inverses,
    Hierarchy,
    Chains,
    Transitivity,
    Loops,
    Characteristics,
    Functionality,
    Counting,
    Nominals,
    Assertions,
    Keys,
    Data,
    /// This and the later ones go beyond Horn.
    Unions,
    ForAllOnTheLeft,
    FreeNegation,
    FreeCounting,
    Enumerations,
    FreeData,
    TopAndBottom,
}
use Feature::*;

/// Each feature, with its chance in percent of being in a case.
const CHANCES: [(Feature, u32); 23] = [
    (Always, 100),
    (Exists, 92),
    (ForAll, 65),
    (Negation, 45),
    (Inverses, 50),
    (Hierarchy, 50),
    (Chains, 25),
    (Transitivity, 30),
    (Loops, 18),
    (Characteristics, 25),
    (Functionality, 35),
    (Counting, 30),
    (Nominals, 22),
    (Assertions, 35),
    (Keys, 7),
    (Data, 22),
    (Unions, 55),
    (ForAllOnTheLeft, 45),
    (FreeNegation, 30),
    (FreeCounting, 30),
    (Enumerations, 12),
    (FreeData, 20),
    (TopAndBottom, 4),
];

/// Where a concept stands in an inclusion.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Side {
    Left,
    Right,
    Both,
}

impl Side {
    fn opposite(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Right => Self::Left,
            Self::Both => Self::Both,
        }
    }
}

/// A way to make a tree, with its weight and the feature that it needs.
type Choice<'a> = (u32, Feature, &'a dyn Fn(&mut Generator) -> Tree);

struct Generator {
    random: Rng,
    features: Vec<Feature>,
    classes: usize,
    individuals: usize,
    roles: usize,
    simple_roles: usize,
    has_named_inverse: bool,
    has_defined_datatype: bool,
    /// Concepts of right sides that may stand on the left too, so that axioms meet.
    echoes: Vec<Tree>,
    is_horn: bool,
}

/// The case with this seed. Those with an even seed are Horn.
pub fn case(seed: u64) -> Case {
    let mut random = Rng::with_seed(seed);
    let is_horn = seed.is_multiple_of(2);
    let mut cases = std::iter::repeat_with(|| Generator::new(random.fork(), is_horn).case());
    cases.find(|case| case.is_horn == is_horn).expect("the cases never end")
}

/// As [`case`], but every third is dense, or a mutation of one that has failed.
pub fn any(seed: u64) -> Case {
    match seed % 9 {
        2 | 5 => dense(Rng::with_seed(seed), true),
        8 => crate::mutate::case(Rng::with_seed(seed)),
        _ => case(seed),
    }
}

/// Few names, and many individuals that have to choose.
pub fn dense(mut random: Rng, with_chains: bool) -> Case {
    let mut generator = Generator::new(random.fork(), false);
    generator.features.extend([Exists, ForAll, Unions, Nominals, Assertions]);
    generator.features.extend(random.bool().then_some(Enumerations));
    if !with_chains {
        generator.features.retain(|feature| ![Chains, Transitivity].contains(feature));
        (generator.roles, generator.has_named_inverse) = (generator.simple_roles, false);
    }
    (generator.classes, generator.individuals) = (random.usize(3..=5), random.usize(3..=8));
    let more = (0..generator.individuals).map(|_| generator.assertion()).collect();
    let mut case = generator.case();
    case.axioms.extend::<Vec<Tree>>(more);
    // Without its definition a datatype is not OWL 2 DL, and a mutation takes single axioms.
    if !with_chains && case.document().contains(DEFINED_DATATYPE) {
        return dense(random, with_chains);
    }
    Case { is_horn: false, ..case }
}

fn is_horn(feature: Feature) -> bool {
    (feature as u8) < Unions as u8
}

impl Generator {
    fn new(mut random: Rng, horn_only: bool) -> Self {
        let allowed = CHANCES.iter().filter(|it| !horn_only || is_horn(it.0));
        let mut features: Vec<_> =
            allowed.filter(|it| random.u32(..100) < it.1).map(|it| it.0).collect();
        for (feature, implied) in [(FreeData, Data), (Keys, Assertions), (Enumerations, Nominals)] {
            features.extend(features.contains(&feature).then_some(implied));
        }
        let complex_roles = match features.contains(&Chains) {
            true => random.usize(1..=2),
            false => features.contains(&Transitivity).into(),
        };
        let simple_roles = random.usize(1..=if complex_roles == 0 { 3 } else { 2 });
        Self {
            classes: random.usize(5..=CLASSES.len()),
            individuals: 3,
            roles: simple_roles + complex_roles,
            simple_roles,
            has_named_inverse: features.contains(&Inverses) && random.u8(..4) == 0,
            has_defined_datatype: false,
            echoes: Vec::new(),
            is_horn: true,
            features,
            random,
        }
    }

    fn case(mut self) -> Case {
        let mut axioms = Vec::new();
        if self.has_named_inverse {
            let roles = [ROLES[self.roles - 1], NAMED_INVERSE].map(leaf);
            axioms.push(node("InverseObjectProperties", roles));
        }
        if self.has(Data) && self.one_in(5) {
            axioms.push(node("DatatypeDefinition", [leaf(DEFINED_DATATYPE), self.data_range(1)]));
            self.has_defined_datatype = true;
        }
        for _ in
            0..self.random.usize(self.classes..=self.classes + if self.classes < 5 { 2 } else { 6 })
        {
            axioms.push(self.class_axiom());
        }
        for feature in self.features.clone() {
            for _ in 0..self.random.usize(1..=if feature == Assertions { 6 } else { 2 }) {
                axioms.extend(self.axiom_for(feature));
            }
        }
        // The questions have no part in whether the ontology counts as Horn.
        let is_horn = self.is_horn;
        let questions = (0..3).map(|_| self.question()).collect();
        self.random.shuffle(&mut axioms);
        Case { axioms, questions, is_horn }
    }

    fn has(&self, feature: Feature) -> bool {
        self.features.contains(&feature)
    }

    fn one_in(&mut self, count: u32) -> bool {
        self.random.u32(..count) == 0
    }

    fn pick(&mut self, names: &[&str]) -> Tree {
        leaf(names[self.random.usize(..names.len())])
    }

    fn choose(&mut self, choices: &[Choice<'_>]) -> Tree {
        let open = choices.iter().filter(|choice| self.has(choice.1));
        let lots: Vec<_> = open.flat_map(|it| std::iter::repeat_n(it, it.0 as usize)).collect();
        let &(_, feature, make) = lots[self.random.usize(..lots.len())];
        self.is_horn &= is_horn(feature);
        make(self)
    }

    /// Two different trees, or now and then three.
    fn several(&mut self, make: impl Fn(&mut Self) -> Tree) -> Vec<Tree> {
        let count = if self.one_in(5) { 3 } else { 2 };
        self.different(count, make)
    }

    fn different(&mut self, count: usize, make: impl Fn(&mut Self) -> Tree) -> Vec<Tree> {
        let mut trees = Vec::new();
        while trees.len() < count {
            let tree = make(self);
            trees.extend((!trees.contains(&tree)).then_some(tree));
        }
        trees
    }

    fn class(&mut self) -> Tree {
        self.pick(&CLASSES[..self.classes])
    }

    fn individual(&mut self) -> Tree {
        self.pick(&INDIVIDUALS[..self.individuals])
    }

    fn data_property(&mut self) -> Tree {
        let count = self.random.usize(1..=DATA_PROPERTIES.len());
        self.pick(&DATA_PROPERTIES[..count])
    }

    fn literal(&mut self) -> Tree {
        let count = if self.random.bool() { 5 } else { LITERALS.len() };
        self.pick(&LITERALS[..count])
    }

    /// One of the first `count` roles, or its inverse.
    fn role_below(&mut self, count: usize) -> Tree {
        let role = self.pick(&ROLES[..count]);
        if self.has(Inverses) && self.one_in(3) { node("ObjectInverseOf", [role]) } else { role }
    }

    fn simple_role(&mut self) -> Tree {
        self.role_below(self.simple_roles)
    }

    fn role(&mut self) -> Tree {
        match self.has_named_inverse && self.one_in(4) {
            true => leaf(NAMED_INVERSE),
            false => self.role_below(self.roles),
        }
    }

    fn number(&mut self, least: u32, greatest: u32) -> Tree {
        leaf(self.random.u32(least..=greatest))
    }

    fn concept(&mut self, side: Side, depth: u32) -> Tree {
        if depth == 0 || self.one_in(3) { self.class() } else { self.complex(side, depth - 1) }
    }

    fn filler(&mut self, side: Side, depth: u32) -> Tree {
        if self.one_in(8) { leaf("owl:Thing") } else { self.concept(side, depth) }
    }

    /// A concept that is no name, and whose operands have at most this depth.
    fn complex(&mut self, side: Side, depth: u32) -> Tree {
        if side != Side::Right && !self.echoes.is_empty() && self.one_in(4) {
            return self.echoes[self.random.usize(..self.echoes.len())].clone();
        }
        let on = |horn_side, horn, other| if side == horn_side { horn } else { other };
        let counted = |g: &mut Self, keyword, [least, greatest]: [u32; 2], side| {
            let mut operands = vec![g.number(least, greatest), g.simple_role()];
            operands.extend((!g.one_in(3)).then(|| g.concept(side, depth)));
            node(keyword, operands)
        };
        self.choose(&[
            (6, Always, &|g| node("ObjectIntersectionOf", g.several(|g| g.concept(side, depth)))),
            (14, Exists, &|g| {
                let some = node("ObjectSomeValuesFrom", [g.role(), g.filler(side, depth)]);
                g.echoes.extend((side == Side::Right && depth == 0).then(|| some.clone()));
                some
            }),
            (8, on(Side::Right, ForAll, ForAllOnTheLeft), &|g| {
                node("ObjectAllValuesFrom", [g.role(), g.concept(side, depth)])
            }),
            (if side == Side::Left { 2 } else { 8 }, on(Side::Left, Always, Unions), &|g| {
                node("ObjectUnionOf", g.several(|g| g.concept(side, depth)))
            }),
            (3, on(Side::Right, Negation, FreeNegation), &|g| {
                node("ObjectComplementOf", [g.concept(side.opposite(), depth)])
            }),
            (3, Loops, &|g| node("ObjectHasSelf", [g.simple_role()])),
            (3, Nominals, &|g| node("ObjectHasValue", [g.role(), g.individual()])),
            (2, Nominals, &|g| node("ObjectOneOf", [g.individual()])),
            (3, on(Side::Left, Nominals, Enumerations), &|g| {
                node("ObjectOneOf", g.several(Self::individual))
            }),
            (1, Counting, &|g| counted(g, "ObjectMinCardinality", [1, 1], side)),
            (3, on(Side::Right, Counting, FreeCounting), &|g| {
                counted(g, "ObjectMinCardinality", [2, 3], side)
            }),
            (4, on(Side::Right, Counting, FreeCounting), &|g| {
                let least = u32::from(!g.one_in(4));
                counted(g, "ObjectMaxCardinality", [least, 1], side.opposite())
            }),
            (2, on(Side::Right, Counting, FreeCounting), &|g| {
                counted(g, "ObjectExactCardinality", [1, 1], Side::Both)
            }),
            (3, FreeCounting, &|g| counted(g, "ObjectMaxCardinality", [2, 3], Side::Both)),
            (1, FreeCounting, &|g| counted(g, "ObjectExactCardinality", [2, 2], Side::Both)),
            (12, Data, &|g| g.data_concept(side)),
            (3, TopAndBottom, &|g| {
                let top = "owl:topObjectProperty";
                let role = g.pick(&[top, top, "owl:bottomObjectProperty"]);
                let keyword =
                    if g.one_in(3) { "ObjectAllValuesFrom" } else { "ObjectSomeValuesFrom" };
                node(keyword, [role, g.concept(side, depth)])
            }),
        ])
    }

    fn data_concept(&mut self, side: Side) -> Tree {
        let on_the_right = if side == Side::Right { Data } else { FreeData };
        let counted = |g: &mut Self, keyword, [least, greatest]: [u32; 2]| {
            let mut operands = vec![g.number(least, greatest), g.data_property()];
            operands.extend(g.random.bool().then(|| g.data_range(1)));
            node(keyword, operands)
        };
        self.choose(&[
            (8, Data, &|g| node("DataSomeValuesFrom", [g.data_property(), g.data_range(2)])),
            (5, Data, &|g| node("DataHasValue", [g.data_property(), g.literal()])),
            (4, on_the_right, &|g| node("DataAllValuesFrom", [g.data_property(), g.data_range(2)])),
            (2, on_the_right, &|g| counted(g, "DataMinCardinality", [1, 3])),
            (2, on_the_right, &|g| counted(g, "DataMaxCardinality", [1, 1])),
            (1, FreeData, &|g| counted(g, "DataMaxCardinality", [0, 3])),
            (1, FreeData, &|g| counted(g, "DataExactCardinality", [1, 2])),
        ])
    }

    fn data_range(&mut self, depth: u32) -> Tree {
        let integer = |g: &mut Self, least, greatest| {
            leaf(format!(r#""{}"^^xsd:integer"#, g.number(least, greatest)))
        };
        let nests = u32::from(depth > 0);
        self.choose(&[
            (6, Data, &|g| g.pick(&HORN_DATATYPES)),
            (2, Data, &|g| node("DataOneOf", [g.literal()])),
            (3 * u32::from(self.has_defined_datatype), Data, &|_| leaf(DEFINED_DATATYPE)),
            (nests, Data, &|g| {
                node("DataIntersectionOf", g.different(2, |g| g.data_range(depth - 1)))
            }),
            (3, FreeData, &|g| {
                g.pick(&["xsd:boolean", "xsd:boolean", "xsd:float", "rdf:PlainLiteral"])
            }),
            (3, FreeData, &|g| node("DataOneOf", g.several(Self::literal))),
            (6, FreeData, &|g| {
                let base = g.pick(&["xsd:integer", "xsd:integer", "xsd:decimal"]);
                let from = [g.pick(&["xsd:minInclusive", "xsd:minExclusive"]), integer(g, 0, 2)];
                let to = [g.pick(&["xsd:maxInclusive", "xsd:maxExclusive"]), integer(g, 1, 3)];
                let facets = [from.to_vec(), to.to_vec(), [from, to].concat()];
                node("DatatypeRestriction", [&[base], &facets[g.random.usize(..3)][..]].concat())
            }),
            (1, FreeData, &|g| {
                let facet = g.pick(&["xsd:length", "xsd:minLength", "xsd:maxLength"]);
                node("DatatypeRestriction", [leaf("xsd:string"), facet, integer(g, 0, 2)])
            }),
            (2 * nests, FreeData, &|g| node("DataComplementOf", [g.data_range(depth - 1)])),
            (2 * nests, FreeData, &|g| {
                node("DataUnionOf", g.different(2, |g| g.data_range(depth - 1)))
            }),
        ])
    }

    fn class_axiom(&mut self) -> Tree {
        let depth = u32::from(self.one_in(3)) + u32::from(self.one_in(12));
        self.choose(&[
            (10, Always, &|g| node("SubClassOf", g.different(2, Self::class))),
            (38, Always, &|g| node("SubClassOf", [g.class(), g.complex(Side::Right, depth)])),
            (20, Always, &|g| node("SubClassOf", [g.complex(Side::Left, depth), g.class()])),
            (7, Always, &|g| {
                node("SubClassOf", [g.complex(Side::Left, depth), g.complex(Side::Right, depth)])
            }),
            (14, Always, &|g| node("EquivalentClasses", [g.class(), g.complex(Side::Both, depth)])),
            (1, Always, &|g| node("EquivalentClasses", g.several(|g| g.concept(Side::Both, 1)))),
            (1, Always, &|g| node("SubClassOf", [leaf("owl:Thing"), g.concept(Side::Right, 1)])),
            (3, Exists, &|g| {
                node("ObjectPropertyDomain", [g.role(), g.concept(Side::Right, depth)])
            }),
            (3, ForAll, &|g| {
                node("ObjectPropertyRange", [g.role(), g.concept(Side::Right, depth)])
            }),
            (6, Negation, &|g| {
                node("DisjointClasses", g.several(|g| g.concept(Side::Left, depth)))
            }),
            (2, Negation, &|g| {
                node("SubClassOf", [g.complex(Side::Left, depth), leaf("owl:Nothing")])
            }),
            (3, Unions, &|g| node("DisjointUnion", g.different(3, Self::class))),
        ])
    }

    /// An axiom that is not about classes, if the feature has such.
    fn axiom_for(&mut self, feature: Feature) -> Option<Tree> {
        let two_simple = u32::from(self.simple_roles > 1);
        let simple_pair = |g: &mut Self, keyword| node(keyword, g.different(2, Self::simple_role));
        let complex = leaf(ROLES[self.roles - 1]);
        Some(match feature {
            Hierarchy if self.roles > 1 => self.choose(&[
                (10, Always, &|g| {
                    let sup = g.random.usize(1..g.roles);
                    node("SubObjectPropertyOf", [g.role_below(sup), leaf(ROLES[sup])])
                }),
                (two_simple, Always, &|g| simple_pair(g, "EquivalentObjectProperties")),
                (two_simple, Inverses, &|g| simple_pair(g, "InverseObjectProperties")),
            ]),
            Chains => self.chain(),
            Transitivity => node("TransitiveObjectProperty", [complex]),
            Functionality => self.choose(&[
                (2, Always, &|g| node("FunctionalObjectProperty", [g.simple_role()])),
                (1, Always, &|g| node("InverseFunctionalObjectProperty", [g.simple_role()])),
            ]),
            Characteristics => self.choose(&[
                (4, Always, &|g| node("SymmetricObjectProperty", [g.role_below(g.roles)])),
                (2, Always, &|g| node("ReflexiveObjectProperty", [g.role_below(g.roles)])),
                (2, Always, &|g| node("IrreflexiveObjectProperty", [g.simple_role()])),
                (2, Always, &|g| node("AsymmetricObjectProperty", [g.simple_role()])),
                (3 * two_simple, Always, &|g| simple_pair(g, "DisjointObjectProperties")),
            ]),
            Assertions => self.assertion(),
            Keys => {
                let on_data = self.has(Data) && self.random.bool();
                let on_role = !on_data || self.one_in(3);
                let roles = on_role.then(|| format!("({})", self.simple_role()));
                let data = on_data.then(|| format!("({})", self.data_property()));
                let [roles, data] = [roles, data].map(|list| leaf(list.unwrap_or("()".into())));
                node("HasKey", [self.filler(Side::Left, 1), roles, data])
            }
            Data => self.choose(&[
                (4, Always, &|g| node("FunctionalDataProperty", [g.data_property()])),
                (3, Always, &|g| {
                    node("DataPropertyDomain", [g.data_property(), g.concept(Side::Right, 1)])
                }),
                (2, Always, &|g| node("DataPropertyRange", [g.data_property(), g.data_range(1)])),
                (3, Always, &|g| node("SubDataPropertyOf", g.different(2, Self::data_property))),
                (1, Always, &|_| node("EquivalentDataProperties", DATA_PROPERTIES.map(leaf))),
                (1, Always, &|_| node("DisjointDataProperties", DATA_PROPERTIES.map(leaf))),
            ]),
            _ => return None,
        })
    }

    fn chain(&mut self) -> Tree {
        let sup = self.random.usize(self.simple_roles..self.roles);
        let length = if self.one_in(5) { 3 } else { 2 };
        let mut chain: Vec<_> = (0..length).map(|_| self.role_below(sup)).collect();
        match self.random.u8(..4) {
            0 => chain[0] = leaf(ROLES[sup]),
            1 => chain[length - 1] = leaf(ROLES[sup]),
            _ => {}
        }
        node("SubObjectPropertyOf", [node("ObjectPropertyChain", chain), leaf(ROLES[sup])])
    }

    fn assertion(&mut self) -> Tree {
        let link =
            |g: &mut Self, keyword| node(keyword, [g.role(), g.individual(), g.individual()]);
        let datum =
            |g: &mut Self, keyword| node(keyword, [g.data_property(), g.individual(), g.literal()]);
        // Anonymous individuals must form trees, so each has its one role and named individual.
        let anonymous = || leaf("_:x");
        self.choose(&[
            (10, Always, &|g| node("ClassAssertion", [g.concept(Side::Right, 1), g.individual()])),
            (12, Always, &|g| link(g, "ObjectPropertyAssertion")),
            (2, Always, &|g| link(g, "NegativeObjectPropertyAssertion")),
            (1, Always, &|g| node("SameIndividual", g.different(2, Self::individual))),
            (3, Always, &|g| node("DifferentIndividuals", g.several(Self::individual))),
            (8, Data, &|g| datum(g, "DataPropertyAssertion")),
            (2, Data, &|g| datum(g, "NegativeDataPropertyAssertion")),
            (1, Always, &|g| node("ClassAssertion", [g.class(), anonymous()])),
            (1, Always, &|_| {
                node("ObjectPropertyAssertion", [leaf(ROLES[0]), leaf(INDIVIDUALS[0]), anonymous()])
            }),
        ])
    }

    /// What is assumed stands as on the right of an axiom, and what is asked for as on the left.
    fn question(&mut self) -> [Tree; 2] {
        let sub = node("ObjectIntersectionOf", self.several(|g| g.concept(Side::Right, 1)));
        let depth = self.random.u32(1..=2);
        [sub, self.concept(Side::Left, depth)]
    }
}
