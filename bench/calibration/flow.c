/* Coverage of the flow's error bars on random data of every family: those of the fields, and those
 * of forecasts from meshes. The truth is a flow of shifted data at twelve digits.
 * Usage: calibrate_flow [DRAWS [SEED]]. Each miss is named on standard error. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include <hlsing/hlsing.h>

#include "data.h"
#include "tally.h"

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

enum {
    MOST_POINTS = 16384,
    MESH_POINTS = 400
};

typedef enum {
    PARTICLES,
    STRETCHED,
    JITTERED,
    PRINTED,
    COARSE,
    MESH_KINDS
} mesh_kind;

static const char *const MESH_NAMES[MESH_KINDS] = {
    "the particles of a flow", "400 points, stretched by sinh", "the same, moved at random",
    "the same, printed to 8 digits", "120 points, stretched by sinh"};
static const double SHIFT = 0.7;
static const double DEPTHS[] = {0.5, 1e-2, 1e-3, 1e-12}; /* (T - t) / T; the last has no mesh */
static const int DIGITS[] = {4, 7, HLSING_DEFAULT_FLOW_DIGITS};
static const hlsing_field FIELDS[] = {HLSING_FIELD_U, HLSING_FIELD_W, HLSING_FIELD_V,
                                      HLSING_FIELD_JACOBIAN};

typedef struct {
    hlsing_context *context;
    initial_data data;
    uint64_t random;
    hlsing_flow *truth;
    hlsing_flow *flow;
    double remaining;
    double z[MOST_POINTS];
    double values[2][MOST_POINTS];
    double errors[2][MOST_POINTS];
    tally fields[COUNT(DIGITS)][COUNT(DEPTHS)];
    tally meshes[MESH_KINDS][COUNT(DEPTHS)];
} trial;

static void judge(const trial *self, tally *cell, double miss, double error, double scale,
                  const char *what)
{
    tally_add(cell, miss, error, scale);
    if (miss > error)
        fprintf(stderr, "%s, off by %.1f bars: --u0 '%s' --w0 '%s' --before %g\n", what,
                miss / error, self->data.u0, self->data.w0, self->remaining);
}

static hlsing_status start(hlsing_context *context, hlsing_flow **flow, initial_data data)
{
    hlsing_problem *problem = NULL;
    HL_TRY(hlsing_problem_parse(context, &problem, data.u0, data.w0));
    const hlsing_status status = hlsing_flow_create(context, flow, problem);
    hlsing_problem_destroy(problem);
    return status;
}

/* A field counts as held only if every particle's bar holds. */
static hlsing_status compare_fields(trial *self, tally *cell)
{
    const int count = hlsing_flow_count_particles(self->flow);
    HL_TRY(hlsing_flow_get_offsets(self->context, self->z, count, self->flow));
    for (int i = 0; i < COUNT(FIELDS); i++) {
        for (int k = 0; k < 2; k++)
            HL_TRY(hlsing_flow_evaluate(self->context, self->values[k], self->errors[k],
                                        k == 0 ? self->flow : self->truth, FIELDS[i],
                                        HLSING_ORIGIN_CORE, count, self->z));
        double size = 0;
        double widest = 0;
        double worst = 0;
        for (int j = 0; j < count; j++) {
            size = fmax(size, fabs(self->values[1][j]));
            widest = isfinite(self->errors[0][j]) ? fmax(widest, self->errors[0][j]) : widest;
            worst = fmax(worst, fabs(self->values[0][j] - self->values[1][j]) /
                                    (self->errors[0][j] + self->errors[1][j]));
        }
        judge(self, cell, worst * widest, widest, size, "a field");
    }
    return HLSING_OK;
}

static double print_and_read(double value)
{
    char text[32];
    snprintf(text, sizeof text, "%.7e", value);
    return strtod(text, NULL);
}

/* Sets offsets from the core, and gives their number. */
static int lay_mesh(trial *self, mesh_kind kind)
{
    const int count = kind == COARSE ? 120 : MESH_POINTS;
    double width = 0;
    hlsing_flow_get(self->context, &width, NULL, self->truth, HLSING_MEASURE_WIDTH);
    /* The steep flank of a core is far narrower than the whole. */
    const double scale = width / (kind == COARSE ? 10 : 30);
    const double reach = asinh(HL_PI / scale);
    for (int j = 0; j < count; j++) {
        const double jitter = kind == JITTERED ? draw_between(&self->random, -0.3, 0.3) : 0;
        self->z[j] = scale * sinh(reach * (2 * (j + 0.5 + jitter) / count - 1));
    }
    return count;
}

