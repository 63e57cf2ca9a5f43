/* Moves arrays and failures between Java and the C API.
 *
 * JNI allows almost no call while an exception is pending, so each helper does nothing then. A
 * native method can therefore chain them and leave the first failure to its Java caller. */
#ifndef FL0_JNI_CONVERT_H
#define FL0_JNI_CONVERT_H

#include <fl0.h>
#include <jni.h>

/* The contents of a Java array, for the length of one call. */
typedef struct {
    jarray array;
    void *data;
    size_t count;
} borrowed;

borrowed borrow_bytes(JNIEnv *env, jbyteArray array);
borrowed borrow_ints(JNIEnv *env, jintArray array);
borrowed borrow_longs(JNIEnv *env, jlongArray array);

/* These never write back, and work while an exception is pending. */
void release_bytes(JNIEnv *env, borrowed bytes);
void release_ints(JNIEnv *env, borrowed ints);
void release_longs(JNIEnv *env, borrowed longs);

/* Whether no exception is pending. */
bool calm(JNIEnv *env);

/* Throws unless `status` is FL0_OK, and tells whether no exception is pending. */
bool ok(JNIEnv *env, fl0_status status);

/* Throws for a status that the glue itself decides on. */
void refuse(JNIEnv *env, fl0_status status, const char *message);

/* Zeroed memory for `count` items, which the caller frees. It throws if there is none. */
void *allocate(JNIEnv *env, size_t count, size_t size);

jbyteArray new_bytes(JNIEnv *env, const void *data, size_t count);
jintArray new_ints(JNIEnv *env, const uint32_t *data, size_t count);
jintArray new_list(JNIEnv *env, const fl0_list *list);
jintArray new_table(JNIEnv *env, const fl0_table *table);
jobjectArray new_texts(JNIEnv *env, const fl0_texts *texts);

/* As new_list and new_table, but they free their argument. */
jintArray take_list(JNIEnv *env, fl0_list *list);
jintArray take_table(JNIEnv *env, fl0_table *table);

/* The two parts of a result that is a table and whether it is complete. It frees the table. */
jobjectArray take_found(JNIEnv *env, fl0_table *rows, bool complete);

/* An Object[] for a result in several parts. */
jobjectArray new_parts(JNIEnv *env, size_t count);

/* Stores a part and drops the local reference to it. */
void set_part(JNIEnv *env, jobjectArray parts, size_t index, jobject part);

#endif
