/* Sweeps u0 = sin(z)^2 + a sin(z)^4 over the ranks of an MPI job, and gathers one CSV table.
 * Usage: mpirun -n RANKS sweep [MEMBERS]    The members have a = 0, 1/MEMBERS, 2/MEMBERS, ... */
#include <stdio.h>
#include <stdlib.h>

#include <hlsing/hlsing.h>
#include <mpi.h>

enum {
    DEFAULT_MEMBERS = 8,
    MAX_MEMBERS = 100000
};

/* The columns of a row. */
enum {
    IS_BLOWUP,
    TIME,
    TIME_ERROR,
    EXPONENT,
    EXPONENT_ERROR,
    COLUMNS
};

/* A rank that merely returned would leave the others waiting. */
static _Noreturn void abandon(const char *cause)
{
    fprintf(stderr, "sweep: %s\n", cause);
    MPI_Abort(MPI_COMM_WORLD, 1);
    abort();
}

static void solve(hlsing_context *context, double row[], int member, int members)
{
    char u0[64];
    snprintf(u0, sizeof u0, "sin(z)^2 + %d/%d * sin(z)^4", member, members);
    hlsing_problem *problem = NULL;
    hlsing_estimate *blowup = NULL;
    if (hlsing_problem_parse(context, &problem, u0, NULL) ||
        hlsing_blowup_find(context, &blowup, problem, 0) ||
        hlsing_estimate_get(context, &row[TIME], &row[TIME_ERROR], blowup, HLSING_QUANTITY_TIME) ||
        hlsing_estimate_get(context, &row[EXPONENT], &row[EXPONENT_ERROR], blowup,
                            HLSING_QUANTITY_SCALING_EXPONENT))
        abandon(hlsing_context_message(context));
    row[IS_BLOWUP] = hlsing_estimate_verdict(blowup) == HLSING_VERDICT_BLOWUP;
    hlsing_estimate_destroy(blowup);
    hlsing_problem_destroy(problem);
}

/* Rank r takes the members r, r + ranks, ..., which evens out a cost that varies with a. */
static void sweep(int members, int rank, int ranks)
{
    const int share = (members + ranks - 1) / ranks;
    double(*own)[COLUMNS] = calloc((size_t)share, sizeof *own);
    double(*all)[COLUMNS] = calloc(rank == 0 ? (size_t)share * ranks : 1, sizeof *all);
    hlsing_context *context = NULL;
    if (own == NULL || all == NULL || hlsing_context_create(&context))
        abandon("out of memory");
    for (int member = rank; member < members; member += ranks)
        solve(context, own[member / ranks], member, members);
    hlsing_context_destroy(context);

    const int count = share * COLUMNS;
    MPI_Gather(own, count, MPI_DOUBLE, all, count, MPI_DOUBLE, 0, MPI_COMM_WORLD);
    if (rank == 0) {
        puts("a,verdict,time,time_error,scaling_exponent,scaling_exponent_error");
        for (int member = 0; member < members; member++) {
            const double *row = all[member % ranks * share + member / ranks];
            printf("%.17g,%s,%.17g,%.2g,%.17g,%.2g\n", (double)member / members,
                   row[IS_BLOWUP] != 0 ? "blowup" : "inconclusive", row[TIME], row[TIME_ERROR],
                   row[EXPONENT], row[EXPONENT_ERROR]);
        }
    }
    free(own);
    free(all);
}

int main(int argc, char **argv)
{
    int rank = 0;
    int ranks = 1;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    char *end = NULL;
    const long members = argc > 1 ? strtol(argv[1], &end, 10) : DEFAULT_MEMBERS;
    const int is_valid =
        argc == 1 || (argc == 2 && !*end && members >= 1 && members <= MAX_MEMBERS);
    if (is_valid)
        sweep((int)members, rank, ranks);
    else if (rank == 0)
        fprintf(stderr, "usage: sweep [MEMBERS], with 1 to %d members\n", MAX_MEMBERS);
    MPI_Finalize();
    return is_valid ? 0 : 2;
}
