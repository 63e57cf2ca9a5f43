/* The native methods of fl0.Native, which documents the form of each result. Handle.java makes
 * sure that a pointer is alive for the length of a call. */
#include <stdlib.h>

#include "convert.h"
#include "fl0_Native.h"

#define NATIVE(type, name) JNIEXPORT type JNICALL Java_fl0_Native_##name
/* The parameters with which every method begins. */
#define STATIC JNIEnv *env, jclass native

/* NOLINTNEXTLINE(performance-no-int-to-ptr): Java can hold a pointer only as a number. */
static void *pointer(jlong address) { return (void *)(intptr_t)address; }

static jlong address(const void *pointer) { return (jlong)(intptr_t)pointer; }

/* What the progress callback needs to reach a Java Call. */
typedef struct {
    JNIEnv *env;
    jobject call;
    jmethodID progress;
    fl0_control *control;
} query;

static bool report(void *user_data, fl0_stage stage, uint64_t done, uint64_t total) {
    const query *running = user_data;
    JNIEnv *env = running->env;
    jboolean go_on = calm(env) && (*env)->CallBooleanMethod(env, running->call, running->progress,
                                                            (jint)stage, (jlong)done, (jlong)total);
    return calm(env) && go_on;
}

/* Points the control of `call` at `out`, which must outlive the query. */
static bool begin(JNIEnv *env, jobject call, query *out) {
    if (!calm(env)) {
        return false;
    }
    jclass type = (*env)->GetObjectClass(env, call);
    jfieldID control = (*env)->GetFieldID(env, type, "control", "J");
    jmethodID progress = control ? (*env)->GetMethodID(env, type, "progress", "(IJJ)Z") : NULL;
    if (!progress) {
        return false;
    }
    *out = (query){env, call, progress, pointer((*env)->GetLongField(env, call, control))};
    return ok(env, fl0_control_set_progress(out->control, report, out));
}

/* Library, reasoners and controls */

NATIVE(jstring, version)(STATIC) { return (*env)->NewStringUTF(env, fl0_version_string()); }

NATIVE(jstring, kindName)(STATIC, jint code) {
    return (*env)->NewStringUTF(env, fl0_kind_name((fl0_kind)code));
}

NATIVE(jlong, newReasoner)
(STATIC, jint threads, jboolean global_caching, jboolean role_filtering, jboolean ancestor_blocking,
 jint max_depth, jint logic, jint effort) {
    fl0_reasoner *made = NULL;
    if (ok(env, fl0_reasoner_new(&made)) &&
        ok(env, fl0_reasoner_set_logic(made, (fl0_logic)logic)) &&
        ok(env, fl0_reasoner_set_effort(made, (uint32_t)effort)) &&
        ok(env, fl0_reasoner_set_threads(made, (uint32_t)threads)) &&
        ok(env, fl0_reasoner_set_global_caching(made, global_caching)) &&
        ok(env, fl0_reasoner_set_role_filtering(made, role_filtering)) &&
        ok(env, fl0_reasoner_set_ancestor_blocking(made, ancestor_blocking)) &&
        ok(env, fl0_reasoner_set_max_depth(made, (uint32_t)max_depth))) {
        return address(made);
    }
    fl0_reasoner_free(made);
    return 0;
}

NATIVE(void, freeReasoner)(STATIC, jlong reasoner) { fl0_reasoner_free(pointer(reasoner)); }

NATIVE(jlong, newControl)(STATIC, jlong timeout, jlong max_memory) {
    fl0_control *made = NULL;
    if (ok(env, fl0_control_new(&made)) &&
        ok(env, fl0_control_set_timeout(made, (uint64_t)timeout)) &&
        ok(env, fl0_control_set_max_memory(made, (uint64_t)max_memory))) {
        return address(made);
    }
    fl0_control_free(made);
    return 0;
}

NATIVE(void, cancel)(STATIC, jlong control) { ok(env, fl0_control_cancel(pointer(control))); }

NATIVE(void, freeControl)(STATIC, jlong control) { fl0_control_free(pointer(control)); }

/* Terms and axioms */

