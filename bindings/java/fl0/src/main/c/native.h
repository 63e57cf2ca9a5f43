/* What the native methods of fl0.Native share. That class documents the form of each result, and
 * Handle.java makes sure that a pointer is alive for the length of a call. */
#ifndef FL0_JNI_NATIVE_H
#define FL0_JNI_NATIVE_H

#include <stdlib.h>

#include "convert.h"
#include "fl0_Native.h"

#define NATIVE(type, name) JNIEXPORT type JNICALL Java_fl0_Native_##name
/* The parameters with which every method begins. */
#define STATIC JNIEnv *env, jclass native

/* NOLINTNEXTLINE(performance-no-int-to-ptr): Java can hold a pointer only as a number. */
static inline void *pointer(jlong address) { return (void *)(intptr_t)address; }

static inline jlong address(const void *pointer) { return (jlong)(intptr_t)pointer; }

/* What the progress callback needs to reach a Java Call. */
typedef struct {
    JNIEnv *env;
    jobject call;
    jmethodID progress;
    fl0_control *control;
} query;

/* Points the control of `call` at `out`, which must outlive the query. */
bool begin(JNIEnv *env, jobject call, query *out);

#endif
