// The C++ binding.

#include "expect.h"

#include <fl0.hpp>

#include <fstream>
#include <set>
#include <unordered_set>

namespace {

using fl0::Answer;
using fl0::Status;

static_assert(std::is_convertible_v<fl0::Class, fl0::Concept>);
static_assert(std::is_convertible_v<fl0::Axiom, fl0::Term>);
static_assert(!std::is_convertible_v<fl0::Concept, fl0::Class>);
static_assert(!std::is_convertible_v<fl0::Role, fl0::Expression>);
static_assert(!std::is_convertible_v<fl0::Node, fl0::ModelNode>);
static_assert(!std::is_convertible_v<int, fl0::Class>);
static_assert(!std::is_constructible_v<bool, Answer>);
static_assert(!std::is_constructible_v<bool, fl0::Statement>);
static_assert(sizeof(fl0::Class) == sizeof(fl0_id));

template <class Call>
bool fails(Status status, Call call) {
    try {
        call();
    } catch (const fl0::Error &error) {
        return error.status() == status && *error.what() != '\0';
    }
    return false;
}

#define THROWS(status, ...) EXPECT(fails(Status::status, [&] { __VA_ARGS__; }))

template <class T>
bool holds(const fl0::Range<T> &range, const std::set<T> &expected) {
    return range.size() == expected.size() && std::set<T>(range.begin(), range.end()) == expected;
}

struct Zoo {
    fl0::Reasoner reasoner;
    fl0::Class a = reasoner.make_class("A");
    fl0::Class b = reasoner.make_class("B");
    fl0::Class c = reasoner.make_class("C");
    fl0::Class d = reasoner.make_class("D");
    fl0::Role r = reasoner.make_role("r");

