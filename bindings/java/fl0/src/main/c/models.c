/* The native methods for models. */
#include "native.h"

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
