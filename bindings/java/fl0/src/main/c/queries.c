/* The native methods for queries. */
#include "native.h"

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

NATIVE(jintArray, entailmentDoubt)(STATIC, jlong reasoner, jobject call, jint axiom) {
    uint32_t doubt[2] = {FL0_CAUSE_NONE, FL0_NONE};
    query q;
    if (begin(env, call, &q)) {
        ok(env, fl0_reasoner_entailment_doubt(pointer(reasoner), (fl0_id)axiom, q.control,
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
