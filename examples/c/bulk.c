// The way of a host that has its own names: all axioms go in, and the whole taxonomy comes out, as
// flat arrays of integers.
//
// The TBox says "Whole(i) ≡ ∀hasPart.Part(i)" and "Part(i) ⊑ Part(i / 2)". That Whole(i) is below
// Whole(i / 2) is inferred.

#include "check.h"

#include <string.h>

enum { COUNT = 10000, RECORDS = 3, WORDS = 4 * RECORDS };

int main(void) {
    static uint64_t code[COUNT][WORDS];
    static fl0_id made[COUNT][RECORDS];
    static fl0_id axioms[COUNT][2];

    fl0_reasoner *reasoner;
    check(fl0_reasoner_new(&reasoner));
    fl0_id wholes, parts, has_part;
    check(fl0_reasoner_make_fresh_classes(reasoner, COUNT, &wholes));
    check(fl0_reasoner_make_fresh_classes(reasoner, COUNT, &parts));
    check(fl0_reasoner_make_fresh_roles(reasoner, 1, &has_part));

    for (uint64_t i = 0; i < COUNT; i++) {
        // clang-format off
        const uint64_t records[WORDS] = {
            FL0_KIND_OBJECT_ALL_VALUES_FROM, 2, has_part,   parts + i,
            FL0_KIND_EQUIVALENT_CLASSES,     2, wholes + i, FL0_RESULT + RECORDS * i,
            FL0_KIND_SUB_CLASS_OF,           2, parts + i,  parts + i / 2,
        };
        // clang-format on
        memcpy(code[i], records, sizeof records);
    }
    const size_t count = COUNT;
    check(fl0_reasoner_make_terms(reasoner, code[0], count * WORDS, count * RECORDS, made[0]));
    for (size_t i = 0; i < count; i++) {
        axioms[i][0] = made[i][1];
        axioms[i][1] = made[i][2];
    }
    check(fl0_reasoner_add(reasoner, axioms[0], 2 * count, NULL));

    fl0_taxonomy *taxonomy;
    check(fl0_reasoner_classify(reasoner, NULL, &taxonomy));
    fl0_reasoner_free(reasoner); // A result outlives its reasoner.

    const fl0_table *classes, *parents;
    check(fl0_taxonomy_classes(taxonomy, &classes));
    check(fl0_taxonomy_parents(taxonomy, &parents));
    const uint64_t *class_start = fl0_table_offsets(classes);
    const uint64_t *parent_start = fl0_table_offsets(parents);

    size_t inferred = 0;
    for (size_t node = 0; node < fl0_table_count(parents); node++) {
        const fl0_id child = fl0_table_data(classes)[class_start[node]];
        for (uint64_t edge = parent_start[node]; edge < parent_start[node + 1]; edge++) {
            const fl0_node above = fl0_table_data(parents)[edge];
            const fl0_id parent = fl0_table_data(classes)[class_start[above]];
            if (child >= wholes && child < parts && parent == wholes + (child - wholes) / 2) {
                inferred++;
            }
        }
    }
    printf("%zu nodes, %zu inferred parents\n", fl0_table_count(parents), inferred);

    fl0_taxonomy_free(taxonomy);
    return inferred == count - 1 ? EXIT_SUCCESS : EXIT_FAILURE;
}
