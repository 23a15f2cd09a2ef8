#include <stdio.h>

#include <hlsing/hlsing.h>

/* The numbers of rooted trees with 1, 2, 3, ... nodes. */
static hlsing_status append_trees(hlsing_context *context, hlsing_sequence *sequence)
{
    enum {
        TERMS = 33
    };
    double trees[TERMS] = {0, 1};
    for (int n = 2; n < TERMS; n++) {
        for (int size = 1; size < n; size++)
            for (int k = size; k < n; k += size)
                trees[n] += size * trees[size] * trees[n - k];
        trees[n] /= n - 1;
    }
    const double exact[TERMS] = {0};
    return hlsing_sequence_append_doubles(context, sequence, TERMS, trees, exact);
}

int main(void)
{
    hlsing_context *context = NULL;
    hlsing_sequence *sequence = NULL;
    hlsing_estimate *found = NULL;
    double radius = 0;
    double error = 0;
    const int failed =
        hlsing_context_create(&context) || hlsing_sequence_create(context, &sequence) ||
        append_trees(context, sequence) || hlsing_estimator_run(context, &found, NULL, sequence) ||
        hlsing_estimate_get(context, &radius, &error, found, HLSING_QUANTITY_RADIUS);
    if (failed)
        fprintf(stderr, "%s\n", hlsing_context_message(context));
    else if (hlsing_estimate_verdict(found) == HLSING_VERDICT_SINGULARITY)
        printf("radius %.10f +/- %.1g\n", radius, error);
    else
        printf("%s\n", hlsing_estimate_remark(found));
    hlsing_estimate_destroy(found);
    hlsing_sequence_destroy(sequence);
    hlsing_context_destroy(context);
    return failed;
}