NATIVE(jintArray, makeLeaves)
(STATIC, jlong reasoner, jintArray kind_array, jbyteArray text_array, jlongArray offset_array) {
    borrowed kinds = borrow_ints(env, kind_array);
    borrowed text = borrow_bytes(env, text_array);
    borrowed offsets = borrow_longs(env, offset_array);
    fl0_id *ids = allocate(env, kinds.count, sizeof *ids);
    if (calm(env)) {
        ok(env, fl0_reasoner_make_leaves(pointer(reasoner), kinds.data, text.data, offsets.data,
                                         kinds.count, ids));
    }
    jintArray result = new_ints(env, ids, kinds.count);
    free(ids);
    release_longs(env, offsets);
    release_bytes(env, text);
    release_ints(env, kinds);
    return result;
}

NATIVE(jintArray, makeTerms)(STATIC, jlong reasoner, jlongArray code_array, jint count) {
    borrowed code = borrow_longs(env, code_array);
    fl0_id *ids = allocate(env, (size_t)count, sizeof *ids);
    if (calm(env)) {
        ok(env,
           fl0_reasoner_make_terms(pointer(reasoner), code.data, code.count, (size_t)count, ids));
    }
    jintArray result = new_ints(env, ids, (size_t)count);
    free(ids);
    release_longs(env, code);
    return result;
}

NATIVE(jobjectArray, describe)(STATIC, jlong reasoner, jintArray term_array) {
    const fl0_reasoner *self = pointer(reasoner);
    borrowed terms = borrow_ints(env, term_array);
    fl0_kind *kinds = allocate(env, terms.count, sizeof *kinds);
    fl0_table *operands = NULL;
    fl0_texts *names = NULL;
    jobjectArray parts = new_parts(env, 3);
    if (calm(env) && ok(env, fl0_reasoner_kinds(self, terms.data, terms.count, kinds)) &&
        ok(env, fl0_reasoner_operands(self, terms.data, terms.count, &operands)) &&
        ok(env, fl0_reasoner_names(self, terms.data, terms.count, &names))) {
        set_part(env, parts, 0, new_ints(env, kinds, terms.count));
        set_part(env, parts, 1, new_table(env, operands));
        set_part(env, parts, 2, new_texts(env, names));
    }
    fl0_texts_free(names);
    fl0_table_free(operands);
    free(kinds);
    release_ints(env, terms);
    return parts;
}

NATIVE(jobjectArray, display)(STATIC, jlong reasoner, jintArray term_array) {
    borrowed terms = borrow_ints(env, term_array);
    fl0_texts *texts = NULL;
    if (calm(env)) {
        ok(env, fl0_reasoner_display(pointer(reasoner), terms.data, terms.count, &texts));
    }
    jobjectArray result = new_texts(env, texts);
    fl0_texts_free(texts);
    release_ints(env, terms);
    return result;
}

NATIVE(jboolean, isSupported)(STATIC, jlong reasoner, jint axiom) {
    fl0_id id = (fl0_id)axiom;
    bool supported = false;
    ok(env, fl0_reasoner_is_supported(pointer(reasoner), &id, 1, &supported));
    return supported;
}

static jintArray listing(JNIEnv *env, jlong reasoner,
                         fl0_status (*get)(const fl0_reasoner *, fl0_list **)) {
    fl0_list *list = NULL;
    ok(env, get(pointer(reasoner), &list));
    return take_list(env, list);
}

NATIVE(jintArray, axioms)(STATIC, jlong reasoner) {
    return listing(env, reasoner, fl0_reasoner_axioms);
}

NATIVE(jintArray, classes)(STATIC, jlong reasoner) {
    return listing(env, reasoner, fl0_reasoner_classes);
}

NATIVE(jintArray, roles)(STATIC, jlong reasoner) {
    return listing(env, reasoner, fl0_reasoner_roles);
}

NATIVE(jintArray, individuals)(STATIC, jlong reasoner) {
    return listing(env, reasoner, fl0_reasoner_individuals);
}

