/* Stands in for libFuzzer in the ordinary tests: runs a target on the files in a folder, and on
 * seeded mutations of them. */
#include <glob.h>
#include <string.h>

#include "support/support.h"
#include "target.h"

enum {
    MUTANTS = 4000,
    ROOM = 4096
};

typedef struct {
    uint8_t bytes[ROOM];
    int size;
} input;

static glob_t seeds;

static input read_seed(size_t index)
{
    input seed = {0};
    FILE *file = fopen(seeds.gl_pathv[index], "rb");
    check(file != NULL, "cannot open %s", seeds.gl_pathv[index]);
    seed.size = (int)fread(seed.bytes, 1, ROOM / 2, file);
    fclose(file);
    check(seed.size > 0, "%s is empty", seeds.gl_pathv[index]);
    return seed;
}

/* Replaces a few bytes by a few from the donor, and now and then flips a bit. */
static void mutate(input *mutant, const input *donor, generator *random)
{
    const int at = random_below(random, mutant->size + 1);
    const int from = random_below(random, donor->size);
    const int removed = random_below(random, FLINT_MIN(mutant->size - at, 4) + 1);
    const int added = random_below(random, FLINT_MIN(donor->size - from, 4) + 1);
    uint8_t *place = mutant->bytes + at;
    memmove(place + added, place + removed, (size_t)(mutant->size - at - removed));
    memcpy(place, donor->bytes + from, (size_t)added);
    mutant->size += added - removed;
    if (random_below(random, 4) == 0)
        *place ^= (uint8_t)(1 << random_below(random, 8));
}

/* Those named refused-* are past findings of the fuzzer. */
DEFINE_TEST(seeds_meet_their_fate)
{
    for (size_t i = 0; i < seeds.gl_pathc; i++) {
        const input seed = read_seed(i);
        const bool is_sound = strncmp(strrchr(seeds.gl_pathv[i], '/'), "/refused-", 9) != 0;
        check(run_input(seed.bytes, (size_t)seed.size) == is_sound, "%s is %s", seeds.gl_pathv[i],
              is_sound ? "refused" : "accepted");
    }
}

DEFINE_TEST(mutants_are_accepted_or_refused)
{
    generator random = {1};
    int accepted = 0;
    for (size_t i = 0; i < MUTANTS; i++) {
        input mutant = read_seed(i % seeds.gl_pathc);
        const input donor = read_seed((size_t)random_below(&random, (int)seeds.gl_pathc));
        for (int changes = random_below(&random, 3); changes >= 0; changes--)
            mutate(&mutant, &donor, &random);
        accepted += run_input(mutant.bytes, (size_t)mutant.size);
    }
    check(accepted > 0 && accepted < MUTANTS, "%d of %d were accepted", accepted, MUTANTS);
}

int main(int count, char *arguments[])
{
    if (count != 2 || glob(arguments[1], 0, NULL, &seeds) != 0) {
        fprintf(stderr, "usage: %s 'FOLDER/*'\n", arguments[0]);
        return 2;
    }
    const struct CMUnitTest tests[] = {
        TEST(seeds_meet_their_fate),
        TEST(mutants_are_accepted_or_refused),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    globfree(&seeds);
    return failures;
}
