/* The native methods for the library, reasoners and controls. */
#include "native.h"

static bool report(void *user_data, fl0_stage stage, uint64_t done, uint64_t total) {
    const query *running = user_data;
    JNIEnv *env = running->env;
    jboolean go_on = calm(env) && (*env)->CallBooleanMethod(env, running->call, running->progress,
                                                            (jint)stage, (jlong)done, (jlong)total);
    return calm(env) && go_on;
}

bool begin(JNIEnv *env, jobject call, query *out) {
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

NATIVE(jstring, version)(STATIC) { return (*env)->NewStringUTF(env, fl0_version_string()); }

NATIVE(jstring, kindName)(STATIC, jint code) {
    return (*env)->NewStringUTF(env, fl0_kind_name((fl0_kind)code));
}

NATIVE(jlong, newReasoner)
(STATIC, jint threads, jboolean global_caching, jboolean role_filtering, jboolean ancestor_blocking,
 jint max_depth, jint logic, jint effort, jboolean verify) {
    fl0_reasoner *made = NULL;
    if (ok(env, fl0_reasoner_new(&made)) &&
        ok(env, fl0_reasoner_set_logic(made, (fl0_logic)logic)) &&
        ok(env, fl0_reasoner_set_effort(made, (uint32_t)effort)) &&
        ok(env, fl0_reasoner_set_verify(made, verify)) &&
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