NATIVE(jintArray, skipped)(STATIC, jlong reasoner) {
    return listing(env, reasoner, fl0_reasoner_skipped);
}

NATIVE(jint, fragment)(STATIC, jlong reasoner) {
    fl0_fragment fragment = 0;
    ok(env, fl0_reasoner_fragment(pointer(reasoner), &fragment));
    return (jint)fragment;
}

NATIVE(jlong, statistic)(STATIC, jlong reasoner, jint statistic) {
    uint64_t value = 0;
    ok(env, fl0_reasoner_statistic(pointer(reasoner), (fl0_statistic)statistic, &value));
    return (jlong)value;
}

NATIVE(jint, edit)(STATIC, jlong reasoner, jintArray removed_array, jintArray added_array) {
    borrowed removed = borrow_ints(env, removed_array);
    borrowed added = borrow_ints(env, added_array);
    size_t lost = 0;
    size_t gained = 0;
    if (calm(env) &&
        ok(env, fl0_reasoner_remove(pointer(reasoner), removed.data, removed.count, &lost))) {
        ok(env, fl0_reasoner_add(pointer(reasoner), added.data, added.count, &gained));
    }
    release_ints(env, added);
    release_ints(env, removed);
    return (jint)(lost + gained);
}

NATIVE(void, setLabels)
(STATIC, jlong reasoner, jintArray term_array, jbyteArray text_array, jlongArray offset_array) {
    borrowed terms = borrow_ints(env, term_array);
    borrowed text = borrow_bytes(env, text_array);
    borrowed offsets = borrow_longs(env, offset_array);
    if (calm(env)) {
        ok(env, fl0_reasoner_set_labels(pointer(reasoner), terms.data, text.data, offsets.data,
                                        terms.count));
    }
    release_longs(env, offsets);
    release_bytes(env, text);
    release_ints(env, terms);
}

/* Queries */

NATIVE(jbyteArray, subsumesEach)
(STATIC, jlong reasoner, jobject call, jintArray sub_array, jintArray sup_array) {
    borrowed subs = borrow_ints(env, sub_array);
    borrowed sups = borrow_ints(env, sup_array);
    if (subs.count != sups.count) {
        refuse(env, FL0_INVALID_ARGUMENT, "there must be as many subclasses as superclasses");
    }
    fl0_answer *answers = allocate(env, subs.count, sizeof *answers);
    query q;
    if (begin(env, call, &q)) {
        ok(env, fl0_reasoner_subsumes_each(pointer(reasoner), subs.data, sups.data, subs.count,
                                           q.control, answers));
    }
    jbyteArray result = new_bytes(env, answers, subs.count);
    free(answers);
    release_ints(env, sups);
    release_ints(env, subs);
    return result;
}

static jint decide(JNIEnv *env, jlong reasoner, jobject call, jint term,
                   fl0_status (*ask)(const fl0_reasoner *, fl0_id, const fl0_control *,
                                     fl0_answer *)) {
    fl0_answer answer = FL0_UNKNOWN;
    query q;
    if (begin(env, call, &q)) {
        ok(env, ask(pointer(reasoner), (fl0_id)term, q.control, &answer));
    }
    return answer;
}

NATIVE(jint, entails)(STATIC, jlong reasoner, jobject call, jint axiom) {
    return decide(env, reasoner, call, axiom, fl0_reasoner_entails);
}

NATIVE(jint, isSatisfiable)(STATIC, jlong reasoner, jobject call, jint concept) {
    return decide(env, reasoner, call, concept, fl0_reasoner_is_satisfiable);
}

NATIVE(jint, isConsistent)(STATIC, jlong reasoner, jobject call) {
    fl0_answer answer = FL0_UNKNOWN;
    query q;
    if (begin(env, call, &q)) {
        ok(env, fl0_reasoner_is_consistent(pointer(reasoner), q.control, &answer));
    }
    return answer;
}

NATIVE(jboolean, isCompleteFor)(STATIC, jlong reasoner, jobject call, jint concept) {
    bool complete = false;
    query q;
    if (begin(env, call, &q)) {
        ok(env,
           fl0_reasoner_is_complete_for(pointer(reasoner), (fl0_id) concept, q.control, &complete));
    }
    return complete;
}

