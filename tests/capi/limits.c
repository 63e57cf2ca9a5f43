// What the header promises about limits, threads and callbacks.

#define _POSIX_C_SOURCE 200809L

#include "expect.h"

#include <pthread.h>
#include <sched.h>
#include <semaphore.h>
#include <time.h>

enum { CHAIN = 300 };

// Class i is below class i + 1, and below "all r.(class i + 1)".
static fl0_reasoner *chain(fl0_id *first) {
    fl0_reasoner *reasoner;
    fl0_id role;
    OK(fl0_reasoner_new(&reasoner));
    OK(fl0_reasoner_make_fresh_classes(reasoner, CHAIN, first));
    OK(fl0_reasoner_make_fresh_roles(reasoner, 1, &role));
    for (fl0_id i = *first; i + 1 < *first + CHAIN; i++) {
        fl0_id sups[2] = {i + 1};
        OK(fl0_reasoner_make_all(reasoner, role, i + 1, &sups[1]));
        OK(fl0_reasoner_add_subclasses(reasoner, (fl0_id[]){i, i}, sups, 2, NULL));
    }
    return reasoner;
}

static fl0_status classify(const fl0_reasoner *reasoner, const fl0_control *control) {
    fl0_taxonomy *taxonomy = NULL;
    const fl0_status status = fl0_reasoner_classify(reasoner, control, &taxonomy);
    size_t nodes = 0;
    EXPECT(status == FL0_OK
               ? fl0_taxonomy_node_count(taxonomy, &nodes) == FL0_OK && nodes == CHAIN + 2
               : taxonomy == NULL);
    fl0_taxonomy_free(taxonomy);
    return status;
}

struct scene {
    fl0_reasoner *reasoner;
    fl0_control *control;
    fl0_id first;
    sem_t entered, released;
    int calls;
};

static void set_up(struct scene *scene, fl0_progress_callback callback) {
    scene->reasoner = chain(&scene->first);
    scene->calls = 0;
    OK(fl0_control_new(&scene->control));
    OK(fl0_control_set_progress(scene->control, callback, scene));
}

static void tear_down(struct scene *scene) {
    OK(classify(scene->reasoner, NULL));
    fl0_reasoner_free(scene->reasoner);
    fl0_control_free(scene->control);
}

#define CALLBACK(name) static bool name(void *data, fl0_stage stage, uint64_t done, uint64_t total)
#define FIRST_CALL                                                                                 \
    (stage <= FL0_STAGE_EXPLAINING && (done <= total || total == 0) &&                             \
     ((struct scene *)data)->calls++ == 0)

CALLBACK(dawdle) {
    if (FIRST_CALL) {
        nanosleep(&(struct timespec){0, 20000000}, NULL);
    }
    return true;
}

static void limits_stop_a_call_and_leave_the_reasoner_usable(void) {
    struct scene scene;
    set_up(&scene, dawdle);
    OK(fl0_control_set_timeout(scene.control, 5));
    FAILS(FL0_TIMED_OUT, "time limit", classify(scene.reasoner, scene.control));
    OK(fl0_control_set_timeout(scene.control, 0));
    OK(fl0_control_set_deadline(scene.control, 5));
    scene.calls = 0;
    FAILS(FL0_TIMED_OUT, "time limit", classify(scene.reasoner, scene.control));
    OK(fl0_control_set_deadline(scene.control, 0));
    OK(fl0_control_set_max_memory(scene.control, 1));
    FAILS(FL0_MEMORY_LIMIT, "memory limit", classify(scene.reasoner, scene.control));
    OK(fl0_control_set_max_memory(scene.control, 0));
    OK(classify(scene.reasoner, scene.control));
    tear_down(&scene);
}

CALLBACK(wait_for_main) {
    if (FIRST_CALL) {
        sem_post(&((struct scene *)data)->entered);
        sem_wait(&((struct scene *)data)->released);
    }
    return true;
}

static void *classify_until_cancelled(void *data) {
    const struct scene *scene = data;
    EXPECT(strcmp(fl0_last_error(), "") == 0);
    FAILS(FL0_CANCELLED, "cancelled", classify(scene->reasoner, scene->control));
    return NULL;
}