    Zoo() { EXPECT(reasoner.add({(a & all(r, b)) <= c, a <= all(r, a), a <= b}) == 3); }
};

void operators_build_the_terms_that_they_show() {
    auto [reasoner, a, b, c, d, r] = Zoo();
    const auto term = [&made = reasoner](fl0_kind kind, std::initializer_list<fl0::Term> operands) {
        return made.make_term(kind, operands);
    };
    const auto only = [&, role = r](fl0::Term filler) {
        return term(FL0_KIND_OBJECT_ALL_VALUES_FROM, {role, filler});
    };
    const fl0::Term left = term(FL0_KIND_OBJECT_INTERSECTION_OF, {only(a), b, only(only(c))});
    const fl0::Term right = only(term(FL0_KIND_OBJECT_INTERSECTION_OF, {only(d), a}));
    const fl0::Axiom axiom =
        reasoner.make((all(r, a) & (b & all(r, all(r, c)))) <= all(r, all(r, d) & a));
    EXPECT(axiom == term(FL0_KIND_SUB_CLASS_OF, {left, right}));
    EXPECT(reasoner.kind(axiom) == FL0_KIND_SUB_CLASS_OF);
    EXPECT(holds(reasoner.operands(axiom), {left, right}));
    EXPECT(reasoner.make(range(r, a)) == term(FL0_KIND_OBJECT_PROPERTY_RANGE, {r, a}));
    EXPECT(reasoner.make(fl0::disjoint(std::vector{a, b})) ==
           term(FL0_KIND_DISJOINT_CLASSES, {a, b}));
    EXPECT(reasoner.make(fl0::equivalent({a, all(r, b)})) ==
           term(FL0_KIND_EQUIVALENT_CLASSES, {a, only(b)}));
    EXPECT(reasoner.make(a) == a && !reasoner.mentions(axiom));
    THROWS(invalid_argument, Zoo().reasoner.add(fl0::Class() <= fl0::thing));
}

void questions_and_edits() {
    auto [reasoner, a, b, c, d, r] = Zoo();
    EXPECT(reasoner.subsumes(a, c & all(r, all(r, c))) == Answer::yes);
    EXPECT(reasoner.subsumes_each({{a, c}, {c, a}, {all(r, a), all(r, b)}}) ==
           std::vector{Answer::yes, Answer::no, Answer::yes});
    EXPECT(reasoner.subsumes_each(std::vector{std::pair{b, a}}) == std::vector{Answer::no});
    EXPECT(reasoner.entails(fl0::equivalent({a, a & c})) == Answer::yes);
    EXPECT(holds(reasoner.subsumers(a), {fl0::thing, a, b, c}));
    EXPECT(holds(reasoner.direct_subsumers(a), {b, c}));
    EXPECT(holds(reasoner.label_at(a, {r, r}), {a, b, c}));
    EXPECT(reasoner.fragment() == fl0::Fragment::fl0 && reasoner.statistics().facts > 0);

    EXPECT(reasoner.remove(a <= b) && !reasoner.remove(a <= b) && reasoner.axiom_count() == 2);
    EXPECT(reasoner.subsumes(a, c) == Answer::no);
    EXPECT(reasoner.add(fl0::disjoint({a, d})) && reasoner.is_satisfiable(a & d) == Answer::no);
    EXPECT(reasoner.set_threads(1).set_global_caching(false).is_consistent() == Answer::yes);
    EXPECT(reasoner.extract().classes().size() == 4);
    reasoner.make_class("Unused");
    reasoner.compact();
    EXPECT(!reasoner.find_class("Unused") && reasoner.find_class("D"));
    EXPECT(reasoner.remove(reasoner.axioms()) == 3 && reasoner.roles().empty());
}

void the_logic_and_the_effort_decide_what_stays_open() {
    auto [reasoner, a, b, c, d, r] = Zoo();
    const auto either = reasoner.make_term<fl0::Concept>(FL0_KIND_OBJECT_UNION_OF, {a, b});
    const fl0::Axiom beyond = reasoner.make(d <= either);
    reasoner.add(beyond);
    EXPECT(!reasoner.is_supported(beyond) && holds(reasoner.skipped(), {beyond}));
    EXPECT(reasoner.subsumes(d, b) == Answer::yes && reasoner.subsumes(d, a) == Answer::no);
    EXPECT(reasoner.open_classes().empty() && !reasoner.doubt(d, a));

    const fl0::OpenClass untried = reasoner.set_effort(0).open_classes().at(0);
    EXPECT(untried.name == d && untried.doubt.cause == fl0::Cause::cases);
    EXPECT(untried.doubt.axiom == beyond && !untried.possible.empty());

    reasoner.set_effort(1).set_logic(fl0::Logic::fl);
    const fl0::Doubt doubt = reasoner.doubt(d, b).value();
    EXPECT(doubt.cause == fl0::Cause::skipped && doubt.axiom == beyond);
    EXPECT(reasoner.entailment_doubt(d <= b).value().cause == fl0::Cause::skipped);
    EXPECT(!reasoner.entailment_doubt(a <= b) && holds(reasoner.unused_axioms(), {beyond}));
    EXPECT(holds(reasoner.open_classes().at(0).possible, {fl0::nothing}));
    EXPECT(reasoner.subsumes(d, b) == Answer::unknown && !reasoner.is_complete_for(d));
    EXPECT(!reasoner.classify().is_complete());
    const fl0::Split split = reasoner.split();
    EXPECT(split.answered.contains(a) && !split.answered.contains(d) &&
           split.rest.contains(beyond));
}

void taxonomies_and_their_ranges_outlive_the_reasoner() {
    const Zoo zoo;
    const fl0::Taxonomy taxonomy = Zoo().reasoner.classify();
    const auto node = [&](fl0::Class name) { return taxonomy.node_of(name).value(); };
    const fl0::Range<fl0::Node> parents = Zoo().reasoner.classify().parents(node(zoo.a));
    EXPECT(holds(parents, {node(zoo.b), node(zoo.c)}) && parents.end()[-1] == parents[1]);
    EXPECT(holds(taxonomy.children(node(zoo.a)), {taxonomy.bottom()}));
    EXPECT(holds(taxonomy.descendants(node(zoo.b)), {node(zoo.a), taxonomy.bottom()}));
    EXPECT(holds(taxonomy.ancestors(node(zoo.b)), {taxonomy.top()}));
    EXPECT(holds(taxonomy.classes(taxonomy.top()), {fl0::thing}) && !taxonomy.node_of(zoo.d));
    EXPECT(std::unordered_set<fl0::Node>(taxonomy.nodes().begin(), taxonomy.nodes().end()).size() ==
           5);
    THROWS(invalid_argument, taxonomy.parents(fl0::Node(5)));
    THROWS(invalid_argument, parents[2]);

    const fl0::Position position = zoo.reasoner.locate(zoo.b & zoo.c);
    EXPECT(!position.equivalent && holds(position.children, {node(zoo.a)}));
    EXPECT(holds(position.parents, {node(zoo.b), node(zoo.c)}) && zoo.reasoner.is_classified());
}

void reasons_and_models() {
    auto [reasoner, a, b, c, d, r] = Zoo();
    reasoner.add(a <= c);
    const auto why = reasoner.explain(a, c, 5);
    EXPECT(why.size() == 2 && why[0].axioms.size() + why[1].axioms.size() == 4);
    for (const fl0::Justification &justification : why) {
        EXPECT(!justification.steps.empty());
        for (const fl0::Step &step : justification.steps) {
            EXPECT(!step.text.empty() &&
                   (!step.axiom || justification.axioms.contains(*step.axiom)));
        }
    }
    EXPECT(reasoner.explain(c, a).empty() && !reasoner.counter_example(a, c));
    const auto why_not = reasoner.counter_example(a, all(r, b & d));
    EXPECT(why_not && why_not->missing == d && holds(why_not->path, {r}));

    const fl0::Model model = reasoner.model(a);
    const fl0::ModelNode root = fl0::Model::root();
    const fl0::Model::Edge edge = model.children(root).at(0);
    EXPECT(edge.role == r && model.parent(edge.node).value().node == root && !model.parent(root));
    EXPECT(model.blocker(edge.node) == root && holds(model.label(edge.node), {a, b, c}));
    EXPECT(holds(model.label(model.child(edge.node, r).value()), {a, b, c}));
    EXPECT(!model.is_truncated() && !model.is_bottom(root) && !model.is_cut(root));
    EXPECT(reasoner.model(a, 1).is_cut(root) && reasoner.model(fl0::nothing).is_bottom(root));
}

void individuals_and_properties() {
    using fl0::Relation;
    auto [reasoner, a, b, c, d, r] = Zoo();
    const fl0::Role s = reasoner.make_role("s");
    const fl0::Term i = reasoner.make_leaf(FL0_KIND_NAMED_INDIVIDUAL, "i");
    const fl0::Term j = reasoner.make_leaf(FL0_KIND_NAMED_INDIVIDUAL, "j");
    reasoner.add({reasoner.make_term<fl0::Axiom>(FL0_KIND_CLASS_ASSERTION, {a, i}),
                  reasoner.make_term<fl0::Axiom>(FL0_KIND_SUB_OBJECT_PROPERTY_OF, {s, r}),
                  reasoner.make_term<fl0::Axiom>(FL0_KIND_OBJECT_PROPERTY_ASSERTION, {s, i, j})});
    EXPECT(holds(reasoner.individuals(), {i, j}) && holds(reasoner.values(i, r).terms(), {j}));
    const fl0::Found instances = reasoner.related(Relation::instances, reasoner.make(b & c));
    EXPECT(instances.is_complete() && instances.groups().size() == 2);
    EXPECT(holds(reasoner.directly_related(Relation::types, j).groups().at(0), {a}));
    EXPECT(holds(reasoner.directly_related(Relation::super_properties, s).terms(), {r}));
    const auto edge = reasoner.make_term<fl0::Axiom>(FL0_KIND_OBJECT_PROPERTY_ASSERTION, {r, i, j});
    EXPECT(reasoner.justify(edge).at(0).axioms.size() == 2 && reasoner.justify(b <= a).empty());
    THROWS(invalid_argument, Zoo().reasoner.related(Relation::types, fl0::thing));
}

void an_example_shows_the_witnesses() {
    auto [reasoner, a, b, c, d, r] = Zoo();
    const auto some = reasoner.make_term<fl0::Concept>(FL0_KIND_OBJECT_SOME_VALUES_FROM, {r, d});
    const fl0::Example example = reasoner.example(a & some).value();
    const fl0::Example::Edge edge = example.elements.at(0).neighbours.at(0);
    const fl0::Example::Element &witness = example.elements.at(edge.element);
    EXPECT(edge.property == r && witness.classes.contains(a) && witness.classes.contains(d));
    EXPECT(!example.is_truncated && !witness.is_value && !witness.is_cut);
    EXPECT(reasoner.example(a & some, 1).value().is_truncated && !reasoner.example(fl0::nothing));
}

void names_keep_every_byte() {
    fl0::Reasoner reasoner;
    const std::string odd("a\0\xF0\x9F\x90\x84", 6);
    const fl0::Class name = reasoner.make_class(odd);
    EXPECT(reasoner.name(name) == odd && reasoner.find_class(odd) == name &&
           !reasoner.find_class("a"));
    EXPECT(reasoner.names(std::vector{name, reasoner.make_class({})}) ==
           std::vector<std::string>{odd, ""});
    reasoner.set_label(name, "cow");
    EXPECT(reasoner.label(name) == "cow" &&
           reasoner.display(name).find("cow") != std::string::npos);
    THROWS(invalid_argument, reasoner.make_role("\xFF"));
    EXPECT(reasoner.make_fresh_roles(0).empty());
}

void an_exception_in_a_callback_comes_out_of_the_call() {
    struct Mine {};
    Zoo zoo;
    fl0::Control control;
    control.set_progress([](const fl0::Progress &) { throw Mine(); });
    bool caught = false;
    try {
        zoo.reasoner.classify(control);
    } catch (const Mine &) {
        caught = true;
    }
    EXPECT(caught);
    zoo.reasoner.set_edit_wait(std::chrono::milliseconds::max());
    control.set_progress([&](const fl0::Progress &) { zoo.reasoner.add(zoo.d <= zoo.a); });
    THROWS(busy, zoo.reasoner.classify(control));
    control.set_progress(nullptr).cancel();
    THROWS(cancelled, zoo.reasoner.classify(control));
    control.reset();
    EXPECT(zoo.reasoner.classify(control).nodes().size() == 5);
}

void depth_takes_no_stack() {
    fl0::Reasoner reasoner;
    const fl0::Role r = reasoner.make_role("r");
    fl0::Expression deep = fl0::nothing;
    for (int depth = 0; depth <= 50000; ++depth) {
        deep = all(r, fl0::thing & std::move(deep));
    }
    THROWS(input_limit, reasoner.make(deep));
    EXPECT(reasoner.set_max_depth(200000).kind(reasoner.make(deep)) ==
           FL0_KIND_OBJECT_ALL_VALUES_FROM);
}

void loading() {
    const std::string text = "Prefix(:=<urn:x:>) Ontology(<urn:o> Import(<urn:nowhere>)\n"
                             "SubClassOf(:A ObjectSomeValuesFrom(:r ObjectSomeValuesFrom(:r :B))))";
    if (!fl0_has_owl()) {
        THROWS(unsupported, fl0::Loader().load_bytes(text));
        return;
    }
    const fl0::Document document = fl0::Loader().load_bytes(text);
    EXPECT(document.iri == "urn:o" && document.syntax == fl0::Syntax::functional);
    EXPECT(document.warnings.size() == 1 &&
           document.warnings[0].find("urn:nowhere") != std::string::npos);
    EXPECT(std::any_of(document.prefixes.begin(), document.prefixes.end(),
                       [](const auto &prefix) { return prefix.second == "urn:x:"; }));
    EXPECT(document.reasoner.skipped().size() == 2 && document.reasoner.find_role("urn:x:r"));
    EXPECT(fl0::Loader()
               .set_ignore_imports(true)
               .set_flip(true)
               .load_bytes(text)
               .reasoner.skipped()
               .empty());
    EXPECT(fl0::Loader().set_drop_outside(true).load_bytes(text).reasoner.skipped().empty());
    std::ofstream("catalog.xml") << "<catalog><uri name='urn:nowhere' uri='found.ofn'/></catalog>";
    std::ofstream("found.ofn") << "Ontology(SubClassOf(<urn:x:B> <urn:x:C>))";
    const fl0::Document whole = fl0::Loader().add_catalog("catalog.xml").load_bytes(text);
    EXPECT(whole.warnings.empty() && whole.reasoner.find_class("urn:x:C"));
    const fl0::Expression only_b = all(document.parse_role(":r"), document.parse_concept("B"));
    EXPECT(document.parse_concept(":r only :B") == document.reasoner.make(only_b));
    EXPECT(holds(document.parse_axioms(":A SubClassOf r only B"),
                 {document.reasoner.make(document.parse_concept("A") <= only_b)}));
    THROWS(syntax_error, document.parse_axioms("A SubClassOf"));
    const std::string written = document.reasoner.write(document.reasoner.axioms());
    EXPECT(fl0::Loader().load_bytes(written).reasoner.classes().size() == 2);
    THROWS(refused, fl0::Loader().set_strict(true).load_bytes(text));
    THROWS(input_limit, fl0::Loader().set_max_depth(1).load_bytes(text));
    THROWS(input_limit, fl0::Loader().set_max_size(20).load_bytes(text));
    THROWS(syntax_error, fl0::Loader().set_syntax(fl0::Syntax::owl_xml).load_bytes(text));
    THROWS(syntax_error, fl0::Loader().load_bytes(text.substr(0, 80)));
    THROWS(io_error, fl0::Loader().load_path("no such file.owl"));
    const std::string entities =
        "<!DOCTYPE Ontology [<!ENTITY a 'aaaaaaaaaa'><!ENTITY b '&a;&a;&a;'>]>"
        "<Ontology xmlns='http://www.w3.org/2002/07/owl#' ontologyIRI='urn:&b;&b;'/>";
    EXPECT(fl0::Loader().load_bytes(entities).iri.size() == 64);
    THROWS(input_limit, fl0::Loader().set_max_entity_expansion(20).load_bytes(entities));
}

void data_and_facts() {
    std::ofstream data("data.ttl");
    for (int i = 0; i < 70; ++i) {
        data << "<urn:x:a" << i << "> <urn:x:r> <urn:x:b> .\n";
    }
    data.close();
    fl0::Document document =
        fl0::Loader()
            .add_file("data.ttl")
            .load_bytes("Prefix(:=<urn:x:>) Ontology(\nObjectPropertyDomain(:r "
                        ":A)\nDataPropertyAssertion(:d :b \"x\"^^xsd:integer))");
    fl0::Reasoner &reasoner = document.reasoner.set_verify(true).set_effort(FL0_EFFORT_MAX);
    const fl0::Place place = reasoner.place(reasoner.meaningless()[0]).value();
    EXPECT(place.line == 3 && !reasoner.place(reasoner.make(fl0::nothing <= fl0::thing)));

    // With these the facts are more than one batch.
    for (const fl0::Class above : reasoner.make_fresh_classes(58)) {
        reasoner.add(reasoner.make_class("urn:x:A") <= above);
    }
    fl0::Facts all = reasoner.facts();
    EXPECT(all.is_complete() && all.is_consistent() &&
           std::distance(all.begin(), all.end()) == 4200);
    const fl0::Role r = document.parse_role("r");
    const fl0::Fact value = *reasoner.facts({r}).begin();
    EXPECT(value.kind == fl0::Fact::Kind::value && value.property == r);
    EXPECT(reasoner.name(value.subject) == "urn:x:a0" && reasoner.name(value.object) == "urn:x:b");
    for (const fl0::Fact &fact : reasoner.facts({}, true)) {
        EXPECT(fact.kind == fl0::Fact::Kind::type && !fact.property &&
               reasoner.kind(fact.object) == FL0_KIND_CLASS);
    }
    EXPECT(reasoner.refused_models() == 0);
}

void curation() {
    const std::string text =
        "Prefix(:=<urn:x:>) Ontology(DisjointClasses(:A :B) SubClassOf(:C :A) SubClassOf(:D :C)"
        "SubClassOf(:A ObjectSomeValuesFrom(:r :B)))";
    const fl0::Document old = fl0::Loader().load_bytes(text);
    fl0::Document edited = fl0::Loader().load_bytes(text);
    fl0::Reasoner &reasoner = edited.reasoner;
    const auto named = [&](const char *name) {
        return reasoner.make_class(std::string("urn:x:") + name);
    };
    EXPECT(reasoner.relation_graph().rows.size() == 3 && reasoner.diff_asserted().changes.empty());
    const fl0::RelationGraph graph = reasoner.relation_graph({edited.parse_role("r")}, true);
    EXPECT(graph.is_complete && graph.rows.size() == 1);
    EXPECT(graph.rows[0].subject == named("A") && graph.rows[0].object == named("B"));

    const fl0::Axiom wrong = edited.parse_axioms("C SubClassOf B")[0];
    reasoner.add(wrong);
    EXPECT(holds(reasoner.flaws(fl0::Flaw::unsatisfiable).terms(), {named("C"), named("D")}));
    const fl0::Diff diff = reasoner.diff(old.reasoner);
    EXPECT(diff.is_complete && diff.changes.at(0).kind == fl0::Change::Kind::unsatisfiable);
    EXPECT(diff.changes[0].name == named("C") && !diff.changes[0].is_derived);
    EXPECT(diff.gained.at(0) == std::pair(named("C"), fl0::nothing));
    EXPECT(old.reasoner.diff(reasoner).changes.at(0).kind == fl0::Change::Kind::repaired);
    const fl0::Diagnosis why = reasoner.diagnose(old.reasoner);
    EXPECT(why.is_complete && why.is_repair_proved && holds(why.repair, {wrong}));
    EXPECT(why.suspects.at(0).axiom == wrong && why.suspects[0].classes == 2 &&
           why.suspects[0].is_new);
    EXPECT(holds(why.roots.at(0).classes, {named("C"), named("D")}) &&
           why.roots[0].justification.size() == 3);
    EXPECT(!reasoner.diagnose().suspects.at(0).is_new);
}

} // namespace

int main() try {
    operators_build_the_terms_that_they_show();
    questions_and_edits();
    the_logic_and_the_effort_decide_what_stays_open();
    taxonomies_and_their_ranges_outlive_the_reasoner();
    reasons_and_models();
    individuals_and_properties();
    an_example_shows_the_witnesses();
    names_keep_every_byte();
    an_exception_in_a_callback_comes_out_of_the_call();
    depth_takes_no_stack();
    loading();
    if (fl0_has_owl()) {
        data_and_facts();
        curation();
    }
} catch (const std::exception &error) {
    fprintf(stderr, "unexpected exception: %s\n", error.what());
    return EXIT_FAILURE;
}