NATIVE(jintArray, subsumers)(STATIC, jlong reasoner, jobject call, jint concept, jboolean direct) {
    fl0_list *classes = NULL;
    query q;
    if (begin(env, call, &q)) {
        ok(env, (direct ? fl0_reasoner_direct_subsumers : fl0_reasoner_subsumers)(
                    pointer(reasoner), (fl0_id) concept, q.control, &classes));
    }
    return take_list(env, classes);
}

NATIVE(jintArray, labelAt)
(STATIC, jlong reasoner, jobject call, jint concept, jintArray path_array) {
    borrowed path = borrow_ints(env, path_array);
    fl0_list *classes = NULL;
    query q;
    if (begin(env, call, &q)) {
        ok(env, fl0_reasoner_label_at(pointer(reasoner), (fl0_id) concept, path.data, path.count,
                                      q.control, &classes));
    }
    release_ints(env, path);
    return take_list(env, classes);
}

NATIVE(jobjectArray, classify)(STATIC, jlong reasoner, jobject call) {
    fl0_taxonomy *taxonomy = NULL;
    fl0_node top = 0;
    fl0_node bottom = 0;
    bool complete = false;
    const fl0_table *tables[3] = {NULL};
    jobjectArray parts = new_parts(env, 4);
    query q;
    if (begin(env, call, &q) &&
        ok(env, fl0_reasoner_classify(pointer(reasoner), q.control, &taxonomy)) &&
        ok(env, fl0_taxonomy_top(taxonomy, &top)) &&
        ok(env, fl0_taxonomy_bottom(taxonomy, &bottom)) &&
        ok(env, fl0_taxonomy_is_complete(taxonomy, &complete)) &&
        ok(env, fl0_taxonomy_classes(taxonomy, &tables[0])) &&
        ok(env, fl0_taxonomy_parents(taxonomy, &tables[1])) &&
        ok(env, fl0_taxonomy_children(taxonomy, &tables[2]))) {
        set_part(env, parts, 0, new_ints(env, (uint32_t[]){top, bottom, complete}, 3));
        for (size_t i = 0; i < 3; i++) {
            set_part(env, parts, 1 + i, new_table(env, tables[i]));
        }
    }
    fl0_taxonomy_free(taxonomy);
    return parts;
}

NATIVE(jobjectArray, locate)(STATIC, jlong reasoner, jobject call, jint concept) {
    fl0_node equivalent = FL0_NONE;
    fl0_list *parents = NULL;
    fl0_list *children = NULL;
    jobjectArray parts = new_parts(env, 3);
    query q;
    if (begin(env, call, &q) &&
        ok(env, fl0_reasoner_locate(pointer(reasoner), (fl0_id) concept, q.control, &equivalent,
                                    &parents, &children))) {
        set_part(env, parts, 0, new_ints(env, &equivalent, 1));
        set_part(env, parts, 1, take_list(env, parents));
        set_part(env, parts, 2, take_list(env, children));
    }
    return parts;
}

static jobjectArray take_found(JNIEnv *env, fl0_table *groups, bool complete) {
    jobjectArray parts = new_parts(env, 2);
    set_part(env, parts, 0, new_table(env, groups));
    set_part(env, parts, 1, new_ints(env, (uint32_t[]){complete}, 1));
    fl0_table_free(groups);
    return parts;
}

NATIVE(jobjectArray, related)
(STATIC, jlong reasoner, jobject call, jint relation, jint subject, jboolean direct) {
    fl0_table *groups = NULL;
    bool complete = false;
    query q;
    if (begin(env, call, &q)) {
        ok(env, fl0_reasoner_related(pointer(reasoner), (fl0_relation)relation, (fl0_id)subject,
                                     direct, q.control, &groups, &complete));
    }
    return take_found(env, groups, complete);
}