static hlsing_status forecast(trial *self, mesh_kind kind, tally *cell)
{
    int count = hlsing_flow_count_particles(self->flow);
    if (kind == PARTICLES)
        HL_TRY(hlsing_flow_get_offsets(self->context, self->z, count, self->flow));
    else
        count = lay_mesh(self, kind);
    for (int i = 0; i < 2; i++) {
        HL_TRY(hlsing_flow_evaluate(self->context, self->values[i], NULL, self->truth, FIELDS[i],
                                    HLSING_ORIGIN_CORE, count, self->z));
        for (int j = 0; j < count && kind == PRINTED; j++)
            self->values[i][j] = print_and_read(self->values[i][j]);
    }
    hlsing_flow *state = NULL;
    hlsing_estimate *found = NULL;
    hlsing_status status =
        hlsing_flow_create_mesh(self->context, &state, count, self->z, 1, self->values[0], 1,
                                self->values[1], 1, 2 * HL_PI);
    if (status == HLSING_OK)
        status = hlsing_flow_forecast(self->context, &found, state);
    if (status == HLSING_OK) {
        const hl_measurement time = found->quantities[HLSING_QUANTITY_TIME];
        judge(self, cell, fabs(time.value - self->remaining), time.error, self->remaining,
              MESH_NAMES[kind]);
    }
    hlsing_estimate_destroy(found);
    hlsing_flow_destroy(state);
    return status == HLSING_ERROR_ACCURACY ? HLSING_OK : status;
}

static hlsing_status try_flows(trial *self)
{
    double time = 0;
    HL_TRY(hlsing_flow_set_digits(self->context, self->truth, HLSING_MAX_FLOW_DIGITS));
    HL_TRY(hlsing_flow_advance(self->context, self->truth, 0));
    HL_TRY(hlsing_flow_get(self->context, &time, NULL, self->truth, HLSING_MEASURE_REMAINING));
    for (int depth = 0; depth < COUNT(DEPTHS); depth++) {
        self->remaining = DEPTHS[depth] * time;
        HL_TRY(hlsing_flow_approach(self->context, self->truth, self->remaining));
        for (int i = 0; i < COUNT(DIGITS); i++) {
            HL_TRY(hlsing_flow_set_digits(self->context, self->flow, DIGITS[i]));
            HL_TRY(hlsing_flow_approach(self->context, self->flow, self->remaining));
            HL_TRY(compare_fields(self, &self->fields[i][depth]));
        }
        for (mesh_kind kind = 0; kind < MESH_KINDS && depth + 1 < COUNT(DEPTHS); kind++)
            HL_TRY(forecast(self, kind, &self->meshes[kind][depth]));
    }
    return HLSING_OK;
}

static void print_row(const char *name, tally cells[], int count)
{
    printf("| %s |", name);
    for (int i = 0; i < count; i++)
        tally_print(cells + i);
    putchar('\n');
}

static void print_header(const char *name, int count)
{
    printf("\n| %s |", name);
    for (int i = 0; i < count; i++)
        printf(" Held at %g | Width |", DEPTHS[i]);
    printf("\n| --- |");
    for (int i = 0; i < count; i++)
        printf(" --- | --- |");
    putchar('\n');
}

static hlsing_status print_tables(trial *self, int draws, int first_seed)
{
    for (int seed = first_seed; seed < first_seed + draws; seed++) {
        /* Even data may have two cores alike, of which a shift could choose the other. */
        const family kind = seed % FAMILY_COUNT;
        const double shift = kind == EVEN || kind == FLAT ? 0 : SHIFT;
        self->data = draw_data(kind, seed / FAMILY_COUNT, 0);
        HL_TRY(start(self->context, &self->flow, self->data));
        HL_TRY(start(self->context, &self->truth, draw_data(kind, seed / FAMILY_COUNT, shift)));
        HL_TRY(try_flows(self));
        hlsing_flow_destroy(self->flow);
        hlsing_flow_destroy(self->truth);
    }
    print_header("Digits of the fields", COUNT(DEPTHS));
    for (int i = 0; i < COUNT(DIGITS); i++) {
        char name[8];
        snprintf(name, sizeof name, "%d", DIGITS[i]);
        print_row(name, self->fields[i], COUNT(DEPTHS));
    }
    print_header("Mesh of the forecast", COUNT(DEPTHS) - 1);
    for (mesh_kind kind = 0; kind < MESH_KINDS; kind++)
        print_row(MESH_NAMES[kind], self->meshes[kind], COUNT(DEPTHS) - 1);
    return HLSING_OK;
}

int main(int argc, char **argv)
{
    static trial self;
    if (hlsing_context_create(&self.context) != HLSING_OK)
        return EXIT_FAILURE;
    return finish(self.context,
                  print_tables(&self, argument(argc, argv, 1, 40), argument(argc, argv, 2, 0)));
}
