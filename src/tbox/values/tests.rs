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
        "a^XMLLiteral &#97;^XMLLiteral <![CDATA[a]]>^XMLLiteral",
        "<a_x='1'_y=\"'\"/>^XMLLiteral <a__y='&apos;'_x='1'></a>^XMLLiteral",
        "<a_x='2'/>^XMLLiteral",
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
        ("byte 0.5^double :minInclusive", 127),
        ("double 30^int :minInclusive 30^int :maxInclusive", 1),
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
fn dates_and_their_kin_are_counted_exactly() {
    let days = "date 2020-02-27^date :minExclusive 2020-03-01^date :maxExclusive";
    assert_sizes(&[
        ("date dateTime &", 0),
        ("2020-01-01Z^date 2020-01-01+00:00^date |", 1),
        ("2020-01-01Z^date 2020-01-01^date |", 2),
        // Two days without a zone, each in every zone, but for those that reach the bounds' margins.
        (days, 2 + 2 * (840 + 600)),
        (&format!("{days} 2020-02-29^date 2020-03-01^date | &"), 1),
        ("gYear 1999^gYear :minExclusive 2000^gYear :maxExclusive", 0),
        ("gYearMonth 1999-12^gYearMonth :minInclusive 1999-12^gYearMonth :maxInclusive", 1),
        ("gMonth", 12 * 1682),
        ("gDay", 31 * 1682),
        ("gMonthDay", 366 * 1682),
        ("time 24:00:00^time :maxInclusive 00:00:00^time :minInclusive", 1),
        ("time 00:00:00^time :maxExclusive", 0),
        ("time 00:00:00Z^time :minInclusive 00:00:00Z^time :maxInclusive", 841),
        ("time 23:59:59^time :minExclusive", MANY),
    ]);
}

#[test]
fn durations_have_the_partial_order_of_xml_schema() {
    assert_sizes(&[
        ("PT90M^duration PT1H30M^dayTimeDuration | P0DT5400.0S^duration |", 1),
        ("P1Y^duration P12M^yearMonthDuration | P365D^duration |", 2),
        ("yearMonthDuration dayTimeDuration &", 1),
        ("yearMonthDuration -P2M^duration :minInclusive P1Y^duration :maxExclusive", 14),
        ("duration PT2H^duration :minExclusive duration PT1H^duration :minExclusive ! &", 0),
        ("duration P1M1D^duration :minInclusive P1M1D^duration :maxInclusive", 1),
    ]);
    // Each is below all of the later groups, and has no order with the rest of its own.
    let groups =
        "-P1Y1D -P1Y -P1M2DT1S -P1M,-P30D -PT0.5S P0Y P27D P1M,P28D P1M4D P1Y,P365D,P11M31D P369D";
    let all = groups
        .split(' ')
        .enumerate()
        .flat_map(|(at, group)| group.split(',').map(move |it| (at, it)));
    let ontology = Ontology::new();
    for (bound_at, bound) in all.clone() {
        for facet in ["minInclusive", "minExclusive", "maxInclusive", "maxExclusive"] {
            let range = read(&ontology, &format!("duration {bound}^duration :{facet}"));
            for (at, form) in all.clone() {
                let is_beyond =
                    if facet.starts_with("min") { at > bound_at } else { at < bound_at };
                let expected = is_beyond || form == bound && facet.ends_with("Inclusive");
                let value = read(&ontology, &format!("{form}^duration")).single().unwrap();
                assert_eq!(range.has(&value), Some(expected), "{form} {facet} {bound}");
            }
        }
    }
}

#[test]
fn patterns_are_decided_between_sets_and_with_lengths() {
    assert_sizes(&[
        ("string a+^string :pattern", MANY),
        ("string a+^string :pattern int &", 0),
        ("string [A-Z]{2}[0-9]^string :pattern", 6760),
        ("string [A-Z]{2}[0-9]^string :pattern string [A-Z]+[0-9]+^string :pattern ! &", 0),
        ("string (ab)*^string :pattern 5^int :maxLength", 3),
        ("string (ab)*^string :pattern 5^int :length", 0),
        ("string [ab]^string :pattern a^string ! &", 1),
        ("NCName [a:1]{2}^string :pattern", 2),
        ("string [^a-y-[^x-z]]^string :pattern", 1),
        (r"string \d^string :pattern ٣^string &", 1),
        (r"string \p{Lu}^string :pattern string \W^string :pattern &", 0),
        ("anyURI https?:^string :pattern", 2),
        ("PlainLiteral de-DE^string :langRange a@de-Latn-DE &", 1),
        (
            "PlainLiteral de-DE^string :langRange PlainLiteral de-DE-1996^string :langRange ! &",
            MANY,
        ),
        ("PlainLiteral de-DE-1996^string :langRange PlainLiteral de-DE^string :langRange ! &", 0),
        ("PlainLiteral *-CH^string :langRange a@fr-CH a@fr | &", 1),
    ]);
}

