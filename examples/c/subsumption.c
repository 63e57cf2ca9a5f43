// Builds a TBox with no file, asks a question, and prints the reason for the answer.
//
//     cc subsumption.c $(pkg-config --cflags --libs fl0) && ./a.out

#include "check.h"

int main(void) {
    fl0_reasoner *reasoner;
    check(fl0_reasoner_new(&reasoner));

    fl0_id cow, animal, grass, plant, herbivore, eats;
    check(fl0_reasoner_make_class(reasoner, "Cow", &cow));
    check(fl0_reasoner_make_class(reasoner, "Animal", &animal));
    check(fl0_reasoner_make_class(reasoner, "Grass", &grass));
    check(fl0_reasoner_make_class(reasoner, "Plant", &plant));
    check(fl0_reasoner_make_class(reasoner, "Herbivore", &herbivore));
    check(fl0_reasoner_make_role(reasoner, "eats", &eats));

    fl0_id eats_grass, eats_plants, plant_eater;
    check(fl0_reasoner_make_all(reasoner, eats, grass, &eats_grass));
    check(fl0_reasoner_make_all(reasoner, eats, plant, &eats_plants));
    check(fl0_reasoner_make_and(reasoner, (fl0_id[]){animal, eats_plants}, 2, &plant_eater));

    // Cow ⊑ Animal,  Cow ⊑ ∀eats.Grass,  Grass ⊑ Plant,  Animal ⊓ ∀eats.Plant ⊑ Herbivore
    const fl0_id subs[] = {cow, cow, grass, plant_eater};
    const fl0_id sups[] = {animal, eats_grass, plant, herbivore};
    check(fl0_reasoner_add_subclasses(reasoner, subs, sups, 4, NULL));

    fl0_answer answer;
    check(fl0_reasoner_subsumes(reasoner, cow, herbivore, NULL, &answer));
    printf("Is every cow a herbivore? %s\n", answer == FL0_YES  ? "Yes."
                                             : answer == FL0_NO ? "No."
                                                                : "Unknown.");

    fl0_explanation *explanation;
    check(fl0_reasoner_explain(reasoner, cow, herbivore, 1, NULL, &explanation));
    const fl0_texts *steps;
    const fl0_list *axioms;
    const fl0_table *paths;
    check(fl0_explanation_steps(explanation, 0, &steps, &axioms, &paths));
    for (size_t i = 0; i < fl0_texts_count(steps); i++) {
        printf("  %s\n", fl0_texts_get(steps, i));
    }

    fl0_explanation_free(explanation);
    fl0_reasoner_free(reasoner);
    return answer == FL0_YES ? EXIT_SUCCESS : EXIT_FAILURE;
}
