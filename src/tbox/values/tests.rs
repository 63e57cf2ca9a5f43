use super::*;
use crate::tbox::{Axiom, Kind, Ontology, Term};

const MANY: u64 = u64::MAX;

fn iri(name: &str) -> String {
    let namespace = match name {
        "real" | "rational" => "http://www.w3.org/2002/07/owl#",
        "Literal" => "http://www.w3.org/2000/01/rdf-schema#",
        "PlainLiteral" | "langString" | "XMLLiteral" | "langRange" => {
            "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
        }
        _ if name.starts_with("my") => "urn:",
        _ => "http://www.w3.org/2001/XMLSchema#",
    };
    [namespace, name].concat()
}

/// Reads postfix text. `FORM^TYPE` and `TEXT@TAG` are literals, in which `_` is a space. `!`, `&`
/// and `|` are the connectives, and `:FACET` takes a datatype and a literal.
fn term(ontology: &Ontology, text: &str) -> Term {
    let leaf = |kind, text: &str| ontology.leaf(kind, text).unwrap();
    let make = |kind, operands: &[Term]| ontology.term(kind, operands).unwrap();
    let form = |form: &str| leaf(Kind::Literal, &form.replace('_', " "));
    let range = |term| match ontology.kind(term) {
        Kind::TypedLiteral | Kind::LanguageLiteral => make(Kind::DataOneOf, &[term]),
        _ => term,
    };
    let mut stack = Vec::new();
    for word in text.split(' ') {
        let mut pop = || stack.pop().unwrap();
        let term = if let Some((text, datatype)) = word.rsplit_once('^') {
            make(Kind::TypedLiteral, &[form(text), leaf(Kind::Datatype, &iri(datatype))])
        } else if let Some((text, tag)) = word.split_once('@') {
            make(Kind::LanguageLiteral, &[form(text), leaf(Kind::Language, tag)])
        } else if let Some(facet) = word.strip_prefix(':') {
            let facet = make(Kind::FacetRestriction, &[leaf(Kind::Iri, &iri(facet)), pop()]);
            let base = pop();
            let earlier = ontology.operands(base);
            let start = if earlier.is_empty() { &[base] } else { earlier };
            make(Kind::DatatypeRestriction, &[start, &[facet]].concat())
        } else {
            match word {
                "!" => make(Kind::DataComplementOf, &[range(pop())]),
                "&" => make(Kind::DataIntersectionOf, &[range(pop()), range(pop())]),
                "|" => make(Kind::DataUnionOf, &[range(pop()), range(pop())]),
                _ => leaf(Kind::Datatype, &iri(word)),
            }
        };
        stack.push(term);
    }
    assert_eq!(stack.len(), 1, "{text}");
    stack[0]
}

fn read(ontology: &Ontology, text: &str) -> Values {
    Datatypes::new(ontology, [].into_iter()).values(ontology, term(ontology, text))
}

/// Checks `at_least` and `at_most` of each range.
fn assert_counts(cases: &[(&str, u64, u64)]) {
    for &(text, least, most) in cases {
        let values = read(&Ontology::new(), text);
        assert_eq!((values.at_least(), values.at_most().unwrap_or(MANY)), (least, most), "{text}");
        assert_eq!(values.is_empty(), most == 0, "{text}");
    }
}

fn assert_sizes(cases: &[(&str, u64)]) {
    cases.iter().for_each(|&(text, size)| assert_counts(&[(text, size, size)]));
}

#[test]
fn keys_are_equal_just_for_spellings_of_one_value() {
    let groups = [
        "1^int +01^byte 1.0^decimal 1.^decimal 2/2^rational _1_^integer",
        ".5^decimal 1/2^rational",
        "0.3333333333333333^decimal",
        "1/3^rational",
        "18446744073709551615^unsignedLong 18446744073709551615.0^decimal",
        "1^float 1.00000001^float 10e-1^float",
        "1^double",
        "0^float +0.0^float",
        "-0^float",
        "INF^float 1e99^float",
        "NaN^float",
        "1^boolean true^boolean",
        "a^string a^NCName a@^PlainLiteral",
        "a@en a@EN a@en^PlainLiteral",
        "a^anyURI",
        "a^XMLLiteral",
        "0a^hexBinary 0A^hexBinary",
        "Cg==^base64Binary C_g==^base64Binary",
        "2000-03-01T00:00:00Z^dateTime 2000-02-29T24:00:00.0-00:00^dateTimeStamp",
        "2000-03-01T01:00:00+01:00^dateTime",
        "2001-01-01T00:00:00^dateTime 2000-12-31T24:00:00^dateTime",
    ];
    let ontology = Ontology::new();
    let spellings = groups.iter().flat_map(|group| group.split(' ').map(move |it| (group, it)));
    for (group, text) in spellings.clone() {
        for (other_group, other_text) in spellings.clone() {
            let (one, other) = (read(&ontology, text), read(&ontology, other_text));
            assert_eq!(one.single() == other.single(), group == other_group, "{text} {other_text}");
            assert_eq!(one.intersection(&other).is_empty(), group != other_group, "{text}");
        }
    }
}