#[test]
fn each_value_is_written_as_a_literal_of_it() {
    let ontology = Ontology::new();
    let all = "-12^int -0.05^decimal 1/3^rational 1e30^double -INF^float 0.1^float NaN^double 1^boolean \
        a@en-GB 0a^hexBinary Cg==^base64Binary -0001-12-31T23:59:01.5-05:30^dateTime 2020-02-29Z^date \
        2021-03-01^date 00:30:00+01:00^time 2020-12^gYearMonth 1975^gYear --02-29^gMonthDay ---31^gDay \
        --12^gMonth -P1Y1M2DT3H0.5S^duration -P1M^duration P0D^duration <a/>^XMLLiteral 1.5^myUnit";
    for text in all.split(' ') {
        let (datatypes, term) = (Datatypes::new(&ontology, [].into_iter()), term(&ontology, text));
        let value = datatypes.value(&ontology, term);
        assert_ne!(value.family, Family::IllTyped, "{text}");
        assert_eq!(datatypes.value(&ontology, value.literal(&ontology)), value, "{text}");
    }
}

#[test]
fn foreign_datatypes_have_two_readings() {
    assert_counts(&[
        ("myUnit", MANY, MANY),
        ("myUnit myUnit ! &", 0, 0),
        ("myUnit time &", 0, MANY),
        ("myUnit boolean &", 0, 2),
        ("myUnit ! boolean &", 2, 2),
        ("1^myUnit myUnit &", 1, 1),
        ("1^myUnit string &", 0, 1),
        ("1^myUnit string ! &", 1, 1),
        ("1^myUnit 10^myUnit | true^boolean |", 3, 3),
        ("1^myUnit 10^myUnit &", 0, 1),
        ("1^myUnit 10^myUnit ! &", 1, 1),
        ("1.50^myUnit 01.5^myUnit |", 1, 2),
        ("myUnit 1^myUnit :minInclusive", 0, MANY),
        ("<a_xmlns='x'/>^XMLLiteral <a/>^XMLLiteral &", 0, 1),
    ]);
    let ontology = Ontology::new();
    assert!(read(&ontology, "myUnit string &").is_subset(&read(&ontology, "myUnit int |")));
    assert!(read(&ontology, "1^myUnit 1^myUnit &").single().is_some());
    assert!(read(&ontology, "1^myUnit myUnit &").single().is_none());
}

#[test]
fn what_is_ill_formed_or_undecided_is_bounded_on_both_sides() {
    let ill_typed = "x^int 128^byte 1.0^int 1/0^rational .-5^decimal inf^float a_b^Name 1^real \
        yes^boolean 0^hexBinary Cx==^base64Binary 2001-02-29T00:00:00^dateTime \
        P1S^duration PT^duration P1D^yearMonthDuration --13^gMonth <a>^XMLLiteral";
    for literal in ill_typed.split(' ') {
        assert_counts(&[
            (&format!("{literal} int &"), 0, 1),
            (&format!("{literal} int ! &"), 0, 1),
        ]);
    }
    assert_counts(&[
        ("x^int ! boolean &", 1, 2),
        ("byte 1^int :totalDigits", 0, 256),
        ("string a$^string :pattern a^string &", 0, 1),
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
    let probes = "0^int 1^int 2^int 0.5^decimal a^string ab^string a@en true^boolean 2020^myYear";
    let leaves = [
        ("integer", 0b111),
        ("decimal 0^int :minExclusive 2^int :maxExclusive", 0b1010),
        ("1^int a^string |", 0b1_0010),
        ("PlainLiteral 1^int :length", 0b101_0000),
        ("string a.^string :pattern", 0b10_0000),
        ("langString boolean |", 0b1100_0000),
        ("myYear", 0b1_0000_0000),
        ("2020^myYear", 0b1_0000_0000),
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