static pthread_t start(void *(*work)(void *), struct scene *scene) {
    pthread_t thread;
    EXPECT(pthread_create(&thread, NULL, work, scene) == 0);
    return thread;
}

// Returns once a query is running, which then waits for `released`.
static pthread_t hold_a_query(struct scene *scene) {
    set_up(scene, wait_for_main);
    EXPECT(sem_init(&scene->entered, 0, 0) == 0 && sem_init(&scene->released, 0, 0) == 0);
    const pthread_t thread = start(classify_until_cancelled, scene);
    sem_wait(&scene->entered);
    return thread;
}

static void another_thread_can_build_and_cancel_but_not_edit(void) {
    struct scene scene;
    const pthread_t thread = hold_a_query(&scene);

    fl0_id axiom;
    OK(fl0_reasoner_make_subclass_of(scene.reasoner, scene.first, FL0_NOTHING, &axiom));
    FAILS(FL0_BUSY, "query is running", fl0_reasoner_add(scene.reasoner, &axiom, 1, NULL));
    FAILS(FL0_BUSY, "query is running", fl0_reasoner_set_threads(scene.reasoner, 1));
    // A reset must not revive the call that was cancelled.
    OK(fl0_control_cancel(scene.control));
    OK(fl0_control_reset(scene.control));

    sem_post(&scene.released);
    pthread_join(thread, NULL);
    EXPECT(strstr(fl0_last_error(), "query is running") != NULL);
    tear_down(&scene);
}

static void *edit(void *data) {
    OK(fl0_reasoner_set_threads(((struct scene *)data)->reasoner, 1));
    return NULL;
}

static void an_edit_that_waits_goes_before_later_queries(void) {
    struct scene scene;
    const pthread_t asker = hold_a_query(&scene);
    OK(fl0_reasoner_set_edit_wait(scene.reasoner, 5));
    FAILS(FL0_BUSY, "query is running", fl0_reasoner_set_threads(scene.reasoner, 1));

    OK(fl0_reasoner_set_edit_wait(scene.reasoner, UINT64_MAX));
    const pthread_t editor = start(edit, &scene);
    fl0_control *brief;
    OK(fl0_control_new(&brief));
    OK(fl0_control_set_timeout(brief, 5));
    // This query does no work, so only the wait behind the edit can use up its time.
    fl0_status status;
    while ((status = fl0_reasoner_subsumes_each(scene.reasoner, NULL, NULL, 0, brief, NULL)) ==
           FL0_OK) {
        sched_yield();
    }
    FAILS(FL0_TIMED_OUT, "time limit", status);
    fl0_control_free(brief);

    OK(fl0_control_cancel(scene.control));
    sem_post(&scene.released);
    pthread_join(asker, NULL);
    pthread_join(editor, NULL);
    tear_down(&scene);
}

// Asks until the main thread cancels.
static void *keep_asking(void *data) {
    const struct scene *scene = data;
    fl0_answer answer;
    fl0_status status;
    while ((status = fl0_reasoner_subsumes(scene->reasoner, scene->first + CHAIN - 2,
                                           scene->first + CHAIN - 1, scene->control, &answer)) ==
           FL0_OK) {
        EXPECT(answer == FL0_YES);
        sched_yield();
    }
    EXPECT(status == FL0_CANCELLED);
    return NULL;
}

static void queries_do_not_starve_edits(void) {
    struct scene scene;
    set_up(&scene, NULL);
    OK(fl0_reasoner_set_edit_wait(scene.reasoner, UINT64_MAX));
    fl0_id axiom;
    OK(fl0_reasoner_make_subclass_of(scene.reasoner, scene.first, scene.first + 2, &axiom));
    pthread_t askers[3];
    for (int i = 0; i < 3; i++) {
        askers[i] = start(keep_asking, &scene);
    }
    for (int i = 0; i < 1000; i++) {
        size_t changed = 0;
        OK((i % 2 ? fl0_reasoner_remove : fl0_reasoner_add)(scene.reasoner, &axiom, 1, &changed));
        EXPECT(changed == 1);
    }
    OK(fl0_control_cancel(scene.control));
    for (int i = 0; i < 3; i++) {
        pthread_join(askers[i], NULL);
    }
    tear_down(&scene);
}

