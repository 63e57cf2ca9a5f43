#include "convert.h"

#include <stdlib.h>
#include <string.h>

#define BORROWING(name, Type)                                                                      \
    borrowed borrow_##name(JNIEnv *env, jarray array) {                                            \
        borrowed contents = {array, NULL, 0};                                                      \
        if (calm(env)) {                                                                           \
            contents.count = (size_t)(*env)->GetArrayLength(env, array);                           \
            contents.data = (*env)->Get##Type##ArrayElements(env, array, NULL);                    \
            if (!contents.data) {                                                                  \
                refuse(env, FL0_MEMORY_LIMIT, "there is no memory to copy an array");              \
            }                                                                                      \
        }                                                                                          \
        return contents;                                                                           \
    }                                                                                              \
    void release_##name(JNIEnv *env, borrowed contents) {                                          \
        if (contents.data) {                                                                       \
            (*env)->Release##Type##ArrayElements(env, contents.array, contents.data, JNI_ABORT);   \
        }                                                                                          \
    }

BORROWING(bytes, Byte)
BORROWING(ints, Int)
BORROWING(longs, Long)

bool calm(JNIEnv *env) { return !(*env)->ExceptionCheck(env); }

bool ok(JNIEnv *env, fl0_status status) {
    if (status != FL0_OK) {
        refuse(env, status, fl0_last_error());
    }
    return calm(env);
}

static jbyteArray copy_bytes(JNIEnv *env, const void *data, jsize count) {
    jbyteArray array = calm(env) ? (*env)->NewByteArray(env, count) : NULL;
    if (array && count > 0) {
        (*env)->SetByteArrayRegion(env, array, 0, count, data);
    }
    return array;
}

void refuse(JNIEnv *env, fl0_status status, const char *message) {
    size_t length = strlen(message);
    jbyteArray text = copy_bytes(env, message, length < INT32_MAX ? (jsize)length : INT32_MAX);
    jclass native = calm(env) ? (*env)->FindClass(env, "fl0/Native") : NULL;
    if (!native) {
        return;
    }
    jmethodID failure =
        (*env)->GetStaticMethodID(env, native, "failure", "(I[B)Ljava/lang/RuntimeException;");
    if (!failure) {
        return;
    }
    jthrowable exception = (*env)->CallStaticObjectMethod(env, native, failure, (jint)status, text);
    if (calm(env)) {
        (*env)->Throw(env, exception);
    }
}

void *allocate(JNIEnv *env, size_t count, size_t size) {
    void *memory = calloc(count + 1, size);
    if (!memory) {
        refuse(env, FL0_MEMORY_LIMIT, "there is no memory for the result");
    }
    return memory;
}

/* Whether an array of this length can be made now. */
static bool fits(JNIEnv *env, uint64_t count) {
    if (count > INT32_MAX) {
        refuse(env, FL0_MEMORY_LIMIT, "the result is too large for a Java array");
    }
    return calm(env);
}

jbyteArray new_bytes(JNIEnv *env, const void *data, size_t count) {
    return fits(env, count) ? copy_bytes(env, data, (jsize)count) : NULL;
}

jintArray new_ints(JNIEnv *env, const uint32_t *data, size_t count) {
    jintArray array = fits(env, count) ? (*env)->NewIntArray(env, (jsize)count) : NULL;
    if (array && count > 0) {
        (*env)->SetIntArrayRegion(env, array, 0, (jsize)count, (const jint *)data);
    }
    return array;
}

jintArray new_list(JNIEnv *env, const fl0_list *list) {
    return new_ints(env, fl0_list_data(list), fl0_list_count(list));
}

jintArray take_list(JNIEnv *env, fl0_list *list) {
    jintArray array = new_list(env, list);
    fl0_list_free(list);
    return array;
}

jintArray new_table(JNIEnv *env, const fl0_table *table) {
    if (!calm(env)) {
        return NULL;
    }
    const uint64_t *offsets = fl0_table_offsets(table);
    size_t head = fl0_table_count(table) + 1;
    size_t cells = (size_t)offsets[head - 1];
    uint32_t *joined = allocate(env, head + cells, sizeof *joined);
    if (!joined) {
        return NULL;
    }
    for (size_t row = 0; row < head; row++) {
        joined[row] = (uint32_t)(head + offsets[row]);
    }
    if (cells > 0) {
        memcpy(joined + head, fl0_table_data(table), cells * sizeof *joined);
    }
    jintArray array = new_ints(env, joined, head + cells);
    free(joined);
    return array;
}

static jobjectArray new_objects(JNIEnv *env, const char *type, size_t count) {
    jclass element = fits(env, count) ? (*env)->FindClass(env, type) : NULL;
    if (!element) {
        return NULL;
    }
    jobjectArray array = (*env)->NewObjectArray(env, (jsize)count, element, NULL);
    (*env)->DeleteLocalRef(env, element);
    return array;
}

jobjectArray new_texts(JNIEnv *env, const fl0_texts *texts) {
    size_t count = fl0_texts_count(texts);
    const uint64_t *offsets = fl0_texts_offsets(texts);
    const char *data = fl0_texts_data(texts);
    jobjectArray array = new_objects(env, "[B", count);
    for (size_t i = 0; i < count && calm(env); i++) {
        size_t length = (size_t)(offsets[i + 1] - offsets[i] - 1);
        set_part(env, array, i, new_bytes(env, data + offsets[i], length));
    }
    return array;
}

jobjectArray new_parts(JNIEnv *env, size_t count) {
    return new_objects(env, "java/lang/Object", count);
}

void set_part(JNIEnv *env, jobjectArray parts, size_t index, jobject part) {
    if (calm(env)) {
        (*env)->SetObjectArrayElement(env, parts, (jsize)index, part);
    }
    (*env)->DeleteLocalRef(env, part);
}

jintArray take_table(JNIEnv *env, fl0_table *table) {
    jintArray array = new_table(env, table);
    fl0_table_free(table);
    return array;
}

jobjectArray take_found(JNIEnv *env, fl0_table *rows, bool complete) {
    jobjectArray parts = new_parts(env, 2);
    set_part(env, parts, 0, take_table(env, rows));
    set_part(env, parts, 1, new_ints(env, (uint32_t[]){complete}, 1));
    return parts;
}