#[test]
fn numbers_are_counted_exactly() {
    assert_sizes(&[
        ("byte", 256),
        ("byte unsignedInt &", 128),
        ("nonNegativeInteger nonPositiveInteger &", 1),
        ("integer 0.5^decimal :minInclusive 7/2^rational :maxExclusive", 3),
        ("integer 1^int :minExclusive 4^int :maxExclusive 3^int ! &", 1),
        ("decimal 1^int :minExclusive 2^int :maxExclusive", MANY),
        ("decimal 1/3^rational :minInclusive 1/3^rational :maxInclusive", 0),
        ("real 1/3^rational :minInclusive 1/3^rational :maxInclusive", 1),
        ("real rational ! &", MANY),
        ("decimal rational ! &", 0),
        ("real float double | &", 0),
        ("float", (1 << 32) - (1 << 24) + 3),
        ("float 0^float :minExclusive 1.401298464324817e-45^float :maxExclusive", 0),
        ("double 0^double :minInclusive -0^double :maxInclusive", 2),
        ("double -0^double :minExclusive 0^double &", 0),
        ("float INF^float :minInclusive", 1),
        ("float NaN^float :maxInclusive", 0),
        ("boolean true^boolean ! &", 1),
        ("Literal !", 0),
    ]);
}

#[test]
fn strings_and_octets_go_by_type_length_and_language() {
    assert_sizes(&[
        ("string 0^int :maxLength", 1),
        ("Name 0^int :maxLength", 0),
        ("language NCName ! &", 0),
        ("a:b^string Name NCName ! & &", 1),
        ("a__b^string token &", 0),
        ("é𝄞^string string 2^int :length &", 1),
        ("string 3^int :minLength 2^int :maxLength", 0),
        ("hexBinary 1^int :maxLength", 257),
        ("AAA=^base64Binary base64Binary 2^int :length &", 1),
        ("hexBinary base64Binary &", 0),
        ("PlainLiteral string langString | ! &", 0),
        ("PlainLiteral 0^int :length", MANY),
        ("PlainLiteral en^string :langRange 2^int :length ab@en-GB a@en | ab@de | &", 1),
        ("PlainLiteral en^string :langRange PlainLiteral de^string :langRange &", 0),
        ("PlainLiteral *^string :langRange string &", 0),
        ("PlainLiteral de-DE^string :langRange a@de-de-1996 a@de | &", 1),
        (r"string \d{2}-[a-c]+^string :pattern 12-ab^string 12-abd^string | &", 1),
        (r"string a|b.^string :pattern ! ab^string bb^string | &", 1),
    ]);
}

#[test]
fn times_are_ordered_across_zones() {
    let (noon, local) = ("2020-01-01T12:00:00Z^dateTime", "2020-01-02T02:00:00");
    assert_sizes(&[
        (&format!("dateTime {noon} :minInclusive {noon} :maxInclusive"), 1681),
        (&format!("dateTime {noon} :minExclusive 2020-01-01T13:00:00+01:00^dateTime &"), 0),
        (&format!("dateTime {noon} :minInclusive {local}^dateTime &"), 0),
        (&format!("dateTime {noon} :minInclusive {local}.1^dateTime &"), 1),
        (&format!("dateTimeStamp {local}^dateTime &"), 0),
    ]);
}

#[test]
fn foreign_datatypes_have_two_readings() {
    assert_counts(&[
        ("date", MANY, MANY),
        ("date date ! &", 0, 0),
        ("date time &", 0, MANY),
        ("date boolean &", 0, 2),
        ("date ! boolean &", 2, 2),
        ("2020-01-01^date date &", 1, 1),
        ("2020-01-01^date string &", 0, 1),
        ("2020-01-01^date string ! &", 1, 1),
        ("2020-01-01^date 2020-01-10^date | true^boolean |", 3, 3),
        ("2020-01-01^date 2020-01-10^date &", 0, 1),
        ("2020-01-01^date 2020-01-10^date ! &", 1, 1),
        ("2020-01-01Z^date 2020-01-01+00:00^date |", 1, 2),
        ("P1D^duration PT24H^duration ! &", 0, 1),
        ("1.50^myUnit 01.5^myUnit |", 1, 2),
        ("date 2020-01-01^date :minInclusive", 0, MANY),
        ("<a/>^XMLLiteral <a></a>^XMLLiteral | XMLLiteral &", 1, 2),
    ]);
    let ontology = Ontology::new();
    assert!(read(&ontology, "date string &").is_subset(&read(&ontology, "date int |")));
    assert!(read(&ontology, "2020^gYear 2020^gYear &").single().is_some());
    assert!(read(&ontology, "2020^gYear gYear &").single().is_none());
}