CALLBACK(free_everything) {
    const struct scene *scene = data;
    if (FIRST_CALL) {
        FAILS(FL0_BUSY, "callback", fl0_reasoner_prepare(scene->reasoner, NULL));
        fl0_reasoner_free(scene->reasoner);
        fl0_control_free(scene->control);
    }
    return true;
}

static void a_callback_may_free_its_own_handles(void) {
    struct scene scene;
    set_up(&scene, free_everything);
    OK(classify(scene.reasoner, scene.control));
    EXPECT(scene.calls > 0);
}

static void counts_and_depths_are_bounded(void) {
    fl0_reasoner *reasoner;
    fl0_id role, term = FL0_NOTHING, axiom;
    OK(fl0_reasoner_new(&reasoner));
    FAILS(FL0_MEMORY_LIMIT, "no ids left",
          fl0_reasoner_make_fresh_classes(reasoner, UINT32_MAX, &role));
    OK(fl0_reasoner_add(reasoner, NULL, 0, NULL));
    OK(fl0_reasoner_make_leaves(reasoner, NULL, NULL, NULL, 0, NULL));
    const fl0_kind kinds[] = {FL0_KIND_CLASS, FL0_KIND_CLASS};
    fl0_id two[2];
    FAILS(FL0_INVALID_ARGUMENT, "offsets[0]",
          fl0_reasoner_make_leaves(reasoner, kinds, "ab", (uint64_t[]){2, 1, 2}, 2, two));
    FAILS(FL0_INVALID_ARGUMENT, "leaves[1]: the text is not valid UTF-8",
          fl0_reasoner_make_leaves(reasoner, kinds, "a\xC3\xA9", (uint64_t[]){0, 1, 2}, 2, two));
    const uint64_t forward[] = {FL0_KIND_OBJECT_COMPLEMENT_OF, 1, FL0_THING,
                                FL0_KIND_OBJECT_COMPLEMENT_OF, 1, FL0_RESULT + 1};
    FAILS(FL0_INVALID_ARGUMENT, "record 1 at code[3]",
          fl0_reasoner_make_terms(reasoner, forward, 6, 2, two));

    OK(fl0_reasoner_make_role(reasoner, "r", &role));
    OK(fl0_reasoner_set_max_depth(reasoner, 3));
    for (int depth = 0; depth < 3; depth++) {
        OK(fl0_reasoner_make_all(reasoner, role, term, &term));
    }
    FAILS(FL0_INPUT_LIMIT, "nested", fl0_reasoner_make_all(reasoner, role, term, &term));
    OK(fl0_reasoner_make_subclass_of(reasoner, FL0_THING, term, &axiom));
    OK(fl0_reasoner_add(reasoner, &axiom, 1, NULL));
    OK(fl0_reasoner_set_max_depth(reasoner, 1));
    size_t removed = 0;
    OK(fl0_reasoner_remove(reasoner, &axiom, 1, &removed));
    EXPECT(removed == 1);

    // Written as a tree, this concept has 2^80 leaves.
    OK(fl0_reasoner_set_max_depth(reasoner, 1000));
    for (int depth = 0; depth < 80; depth++) {
        fl0_id below;
        OK(fl0_reasoner_make_all(reasoner, role, term, &below));
        OK(fl0_reasoner_make_and(reasoner, (fl0_id[]){term, below}, 2, &term));
    }
    fl0_texts *text;
    OK(fl0_reasoner_display(reasoner, &term, 1, &text));
    EXPECT(fl0_texts_offsets(text)[1] < 10000000);
    fl0_texts_free(text);
    fl0_reasoner_free(reasoner);
}

int main(void) {
    limits_stop_a_call_and_leave_the_reasoner_usable();
    another_thread_can_build_and_cancel_but_not_edit();
    an_edit_that_waits_goes_before_later_queries();
    queries_do_not_starve_edits();
    a_callback_may_free_its_own_handles();
    counts_and_depths_are_bounded();
    return EXIT_SUCCESS;
}
