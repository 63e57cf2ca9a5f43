// Calls every function once for each argument that can be wrong, with that argument wrong, and then
// once properly. A refused call must give a message and leave its outputs alone.

#include "expect.h"

static int position, victim;

static bool hit(void) { return position++ == victim; }

#define P(pointer) (hit() ? NULL : (pointer))
#define ID(id) (hit() ? 1000000U : hit() ? FL0_NONE : hit() ? 0x90000000U : (id))
#define COUNT(count) (hit() ? SIZE_MAX : (count))
#define TEXT(text) (hit() ? "\xC3(" : hit() ? "\xED\xA0\x80" : P(text))

static struct {
    fl0_reasoner *reasoner;
    fl0_control *control;
    fl0_loader *loader;
    fl0_document *document;
    fl0_taxonomy *taxonomy;
    fl0_model *model;
    fl0_example *example;
    fl0_facts *facts;
    fl0_explanation *explanation;
    fl0_list *list, *second_list;
    fl0_table *table, *second_table, *third_table;
    fl0_texts *texts;
    const fl0_list *lent_lists[2];
    const fl0_table *lent_tables[2];
    const fl0_texts *lent_texts[2];
    const char *string;
    size_t size;
    uint64_t counter;
    uint32_t number, second_number;
    fl0_answer answer;
    bool flag, second_flag;
} out;

static unsigned char before[sizeof out];

static bool refused(fl0_status status) {
    const unsigned char *now = (const unsigned char *)&out;
    return (status == FL0_INVALID_ARGUMENT || status == FL0_MEMORY_LIMIT) && *fl0_last_error() &&
           memcmp(before, now, sizeof out) == 0;
}

static void start(void) {
    memset(&out, 0xA5, sizeof out);
    memcpy(before, &out, sizeof out);
    victim = -1;
}

// Judges the last call, and tells whether there is another to make.
static bool again(fl0_status status, const char *call, int line) {
    const bool wrong = victim < position;
    expect_at(wrong ? refused(status) : status == FL0_OK, call, __FILE__, line);
    return wrong;
}