NATIVE(jobjectArray, values)(STATIC, jlong reasoner, jobject call, jint individual, jint property) {
    fl0_table *groups = NULL;
    bool complete = false;
    query q;
    if (begin(env, call, &q)) {
        ok(env, fl0_reasoner_values(pointer(reasoner), (fl0_id)individual, (fl0_id)property,
                                    q.control, &groups, &complete));
    }
    return take_found(env, groups, complete);
}

NATIVE(jintArray, doubt)(STATIC, jlong reasoner, jobject call, jint sub, jint sup) {
    uint32_t doubt[2] = {FL0_CAUSE_NONE, FL0_NONE};
    query q;
    if (begin(env, call, &q)) {
        ok(env, fl0_reasoner_doubt(pointer(reasoner), (fl0_id)sub, (fl0_id)sup, q.control,
                                   &doubt[0], &doubt[1]));
    }
    return new_ints(env, doubt, 2);
}

NATIVE(jobjectArray, openClasses)(STATIC, jlong reasoner, jobject call) {
    fl0_list *lists[3] = {NULL};
    fl0_table *possible = NULL;
    jobjectArray parts = new_parts(env, 4);
    query q;
    if (begin(env, call, &q) &&
        ok(env, fl0_reasoner_open_classes(pointer(reasoner), q.control, &lists[0], &lists[1],
                                          &lists[2], &possible))) {
        for (size_t i = 0; i < 3; i++) {
            set_part(env, parts, i, take_list(env, lists[i]));
        }
        set_part(env, parts, 3, new_table(env, possible));
    }
    fl0_table_free(possible);
    return parts;
}

NATIVE(jobjectArray, split)(STATIC, jlong reasoner, jobject call) {
    fl0_list *answered = NULL;
    fl0_list *rest = NULL;
    jobjectArray parts = new_parts(env, 2);
    query q;
    if (begin(env, call, &q) &&
        ok(env, fl0_reasoner_split(pointer(reasoner), q.control, &answered, &rest))) {
        set_part(env, parts, 0, take_list(env, answered));
        set_part(env, parts, 1, take_list(env, rest));
    }
    return parts;
}

static jobjectArray take_explanation(JNIEnv *env, fl0_explanation *explanation) {
    const fl0_table *sets = NULL;
    if (explanation) {
        ok(env, fl0_explanation_justifications(explanation, &sets));
    }
    jobjectArray parts = new_parts(env, 1 + 3 * fl0_table_count(sets));
    set_part(env, parts, 0, new_table(env, sets));
    for (size_t i = 0; i < fl0_table_count(sets); i++) {
        const fl0_texts *texts = NULL;
        const fl0_list *axioms = NULL;
        const fl0_table *paths = NULL;
        if (!ok(env, fl0_explanation_steps(explanation, i, &texts, &axioms, &paths))) {
            break;
        }
        set_part(env, parts, 3 * i + 1, new_texts(env, texts));
        set_part(env, parts, 3 * i + 2, new_list(env, axioms));
        set_part(env, parts, 3 * i + 3, new_table(env, paths));
    }
    fl0_explanation_free(explanation);
    return parts;
}

NATIVE(jobjectArray, explain)
(STATIC, jlong reasoner, jobject call, jint sub, jint sup, jint limit) {
    fl0_explanation *explanation = NULL;
    query q;
    if (begin(env, call, &q)) {
        ok(env, fl0_reasoner_explain(pointer(reasoner), (fl0_id)sub, (fl0_id)sup, (size_t)limit,
                                     q.control, &explanation));
    }
    return take_explanation(env, explanation);
}

NATIVE(jobjectArray, justify)(STATIC, jlong reasoner, jobject call, jint axiom, jint limit) {
    fl0_explanation *explanation = NULL;
    query q;
    if (begin(env, call, &q)) {
        ok(env, fl0_reasoner_justify(pointer(reasoner), (fl0_id)axiom, (size_t)limit, q.control,
                                     &explanation));
    }
    return take_explanation(env, explanation);
}

/* Models */

