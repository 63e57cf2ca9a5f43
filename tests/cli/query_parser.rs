//! Class expressions in Manchester syntax.

use std::sync::LazyLock;

use fl0::owl::{Document, Loader, QueryParser, to_functional};
use fl0::{Control, Error};

static DOCUMENT: LazyLock<Document> = LazyLock::new(|| {
    let text = r#"Prefix(:=<urn:t/>) Prefix(o:=<urn:other#>)
        Prefix(rdfs:=<http://www.w3.org/2000/01/rdf-schema#>) Ontology(
        Declaration(Class(:A)) Declaration(Class(:B)) Declaration(Class(:C))
        Declaration(Class(:Twice)) Declaration(Class(o:Twice)) Declaration(Class(:GO_0007049))
        Declaration(Class(<urn:t/Mercury_(planet)>)) Declaration(Class(:Falafel))
        Declaration(ObjectProperty(:r)) Declaration(ObjectProperty(:RO_1))
        Declaration(DataProperty(:age)) Declaration(NamedIndividual(:i))
        AnnotationAssertion(rdfs:label :GO_0007049 "cell cycle")
        AnnotationAssertion(rdfs:label :RO_1 "part of")
        AnnotationAssertion(rdfs:label :C "5' end (and more)")
        AnnotationAssertion(rdfs:label :Falafel "A")
        AnnotationAssertion(rdfs:label :Twice "same") AnnotationAssertion(rdfs:label o:Twice "same"))"#;
    Loader::new().load_bytes(text.as_bytes(), &Control::new()).unwrap()
});

fn parser() -> QueryParser<'static> {
    QueryParser::new(&DOCUMENT.ontology).prefixes(&DOCUMENT.prefixes)
}

/// Checks each `query => expected` line against terse functional syntax, or against the error.
fn check(cases: &str) {
    let noise =
        ["urn:t/", "Object", "ValuesFrom", "Cardinality", "Of", "<", ">", "http://www.w3.org/"];
    for case in cases.lines() {
        let (query, expected) = case.trim().split_once("=> ").unwrap();
        let got = match parser().concept(query.trim()) {
            Ok(concept) => {
                let text = to_functional(&DOCUMENT.ontology, concept).unwrap();
                let text = text.replace("2001/XMLSchema#", "").replace("2002/07/owl#", "");
                noise.iter().fold(text, |text, noise| text.replace(noise, ""))
            }
            Err(error) => error.to_string(),
        };
        assert_eq!(got, expected, "{query}");
    }
}

#[test]
fn operators_bind_as_in_manchester_syntax() {
    check(
        r#"A and B that C => Intersection(A B C)
        A or B and not C or A => Union(A Intersection(B Complement(C)) A)
        r only A and B => Intersection(All(r A) B)
        r only (A and B) => All(r Intersection(A B))
        not r some r only not not A => Complement(Some(r All(r Complement(Complement(A)))))
        ((A))and(r only(B)) => Intersection(A All(r B))
        r max 0 and r min 1 A or (r exactly 02) => Union(Intersection(Max(0 r Thing) Min(1 r A)) Exact(2 r Thing))
        inverse r Self and inverse (r) value i => Intersection(HasSelf(Inverse(r)) HasValue(Inverse(r) i))
        {i, :i} => One(i i)
        age some xsd:int[>=1, <2.5] and A => Intersection(DataSome(age DatatypeRestriction(int minInclusive "1"^^integer maxExclusive "2.5"^^decimal)) A)
        age only (integer or not {"a"@en, "1"^^xsd:byte}) => DataAll(age DataUnion(integer DataComplement(DataOne("a"@en "1"^^byte))))
        age value true => DataHasValue(age "true"^^boolean)"#,
    );
}

#[test]
fn a_name_has_many_spellings() {
    check(
        r#"<urn:t/A> => A
        :Twice => Twice
        o:Twice => urn:other#Twice
        owl:Nothing or Thing => Union(Nothing Thing)
        A and 'A' => Intersection(A Falafel)
        'part of' only "cell cycle" => All(RO_1 GO_0007049)
        '5\' end (and more)' => C
        GO:0007049 => GO_0007049
        cell cycle => GO_0007049
        5' end (and more) => C
        urn:t/Mercury_(planet) => Mercury_(planet)"#,
    );
    let part_of = DOCUMENT.ontology.role("urn:t/RO_1");
    for name in ["part of", "'part of'", "RO:1", "<urn:t/RO_1>"] {
        assert_eq!(parser().role(name), Ok(part_of));
    }
}

#[test]
fn errors_give_the_place_and_the_way_out() {
    check(
        "Twice => the class `Twice` is ambiguous; write one of <urn:other#Twice>, <urn:t/Twice>
        A and 'same' => column 7: the class 'same' is ambiguous; write one of <urn:other#Twice>, <urn:t/Twice>
        r only falafle => column 8: there is no class `falafle`; did you mean `Falafel`?
        'cell cylce' => there is no class 'cell cylce'; did you mean 'cell cycle'?
        cell cylce => there is no class `cell cylce`; did you mean 'cell cycle'?
        <urn:x/Falafel> => there is no class <urn:x/Falafel>; did you mean <urn:t/Falafel>?
        Zeppelin => there is no class `Zeppelin`
        r => there is no class `r`; that is the name of a property
        B only A => there is no property `B`; that is the name of a class
        => expected a class, but found the end
        A and => column 6: expected a class, but found the end
        A B => column 3: expected `and`, `or` or the end, but found `B`
        (A => column 3: expected `and`, `or` or `)`, but found the end
        A) => column 2: expected `and`, `or` or the end, but found `)`
        r min A => column 7: expected a number, but found `A`
        A and 'é => column 7: this ' is never closed
        <urn:t/A => this `<` has no `>`",
    );
}

#[test]
fn nesting_is_bounded_by_the_ontology_alone() {
    let nested = |depth| format!("{}A{}", "r only (".repeat(depth), ")".repeat(depth));
    assert!(parser().concept(&nested(100_000)).is_ok());
    assert_eq!(parser().concept(&nested(100_001)), Err(Error::TooDeep(100_000)));
}

#[test]
fn random_text_gives_a_concept_or_an_error() {
    let pieces = "A|r|age|i|only|some|min|value|not|and|or|inverse|1|1f|(|)|{|}|[|]|,|<|>|'|\"|\\|@|^^|:|é|int";
    let pieces: Vec<_> = pieces.split('|').collect();
    let (mut random, parser) = (fastrand::Rng::with_seed(1), parser());
    let mut accepted = 0;
    for _ in 0..20_000 {
        let mut text = String::new();
        for _ in 0..random.usize(1..8) {
            text.extend([pieces[random.usize(..pieces.len())], ["", " ", " "][random.usize(..3)]]);
        }
        match parser.concept(&text) {
            Ok(_) => accepted += 1,
            Err(error) => assert!(matches!(error, Error::Invalid(_)), "{text}: {error}"),
        }
    }
    assert!(accepted > 50);
}