#[test]
fn what_is_ill_formed_or_undecided_is_bounded_on_both_sides() {
    let ill_typed = "x^int 128^byte 1.0^int 1/0^rational .-5^decimal inf^float a_b^Name 1^real \
        yes^boolean 0^hexBinary Cx==^base64Binary 2001-02-29T00:00:00^dateTime";
    for literal in ill_typed.split(' ') {
        assert_counts(&[
            (&format!("{literal} int &"), 0, 1),
            (&format!("{literal} int ! &"), 0, 1),
        ]);
    }
    assert_counts(&[
        ("x^int ! boolean &", 1, 2),
        ("byte 0^double :minInclusive", 0, 256),
        ("byte 1^int :totalDigits", 0, 256),
        ("string a+^string :pattern", 0, MANY),
        ("string a+^string :pattern int &", 0, 0),
        ("string a$^string :pattern a^string &", 0, 1),
        (r"string \d^string :pattern ٣^string &", 0, 1),
        ("string [a-z-[b]]^string :pattern b^string &", 0, 1),
        ("PlainLiteral de-DE^string :langRange a@de-Latn-DE &", 0, 1),
    ]);
}

#[test]
fn definitions_are_used_in_any_order_unless_faulty() {
    let ontology = Ontology::new();
    let define = |(name, range): (&str, &str)| {
        let sides = [name, range].map(|side| term(&ontology, side));
        Axiom(ontology.term(Kind::DatatypeDefinition, &sides).unwrap())
    };
    let good =
        [("myA", "myB byte &"), ("myB", "positiveInteger"), ("myB", "integer 0^int :minExclusive")];
    let bad = [("myC", "myD !"), ("myD", "myC"), ("myA", "string"), ("int", "string")];
    let (good, bad) = (good.map(define), bad.map(define));
    let datatypes = Datatypes::new(&ontology, good.into_iter().chain(bad));
    assert_eq!(datatypes.faulty(), bad);
    let values = |text| datatypes.values(&ontology, term(&ontology, text));
    assert_eq!((values("myA").at_least(), values("myA").at_most()), (127, Some(127)));
    assert_eq!((values("myC").at_least(), values("myC !").at_least()), (0, 0));
    assert_eq!(values("int").at_most(), Some(1 << 32));
}

#[test]
fn deep_nesting_needs_no_stack() {
    let values = read(&Ontology::new(), &["boolean", &" !".repeat(50_000)].concat());
    assert_eq!(values.members(2).map(|members| members.len()), Some(2));
}

/// Each leaf comes with the mask of the probes that it has in the intended reading.
#[test]
fn random_expressions_agree_with_their_masks() {
    let probes = "0^int 1^int 2^int 0.5^decimal a^string ab^string a@en true^boolean 2020^gYear";
    let leaves = [
        ("integer", 0b111),
        ("decimal 0^int :minExclusive 2^int :maxExclusive", 0b1010),
        ("1^int a^string |", 0b1_0010),
        ("PlainLiteral 1^int :length", 0b101_0000),
        ("string a.^string :pattern", 0b10_0000),
        ("langString boolean |", 0b1100_0000),
        ("gYear", 0b1_0000_0000),
        ("2020^gYear", 0b1_0000_0000),
    ];
    let ontology = Ontology::new();
    let probes: Vec<_> = probes.split(' ').map(|probe| read(&ontology, probe)).collect();
    let every_probe =
        probes.iter().fold(Values::all(), |rest, it| rest.difference(it)).complement();
    let mut random = fastrand::Rng::with_seed(0);
    for _ in 0..100 {
        let mut sets: Vec<(Values, u32)> =
            leaves.map(|(it, mask)| (read(&ontology, it), mask)).into();
        for _ in 0..8 {
            let [(left, a), (right, b)] = [(); 2].map(|()| &sets[random.usize(..sets.len())]);
            let (values, mask) = match random.u8(..3) {
                0 => (left.intersection(right), a & b),
                1 => (left.difference(right), a & !b),
                _ => (left.complement(), !a & 0x1ff),
            };
            for (index, probe) in probes.iter().enumerate() {
                let is_member = mask >> index & 1 == 1;
                assert_eq!(values.intersection(probe).at_least(), u64::from(is_member));
                assert!(is_member || !probe.is_subset(&values));
            }
            let among = values.intersection(&every_probe);
            let size = u64::from(mask.count_ones());
            assert!((among.at_least()..=among.at_most().unwrap()).contains(&size));
            sets.push((values, mask));
        }
    }
}
