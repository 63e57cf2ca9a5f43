/* The native methods for facts, flaws, diffs, root causes and relations. */
#include "native.h"

NATIVE(jobjectArray, facts)
(STATIC, jlong reasoner, jobject call, jintArray property_array, jboolean only_new) {
    borrowed properties = borrow_ints(env, property_array);
    fl0_facts *facts = NULL;
    fl0_table *rows = NULL;
    bool complete = false;
    bool consistent = false;
    jobjectArray parts = new_parts(env, 2);
    query q;
    if (begin(env, call, &q) &&
        ok(env, fl0_reasoner_facts(pointer(reasoner), properties.data, properties.count, only_new,
                                   q.control, &facts)) &&
        ok(env, fl0_facts_state(facts, &complete, &consistent)) &&
        ok(env, fl0_facts_next(facts, SIZE_MAX, &rows))) {
        set_part(env, parts, 0, take_table(env, rows));
        set_part(env, parts, 1, new_ints(env, (uint32_t[]){complete, consistent}, 2));
    }
    fl0_facts_free(facts);
    release_ints(env, properties);
    return parts;
}

NATIVE(jobjectArray, flaws)(STATIC, jlong reasoner, jobject call, jint flaw) {
    fl0_table *groups = NULL;
    bool complete = false;
    query q;
    if (begin(env, call, &q)) {
        ok(env,
           fl0_reasoner_flaws(pointer(reasoner), (fl0_flaw)flaw, q.control, &groups, &complete));
    }
    return take_found(env, groups, complete);
}

static void take_three(JNIEnv *env, jobjectArray parts, fl0_table *const tables[3]) {
    for (size_t i = 0; i < 3; i++) {
        set_part(env, parts, i, take_table(env, tables[i]));
    }
}

NATIVE(jobjectArray, diff)(STATIC, jlong reasoner, jobject call, jlong old) {
    fl0_table *tables[3] = {NULL};
    bool complete = false;
    jobjectArray parts = new_parts(env, 4);
    query q;
    if (begin(env, call, &q) &&
        ok(env, fl0_reasoner_diff(pointer(reasoner), pointer(old), q.control, &tables[0],
                                  &tables[1], &tables[2], &complete))) {
        take_three(env, parts, tables);
        set_part(env, parts, 3, new_ints(env, (uint32_t[]){complete}, 1));
    }
    return parts;
}

NATIVE(jobjectArray, diagnose)(STATIC, jlong reasoner, jobject call, jlong old) {
    fl0_table *tables[3] = {NULL};
    fl0_list *repair = NULL;
    uint32_t flags = 0;
    jobjectArray parts = new_parts(env, 5);
    query q;
    if (begin(env, call, &q) &&
        ok(env, fl0_reasoner_diagnose(pointer(reasoner), pointer(old), q.control, &tables[0],
                                      &tables[1], &tables[2], &repair, &flags))) {
        take_three(env, parts, tables);
        set_part(env, parts, 3, take_list(env, repair));
        set_part(env, parts, 4, new_ints(env, &flags, 1));
    }
    return parts;
}

NATIVE(jobjectArray, relationGraph)
(STATIC, jlong reasoner, jobject call, jintArray role_array, jboolean direct) {
    borrowed roles = borrow_ints(env, role_array);
    fl0_table *rows = NULL;
    bool complete = false;
    query q;
    if (begin(env, call, &q)) {
        ok(env, fl0_reasoner_relation_graph(pointer(reasoner), roles.data, roles.count, direct,
                                            q.control, &rows, &complete));
    }
    release_ints(env, roles);
    return take_found(env, rows, complete);
}
