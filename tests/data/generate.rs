//! Seeded random ontologies with rules, one axiom to a line.

use fastrand::Rng;

const CLASSES: [&str; 4] = ["A", "B", "C", "D"];
/// Only the last can be transitive or the result of a chain, so the others can be counted.
const ROLES: [&str; 3] = ["r", "s", "t"];
pub const INDIVIDUALS: [&str; 5] = ["a", "b", "c", "d", "e"];

struct Generator {
    random: Rng,
    /// Openllet applies rules to one model only, so its cases leave nothing to choose.
    with_built_ins: bool,
    with_choices: bool,
}

impl Generator {
    fn pick(&mut self, all: &[&str]) -> String {
        all[self.random.usize(..all.len())].into()
    }

    fn role(&mut self, all: &[&str]) -> String {
        let name = self.pick(all);
        if self.random.u8(..5) == 0 {
            format!("ObjectInverseOf(:{name})")
        } else {
            format!(":{name}")
        }
    }

    fn concept(&mut self, is_right: bool) -> String {
        let [one, other] = [(); 2].map(|()| self.pick(&CLASSES));
        let (role, simple, individual) =
            (self.role(&ROLES), self.role(&ROLES[..2]), self.pick(&INDIVIDUALS));
        match self.random.u8(..if self.with_choices { 14 } else { 10 }) {
            0..=4 => format!(":{one}"),
            5 | 6 => format!("ObjectSomeValuesFrom({role} :{one})"),
            7 if is_right => format!("ObjectAllValuesFrom({role} :{one})"),
            8 if !self.with_built_ins => format!("ObjectHasValue({role} :{individual})"),
            7..=9 => format!("ObjectIntersectionOf(:{one} ObjectSomeValuesFrom({role} :{other}))"),
            10 | 11 if one != other => format!("ObjectUnionOf(:{one} :{other})"),
            12 => format!("ObjectMaxCardinality({} {simple})", self.random.u8(1..3)),
            _ => format!("ObjectComplementOf(:{one})"),
        }
    }

    fn axiom(&mut self) -> String {
        let [first, second] = [(); 2].map(|()| self.pick(&ROLES[..2]));
        let (class, role) = (self.pick(&CLASSES), self.role(&ROLES[..2]));
        match self.random.u8(..if self.with_built_ins { 14 } else { 17 }) {
            0..=7 => format!("SubClassOf({} {})", self.concept(false), self.concept(true)),
            8 => format!("ObjectPropertyDomain({} :{class})", self.role(&ROLES)),
            9 => format!("SubObjectPropertyOf({role} :{})", self.pick(&ROLES)),
            10 => "TransitiveObjectProperty(:t)".into(),
            11 => format!("DataPropertyDomain(:{} :{class})", self.pick(&["p", "q"])),
            12 => "DisjointClasses(:A :D)".into(),
            13 => format!(
                "SubClassOf(DataSomeValuesFrom(:q DatatypeRestriction(xsd:integer xsd:minInclusive \"{}\"^^xsd:integer)) :{class})",
                self.random.u8(..6)
            ),
            14 => format!("SubObjectPropertyOf(ObjectPropertyChain(:{first} {role}) :t)"),
            15 => format!("HasKey(:{class} (:{second}) ())"),
            _ => format!("FunctionalObjectProperty({role})"),
        }
    }

    fn assertion(&mut self) -> String {
        let [one, other] = [(); 2].map(|()| self.pick(&INDIVIDUALS));
        match self.random.u8(..if self.with_built_ins { 28 } else { 19 }) {
            0..=4 => format!("{}({one})", self.pick(&CLASSES)),
            5 => format!("ClassAssertion({} :{one})", self.concept(true)),
            6 if one != other => {
                format!("{}({one},{other})", self.pick(&["same", "different", "different"]))
            }
            6..=15 => format!("{}({one},{other})", self.pick(&ROLES)),
            _ => format!("@p({one},{})", self.random.u8(..5)),
        }
    }

    fn rule(&mut self) -> String {
        let (mut body, mut bound) = (Vec::new(), vec!["?x"]);
        for next in ["?y", "?z"].into_iter().take(self.random.usize(..3)) {
            let (from, role) = (self.pick(&bound), self.pick(&ROLES));
            let to = if self.random.u8(..8) == 0 { self.pick(&["?x", "a"]) } else { next.into() };
            bound.extend((to == next).then_some(next));
            body.push(if self.random.bool() {
                format!("{role}({from},{to})")
            } else {
                format!("{role}({to},{from})")
            });
        }
        if body.is_empty() || self.random.bool() {
            body.push(format!("{}({})", self.pick(&CLASSES), self.pick(&bound)));
        }
        let [one, other] = [(); 2].map(|()| self.pick(&bound));
        let mut head = match self.random.u8(..20) {
            0 if one != other && !self.with_built_ins => format!("same({one},{other})"),
            0..=9 => format!("{}({one})", self.pick(&CLASSES)),
            _ => format!("{}({one},{other})", self.pick(&ROLES)),
        };
        if self.with_choices && bound.len() > 1 && self.random.u8(..6) == 0 {
            body.push(format!("different(?x,{})", bound[1]));
        }
        if self.with_built_ins || self.random.u8(..5) == 0 {
            body.push(format!("@p({},?u) @p({},?v)", self.pick(&bound), self.pick(&bound)));
            if self.with_built_ins {
                let [left, right] = [&["?u"][..], &["?v", "2"]].map(|all| self.pick(all));
                let tests = [
                    "equal",
                    "notEqual",
                    "lessThan",
                    "lessThanOrEqual",
                    "greaterThan",
                    "greaterThanOrEqual",
                ];
                body.push(format!("{}({left},{right})", self.pick(&tests)));
                let call = self.pick(&[
                    "add(?w,?u,?v)",
                    "subtract(?w,?u,3)",
                    "multiply(?w,?u,?v)",
                    "mod(?w,?u,3)",
                    "unaryMinus(?w,?u)",
                ]);
                if self.random.bool() {
                    body.push(call);
                    head += &format!(" @q({other},?w)");
                }
            } else {
                head += &format!(" @q({other},?v)");
            }
        }
        format!("{} -> {head}", body.join(" "))
    }
}

/// Without built-ins, an odd seed can give axioms that need cases.
pub fn case(seed: u64, with_built_ins: bool) -> Vec<String> {
    let with_choices = !with_built_ins && seed % 2 == 1;
    let mut all = Generator { random: Rng::with_seed(seed), with_built_ins, with_choices };
    let counts = [1..5, 1..6, 4..12].map(|range| all.random.usize(range));
    let makers = [Generator::rule, Generator::axiom, Generator::assertion];
    let mut lines = Vec::new();
    for (make, count) in makers.into_iter().zip(counts) {
        lines.extend((0..count).map(|_| make(&mut all)));
    }
    lines
}

/// `FL0_SEED` is the first, and `FL0_CASES` their number.
pub fn seeds(count: u64) -> std::ops::Range<u64> {
    let setting = |name| std::env::var(name).ok().map(|text| text.parse::<u64>().expect(name));
    let first = setting("FL0_SEED").unwrap_or(0);
    first..first + setting("FL0_CASES").unwrap_or(count)
}

/// The fewest of `lines` that a greedy search finds to fail.
pub fn shrink(mut lines: Vec<String>, mut fails: impl FnMut(&[String]) -> bool) -> String {
    for place in (0..lines.len()).rev() {
        let line = lines.remove(place);
        if !fails(&lines) {
            lines.insert(place, line);
        }
    }
    lines.join("\n")
}