#define SWEEP(call)                                                                                \
    start();                                                                                       \
    do {                                                                                           \
        victim++;                                                                                  \
        position = 0;                                                                              \
    } while (again(call, #call, __LINE__))
#define SWEEP_LIST(call)                                                                           \
    SWEEP(call);                                                                                   \
    fl0_list_free(out.list)
#define IDS(id) P((fl0_id[]){ID(id)})

static fl0_reasoner *reasoner;
static fl0_id a, b, r, axiom;
static const uint64_t ONE_TEXT[] = {0, 2};
static const fl0_kind CLASS[] = {FL0_KIND_CLASS};

static void making(void) {
    SWEEP(fl0_reasoner_new(P(&out.reasoner)));
    reasoner = out.reasoner;
    SWEEP(fl0_reasoner_compact(P(reasoner)));
    SWEEP(fl0_reasoner_make_class(P(reasoner), TEXT("A"), P(&out.number)));
    a = out.number;
    SWEEP(fl0_reasoner_make_role(P(reasoner), TEXT("r"), P(&out.number)));
    r = out.number;
    SWEEP(fl0_reasoner_find_leaves(P(reasoner), P(CLASS), TEXT("BB"), P(ONE_TEXT), COUNT(1),
                                   P(&out.number)));
    EXPECT(out.number == FL0_NONE);
    SWEEP(fl0_reasoner_make_leaves(P(reasoner), IDS(FL0_KIND_CLASS), TEXT("BB"), P(ONE_TEXT),
                                   COUNT(1), P(&out.number)));
    b = out.number;
    SWEEP(fl0_reasoner_make_fresh_classes(P(reasoner), COUNT(2), P(&out.number)));
    SWEEP(fl0_reasoner_make_fresh_roles(P(reasoner), COUNT(2), P(&out.number)));
    SWEEP(fl0_reasoner_make_and(P(reasoner), IDS(a), COUNT(1), P(&out.number)));
    SWEEP(fl0_reasoner_make_equivalent(P(reasoner), IDS(a), COUNT(1), P(&out.number)));
    SWEEP(fl0_reasoner_make_disjoint(P(reasoner), IDS(a), COUNT(1), P(&out.number)));
    SWEEP(fl0_reasoner_make_range(P(reasoner), ID(r), ID(a), P(&out.number)));
    SWEEP(fl0_reasoner_make_declaration(P(reasoner), ID(a), P(&out.number)));
    SWEEP(fl0_reasoner_make_term(P(reasoner), ID(FL0_KIND_OBJECT_COMPLEMENT_OF), IDS(a), COUNT(1),
                                 P(&out.number)));
    SWEEP(fl0_reasoner_make_terms(P(reasoner),
                                  P(((uint64_t[]){ID(FL0_KIND_DECLARATION), ID(1), ID(a)})),
                                  COUNT(3), COUNT(1), P(&out.number)));
    SWEEP(fl0_reasoner_make_all(P(reasoner), ID(r), ID(a), P(&out.number)));
    const fl0_id all_r_a = out.number;
    SWEEP(fl0_reasoner_make_subclass_of(P(reasoner), ID(a), ID(all_r_a), P(&out.number)));
    axiom = out.number;
}

static void editing(void) {
    SWEEP(fl0_reasoner_set_logic(P(reasoner), ID(FL0_LOGIC_OWL)));
    SWEEP(fl0_reasoner_set_edit_wait(P(reasoner), UINT64_MAX));
    SWEEP(fl0_reasoner_set_effort(P(reasoner), UINT32_MAX));
    SWEEP(fl0_reasoner_set_verify(P(reasoner), true));
    SWEEP(fl0_reasoner_set_threads(P(reasoner), UINT32_MAX));
    SWEEP(fl0_reasoner_set_global_caching(P(reasoner), true));
    SWEEP(fl0_reasoner_set_role_filtering(P(reasoner), true));
    SWEEP(fl0_reasoner_set_ancestor_blocking(P(reasoner), true));
    SWEEP(fl0_reasoner_set_max_depth(P(reasoner), UINT32_MAX));
    SWEEP(fl0_reasoner_flip(P(reasoner)));
    SWEEP(fl0_reasoner_remove(P(reasoner), IDS(axiom), COUNT(1), &out.size));
    EXPECT(out.size == 0);
    SWEEP(fl0_reasoner_add(P(reasoner), IDS(axiom), COUNT(1), &out.size));
    EXPECT(out.size == 1);
    SWEEP(fl0_reasoner_add_subclasses(P(reasoner), IDS(a), IDS(b), COUNT(1), &out.size));
    EXPECT(out.size == 1);
    SWEEP(fl0_reasoner_set_labels(P(reasoner), IDS(a), TEXT("an"), P(ONE_TEXT), COUNT(1)));
}

static void has_text(const char *text) {
    EXPECT(fl0_texts_count(out.texts) == 1 && fl0_texts_get(out.texts, 1) == NULL);
    EXPECT(strcmp(fl0_texts_get(out.texts, 0), text) == 0);
    fl0_texts_free(out.texts);
}

static void reading(void) {
    SWEEP(fl0_reasoner_kinds(P(reasoner), IDS(axiom), COUNT(1), P(&out.number)));
    EXPECT(strcmp(fl0_kind_name(out.number), "SubClassOf") == 0);
    SWEEP(fl0_reasoner_operands(P(reasoner), IDS(axiom), COUNT(1), P(&out.table)));
    EXPECT(fl0_table_offsets(out.table)[1] == 2 && fl0_table_data(out.table)[0] == a);
    fl0_table_free(out.table);
    SWEEP(fl0_reasoner_names(P(reasoner), IDS(a), COUNT(1), P(&out.texts)));
    has_text("A");
    SWEEP(fl0_reasoner_labels(P(reasoner), IDS(a), COUNT(1), P(&out.texts)));
    has_text("an");
    SWEEP(fl0_reasoner_display(P(reasoner), IDS(b), COUNT(1), P(&out.texts)));
    has_text("BB");
    SWEEP(fl0_reasoner_mentions(P(reasoner), IDS(r), COUNT(1), P(&out.flag)));
    EXPECT(out.flag);
    SWEEP(fl0_reasoner_is_supported(P(reasoner), IDS(axiom), COUNT(1), P(&out.flag)));
    EXPECT(out.flag);
    SWEEP(fl0_reasoner_axiom_count(P(reasoner), P(&out.size)));
    EXPECT(out.size == 2);
    SWEEP(fl0_reasoner_fragment(P(reasoner), P(&out.number)));
    EXPECT(strcmp(fl0_fragment_name(out.number), "Horn-FL0") == 0);
    SWEEP_LIST(fl0_reasoner_axioms(P(reasoner), P(&out.list)));
    SWEEP_LIST(fl0_reasoner_classes(P(reasoner), P(&out.list)));
    SWEEP_LIST(fl0_reasoner_roles(P(reasoner), P(&out.list)));
    SWEEP_LIST(fl0_reasoner_individuals(P(reasoner), P(&out.list)));
    SWEEP_LIST(fl0_reasoner_unused_axioms(P(reasoner), P(&out.list)));
    SWEEP_LIST(fl0_reasoner_meaningless(P(reasoner), P(&out.list)));
    SWEEP(fl0_reasoner_places(P(reasoner), IDS(axiom), COUNT(1), P(&out.texts), P(&out.counter)));
    EXPECT(out.counter == 0);
    has_text("");
    SWEEP_LIST(fl0_reasoner_skipped(P(reasoner), P(&out.list)));
    SWEEP(fl0_reasoner_extract(P(reasoner), P(&out.reasoner)));
    fl0_reasoner_free(out.reasoner);
    SWEEP(fl0_reasoner_normalized(P(reasoner), P(&out.reasoner)));
    fl0_reasoner_free(out.reasoner);
    SWEEP(fl0_reasoner_without_top_bottom(P(reasoner), P(&out.reasoner)));
    fl0_reasoner_free(out.reasoner);
}

static void querying(void) {
    SWEEP(fl0_control_new(P(&out.control)));
    fl0_control *control = out.control;
    SWEEP(fl0_control_set_timeout(P(control), UINT64_MAX));
    SWEEP(fl0_control_set_deadline(P(control), UINT64_MAX));
    SWEEP(fl0_control_set_max_memory(P(control), UINT64_MAX));
    SWEEP(fl0_control_set_progress(P(control), NULL, NULL));
    SWEEP(fl0_control_cancel(P(control)));
    SWEEP(fl0_control_reset(P(control)));

    SWEEP(fl0_reasoner_prepare(P(reasoner), control));
    SWEEP(fl0_reasoner_subsumes(P(reasoner), ID(a), ID(b), control, P(&out.answer)));
    EXPECT(out.answer == FL0_YES);
    SWEEP(
        fl0_reasoner_subsumes_each(P(reasoner), IDS(b), IDS(a), COUNT(1), control, P(&out.answer)));
    EXPECT(out.answer == FL0_NO);
    SWEEP(fl0_reasoner_entails(P(reasoner), ID(axiom), control, P(&out.answer)));
    SWEEP(fl0_reasoner_is_satisfiable(P(reasoner), ID(a), control, P(&out.answer)));
    SWEEP(fl0_reasoner_is_consistent(P(reasoner), control, P(&out.answer)));
    SWEEP(fl0_reasoner_is_complete_for(P(reasoner), ID(a), control, P(&out.flag)));
    SWEEP(fl0_reasoner_is_classified(P(reasoner), P(&out.flag)));
    SWEEP(fl0_reasoner_statistic(P(reasoner), ID(FL0_STATISTIC_FACTS), P(&out.counter)));
    SWEEP_LIST(fl0_reasoner_subsumers(P(reasoner), ID(a), control, P(&out.list)));
    SWEEP_LIST(fl0_reasoner_direct_subsumers(P(reasoner), ID(a), control, P(&out.list)));
    SWEEP_LIST(fl0_reasoner_label_at(P(reasoner), ID(a), IDS(r), COUNT(1), control, P(&out.list)));
    SWEEP_LIST(fl0_reasoner_locate(P(reasoner), ID(a), control, P(&out.number), P(&out.list),
                                   P(&out.second_list)));
    fl0_list_free(out.second_list);
    SWEEP_LIST(fl0_reasoner_split(P(reasoner), control, P(&out.list), P(&out.second_list)));
    fl0_list_free(out.second_list);
    SWEEP(fl0_reasoner_doubt(P(reasoner), ID(b), ID(a), control, P(&out.number),
                             P(&out.second_number)));
    EXPECT(out.number == FL0_CAUSE_NONE && out.second_number == FL0_NONE);
    SWEEP(fl0_reasoner_entailment_doubt(P(reasoner), hit() ? a : ID(axiom), control, P(&out.number),
                                        P(&out.second_number)));
    EXPECT(out.number == FL0_CAUSE_NONE && out.second_number == FL0_NONE);
    SWEEP_LIST(fl0_reasoner_open_classes(P(reasoner), control, P(&out.list), NULL, NULL, NULL));
    SWEEP(fl0_reasoner_related(P(reasoner), ID(FL0_RELATION_SUPERCLASSES), hit() ? r : ID(a), true,
                               control, P(&out.table), P(&out.flag)));
    EXPECT(out.flag && fl0_table_count(out.table) == 1 && *fl0_table_data(out.table) == b);
    fl0_table_free(out.table);
    const fl0_kind named = FL0_KIND_NAMED_INDIVIDUAL;
    SWEEP(fl0_reasoner_make_leaves(reasoner, &named, "ii", ONE_TEXT, 1, &out.number));
    const fl0_id individual = out.number;
    SWEEP(fl0_reasoner_values(P(reasoner), hit() ? a : ID(individual), hit() ? a : ID(r), control,
                              P(&out.table), P(&out.flag)));
    EXPECT(out.flag && fl0_table_count(out.table) == 0);
    fl0_table_free(out.table);
    SWEEP_LIST(fl0_reasoner_counter_example(P(reasoner), ID(b), ID(a), 0, control, P(&out.model),
                                            P(&out.list), P(&out.number)));
    EXPECT(out.number == a);
    fl0_model_free(out.model);
    fl0_control_free(control);
}

static void has_rows(fl0_table *table, size_t count) {
    EXPECT(fl0_table_count(table) == count);
    fl0_table_free(table);
}

static void curating(void) {
    SWEEP(fl0_reasoner_flaws(P(reasoner), ID(FL0_FLAW_EQUIVALENT), NULL, P(&out.table),
                             P(&out.flag)));
    has_rows(out.table, 0);
    SWEEP(fl0_reasoner_diff(P(reasoner), reasoner, NULL, P(&out.table), NULL, NULL, P(&out.flag)));
    has_rows(out.table, 0);
    SWEEP_LIST(fl0_reasoner_diagnose(P(reasoner), NULL, NULL, P(&out.table), P(&out.second_table),
                                     P(&out.third_table), P(&out.list), P(&out.number)));
    EXPECT(out.number & FL0_DIAGNOSIS_COMPLETE);
    has_rows(out.table, 0);
    has_rows(out.second_table, 0);
    has_rows(out.third_table, 0);
    SWEEP(fl0_reasoner_relation_graph(P(reasoner), IDS(hit() ? a : r), COUNT(1), true, NULL,
                                      P(&out.table), P(&out.flag)));
    has_rows(out.table, 0);

    SWEEP(fl0_reasoner_facts(P(reasoner), IDS(hit() ? a : r), COUNT(1), true, NULL, P(&out.facts)));
    fl0_facts *facts = out.facts;
    SWEEP(fl0_facts_state(P(facts), P(&out.flag), P(&out.second_flag)));
    EXPECT(out.flag && out.second_flag);
    SWEEP(fl0_facts_next(P(facts), hit() ? 0 : SIZE_MAX, P(&out.table)));
    has_rows(out.table, 0);
    fl0_facts_free(facts);
}

// These results are read after their reasoner has gone.
static void results(void) {
    SWEEP(fl0_reasoner_classify(P(reasoner), NULL, P(&out.taxonomy)));
    fl0_taxonomy *taxonomy = out.taxonomy;
    SWEEP(fl0_reasoner_model(P(reasoner), ID(a), SIZE_MAX, NULL, P(&out.model)));
    fl0_model *model = out.model;
    SWEEP(fl0_reasoner_justify(P(reasoner), ID(axiom), SIZE_MAX, NULL, P(&out.explanation)));
    fl0_explanation_free(out.explanation);
    SWEEP(fl0_reasoner_explain(P(reasoner), ID(a), ID(b), SIZE_MAX, NULL, P(&out.explanation)));
    fl0_explanation *explanation = out.explanation;
    SWEEP(fl0_reasoner_example(P(reasoner), ID(a), SIZE_MAX, NULL, P(&out.example)));
    fl0_example *example = out.example;
    fl0_reasoner_free(reasoner);

    SWEEP(fl0_taxonomy_node_count(P(taxonomy), P(&out.size)));
    EXPECT(out.size == 4);
    SWEEP(fl0_taxonomy_top(P(taxonomy), P(&out.number)));
    SWEEP(fl0_taxonomy_bottom(P(taxonomy), P(&out.number)));
    SWEEP(fl0_taxonomy_is_consistent(P(taxonomy), P(&out.flag)));
    SWEEP(fl0_taxonomy_is_complete(P(taxonomy), P(&out.flag)));
    SWEEP(fl0_taxonomy_classes(P(taxonomy), P(out.lent_tables)));
    SWEEP(fl0_taxonomy_parents(P(taxonomy), P(out.lent_tables)));
    SWEEP(fl0_taxonomy_children(P(taxonomy), P(out.lent_tables)));
    SWEEP(
        fl0_taxonomy_nodes_of(P(taxonomy), P((fl0_id[]){hit() ? r : a}), COUNT(1), P(&out.number)));
    SWEEP_LIST(fl0_taxonomy_ancestors(P(taxonomy), ID(0), P(&out.list)));
    SWEEP_LIST(fl0_taxonomy_descendants(P(taxonomy), ID(0), P(&out.list)));
    fl0_taxonomy_free(taxonomy);

    SWEEP(fl0_model_node_count(P(model), P(&out.size)));
    SWEEP(fl0_model_is_truncated(P(model), P(&out.flag)));
    SWEEP(fl0_model_labels(P(model), P(out.lent_tables)));
    SWEEP(fl0_model_parents(P(model), P(out.lent_lists), P(out.lent_lists + 1)));
    SWEEP(fl0_model_children(P(model), P(out.lent_tables), P(out.lent_tables + 1)));
    SWEEP(fl0_model_blockers(P(model), P(out.lent_lists)));
    SWEEP(fl0_model_flags(P(model), P(out.lent_lists)));
    SWEEP(fl0_model_child(P(model), ID(0), hit() ? a : r, P(&out.number)));
    fl0_model_free(model);

    SWEEP(fl0_example_labels(P(example), P(out.lent_tables), P(out.lent_tables + 1)));
    SWEEP(fl0_example_ranges(P(example), P(out.lent_tables), P(out.lent_tables + 1)));
    SWEEP(fl0_example_neighbours(P(example), P(out.lent_tables), P(out.lent_tables + 1)));
    SWEEP(fl0_example_flags(P(example), P(out.lent_lists)));
    SWEEP(fl0_example_is_truncated(P(example), P(&out.flag)));
    EXPECT(!out.flag);
    fl0_example_free(example);

    SWEEP(fl0_explanation_justifications(P(explanation), P(out.lent_tables)));
    SWEEP(fl0_explanation_steps(P(explanation), COUNT(0), P(out.lent_texts), P(out.lent_lists),
                                P(out.lent_tables)));
    fl0_explanation_free(explanation);
}

static void loading(const char *path) {
    SWEEP(fl0_loader_new(P(&out.loader)));
    fl0_loader *loader = out.loader;
    SWEEP(fl0_loader_set_syntax(P(loader), ID(FL0_SYNTAX_FUNCTIONAL)));
    SWEEP(fl0_loader_set_flip(P(loader), false));
    SWEEP(fl0_loader_set_drop_outside(P(loader), false));
    SWEEP(fl0_loader_set_strict(P(loader), false));
    SWEEP(fl0_loader_set_ignore_imports(P(loader), true));
    SWEEP(fl0_loader_set_max_depth(P(loader), UINT32_MAX));
    SWEEP(fl0_loader_set_max_entity_expansion(P(loader), UINT64_MAX));
    SWEEP(fl0_loader_set_max_size(P(loader), UINT64_MAX));
    if (fl0_has_owl()) {
        SWEEP(fl0_loader_load_path(loader, P(path), NULL, P(&out.reasoner), NULL));
        reasoner = out.reasoner;
        SWEEP(fl0_reasoner_make_role(reasoner, "urn:r", &out.number));
        SWEEP(fl0_reasoner_parse_role(P(reasoner), TEXT("<urn:r>"), NULL, P(&out.number)));
        SWEEP(fl0_reasoner_parse_concept(P(reasoner), hit() ? "<urn:A> and" : TEXT("<urn:A>"), NULL,
                                         P(&out.number)));
        SWEEP_LIST(
            fl0_reasoner_parse_axioms(P(reasoner), TEXT("A SubClassOf B"), NULL, P(&out.list)));
        SWEEP(fl0_reasoner_make_declaration(reasoner, FL0_THING, &out.number));
        axiom = out.number;
        SWEEP(fl0_reasoner_write(P(reasoner), IDS(axiom), COUNT(1), P(&out.texts)));
        EXPECT(strstr(fl0_texts_get(out.texts, 0), "Declaration(Class(") != NULL);
        fl0_texts_free(out.texts);
        fl0_reasoner_free(reasoner);
        SWEEP(fl0_loader_load_bytes(loader, P("Ontology()"), COUNT(10), NULL, P(&out.reasoner),
                                    &out.document));
        fl0_reasoner_free(out.reasoner);
        fl0_document *document = out.document;
        SWEEP(fl0_document_iri(P(document), P(&out.string)));
        SWEEP(fl0_document_syntax(P(document), P(&out.number)));
        SWEEP(fl0_document_warnings(P(document), P(out.lent_texts)));
        SWEEP(fl0_document_prefixes(P(document), P(out.lent_texts), P(out.lent_texts + 1)));
        fl0_document_free(document);
    } else {
        FAILS(FL0_UNSUPPORTED, "owl",
              fl0_loader_load_path(loader, path, NULL, &out.reasoner, NULL));
    }
    SWEEP(fl0_loader_add_catalog(P(loader), P("catalog.xml")));
    SWEEP(fl0_loader_add_file(P(loader), P(path)));
    fl0_loader_free(loader);
}

static void infallible(void) {
    char version[32];
    snprintf(version, sizeof version, "%d.%d.%d", FL0_VERSION_MAJOR, FL0_VERSION_MINOR,
             FL0_VERSION_PATCH);
    EXPECT(strcmp(fl0_version_string(), version) == 0);
    EXPECT(fl0_version() / 1000 % 1000 == FL0_VERSION_MINOR);
    EXPECT(strcmp(fl0_last_error(), "") == 0);
    EXPECT(strcmp(fl0_status_name(FL0_INTERNAL_ERROR), "FL0_INTERNAL_ERROR") == 0);
    EXPECT(!*fl0_status_name(FL0_NONE) && !*fl0_kind_name(FL0_NONE) &&
           !*fl0_fragment_name(FL0_NONE));
    EXPECT(fl0_list_count(NULL) == 0 && fl0_list_data(NULL) == NULL);
    EXPECT(fl0_table_count(NULL) == 0 && *fl0_table_offsets(NULL) == 0 && !fl0_table_data(NULL));
    EXPECT(fl0_texts_count(NULL) == 0 && *fl0_texts_offsets(NULL) == 0 && !fl0_texts_data(NULL));
    EXPECT(fl0_texts_get(NULL, 0) == NULL);
    fl0_reasoner_free(NULL);
    fl0_control_free(NULL);
    fl0_list_free(NULL);
}

int main(int argc, char **argv) {
    EXPECT(argc == 2);
    infallible();
    making();
    editing();
    reading();
    querying();
    curating();
    results();
    loading(argv[1]);
    return EXIT_SUCCESS;
}