NATIVE(jobjectArray, example)
(STATIC, jlong reasoner, jobject call, jint concept, jint max_elements) {
    fl0_example *example = NULL;
    bool truncated = false;
    const fl0_list *flags = NULL;
    const fl0_table *tables[6] = {NULL};
    jobjectArray parts = NULL;
    query q;
    if (begin(env, call, &q) &&
        ok(env, fl0_reasoner_example(pointer(reasoner), (fl0_id) concept, (size_t)max_elements,
                                     q.control, &example)) &&
        example && ok(env, fl0_example_is_truncated(example, &truncated)) &&
        ok(env, fl0_example_flags(example, &flags)) &&
        ok(env, fl0_example_labels(example, &tables[0], &tables[1])) &&
        ok(env, fl0_example_ranges(example, &tables[2], &tables[3])) &&
        ok(env, fl0_example_neighbours(example, &tables[4], &tables[5]))) {
        parts = new_parts(env, 8);
        set_part(env, parts, 0, new_ints(env, (uint32_t[]){truncated}, 1));
        set_part(env, parts, 1, new_list(env, flags));
        for (size_t i = 0; i < 6; i++) {
            set_part(env, parts, 2 + i, new_table(env, tables[i]));
        }
    }
    fl0_example_free(example);
    return parts;
}

NATIVE(jlong, model)(STATIC, jlong reasoner, jobject call, jint concept, jint max_nodes) {
    fl0_model *model = NULL;
    query q;
    if (begin(env, call, &q) && ok(env, fl0_reasoner_model(pointer(reasoner), (fl0_id) concept,
                                                           (size_t)max_nodes, q.control, &model))) {
        return address(model);
    }
    fl0_model_free(model);
    return 0;
}

NATIVE(jobjectArray, counterExample)
(STATIC, jlong reasoner, jobject call, jint sub, jint sup, jint max_nodes) {
    fl0_model *model = NULL;
    fl0_list *path = NULL;
    fl0_id missing = FL0_NONE;
    jobjectArray parts = new_parts(env, 3);
    jlongArray holder = calm(env) ? (*env)->NewLongArray(env, 1) : NULL;
    query q;
    if (begin(env, call, &q) &&
        ok(env,
           fl0_reasoner_counter_example(pointer(reasoner), (fl0_id)sub, (fl0_id)sup,
                                        (size_t)max_nodes, q.control, &model, &path, &missing))) {
        (*env)->SetLongArrayRegion(env, holder, 0, 1, (jlong[]){address(model)});
    }
    set_part(env, parts, 0, holder);
    set_part(env, parts, 1, take_list(env, path));
    set_part(env, parts, 2, new_ints(env, &missing, 1));
    if (model && calm(env)) {
        return parts;
    }
    fl0_model_free(model);
    return NULL;
}

NATIVE(jobjectArray, readModel)(STATIC, jlong model) {
    const fl0_model *self = pointer(model);
    bool truncated = false;
    const fl0_list *lists[4] = {NULL};
    const fl0_table *tables[3] = {NULL};
    jobjectArray parts = new_parts(env, 8);
    if (ok(env, fl0_model_is_truncated(self, &truncated)) &&
        ok(env, fl0_model_parents(self, &lists[0], &lists[1])) &&
        ok(env, fl0_model_blockers(self, &lists[2])) && ok(env, fl0_model_flags(self, &lists[3])) &&
        ok(env, fl0_model_labels(self, &tables[0])) &&
        ok(env, fl0_model_children(self, &tables[1], &tables[2]))) {
        set_part(env, parts, 0, new_ints(env, (uint32_t[]){truncated}, 1));
        for (size_t i = 0; i < 4; i++) {
            set_part(env, parts, 1 + i, new_list(env, lists[i]));
        }
        for (size_t i = 0; i < 3; i++) {
            set_part(env, parts, 5 + i, new_table(env, tables[i]));
        }
    }
    return parts;
}

NATIVE(jint, modelChild)(STATIC, jlong model, jint node, jint role) {
    fl0_node child = FL0_NONE;
    ok(env, fl0_model_child(pointer(model), (fl0_node)node, (fl0_id)role, &child));
    return (jint)child;
}

NATIVE(void, freeModel)(STATIC, jlong model) { fl0_model_free(pointer(model)); }
