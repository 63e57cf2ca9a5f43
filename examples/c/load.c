// Loads the file that is named on the command line, or a built-in one, under a time and a memory
// limit. Prints each class with its direct parents.

#include "check.h"

static const char PETS[] = "Prefix(:=<http://example.org/pets#>) Ontology(\n"
                           "  EquivalentClasses(:CatOwner ObjectAllValuesFrom(:owns :Cat))\n"
                           "  EquivalentClasses(:PetOwner ObjectAllValuesFrom(:owns :Pet))\n"
                           "  SubClassOf(:Cat :Pet)\n"
                           "  SubClassOf(:Pet ObjectSomeValuesFrom(:livesIn :Home))\n"
                           ")";

static bool show_progress(void *stream, fl0_stage stage, uint64_t done, uint64_t total) {
    if (stage == FL0_STAGE_SATURATING && total > 0) {
        fprintf(stream, "saturating: %.0f%%\n", 100.0 * (double)done / (double)total);
    }
    return true;
}

static void print_terms(const fl0_reasoner *reasoner, const char *before, const fl0_id *terms,
                        size_t count) {
    fl0_texts *texts;
    check(fl0_reasoner_display(reasoner, terms, count, &texts));
    for (size_t i = 0; i < count; i++) {
        printf("%s%s\n", before, fl0_texts_get(texts, i));
    }
    fl0_texts_free(texts);
}

static void print_node(const fl0_reasoner *reasoner, const char *before, const fl0_table *classes,
                       fl0_node node) {
    const uint64_t *start = fl0_table_offsets(classes) + node;
    print_terms(reasoner, before, fl0_table_data(classes) + start[0], start[1] - start[0]);
}

int main(int argc, char **argv) {
    if (!fl0_has_owl()) {
        puts("This build of fl0 reads no documents.");
        return EXIT_SUCCESS;
    }

    fl0_control *control;
    check(fl0_control_new(&control));
    check(fl0_control_set_timeout(control, 60000));
    check(fl0_control_set_max_memory(control, UINT64_C(2) << 30));
    check(fl0_control_set_progress(control, show_progress, stderr));

    fl0_reasoner *reasoner;
    fl0_document *document;
    check(argc > 1
              ? fl0_loader_load_path(NULL, argv[1], control, &reasoner, &document)
              : fl0_loader_load_bytes(NULL, PETS, sizeof PETS - 1, control, &reasoner, &document));
    const fl0_texts *warnings;
    check(fl0_document_warnings(document, &warnings));
    for (size_t i = 0; i < fl0_texts_count(warnings); i++) {
        fprintf(stderr, "warning: %s\n", fl0_texts_get(warnings, i));
    }

    fl0_list *open;
    check(fl0_reasoner_open_classes(reasoner, control, &open, NULL, NULL, NULL));
    print_terms(reasoner, "not proved complete: ", fl0_list_data(open), fl0_list_count(open));

    fl0_taxonomy *taxonomy;
    check(fl0_reasoner_classify(reasoner, control, &taxonomy));
    const fl0_table *classes, *parents;
    check(fl0_taxonomy_classes(taxonomy, &classes));
    check(fl0_taxonomy_parents(taxonomy, &parents));
    const uint64_t *start = fl0_table_offsets(parents);
    for (fl0_node node = 0; node < fl0_table_count(classes); node++) {
        print_node(reasoner, "", classes, node);
        for (uint64_t edge = start[node]; edge < start[node + 1]; edge++) {
            print_node(reasoner, "  is below ", classes, fl0_table_data(parents)[edge]);
        }
    }

    fl0_taxonomy_free(taxonomy);
    fl0_list_free(open);
    fl0_document_free(document);
    fl0_reasoner_free(reasoner);
    fl0_control_free(control);
    return EXIT_SUCCESS;
}
