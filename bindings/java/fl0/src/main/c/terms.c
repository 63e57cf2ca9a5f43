/* The native methods for terms and axioms. */
#include "native.h"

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

NATIVE(jintArray, meaningless)(STATIC, jlong reasoner) {
    return listing(env, reasoner, fl0_reasoner_meaningless);
}

NATIVE(jintArray, unusedAxioms)(STATIC, jlong reasoner) {
    return listing(env, reasoner, fl0_reasoner_unused_axioms);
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
