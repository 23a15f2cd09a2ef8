#include "analysis/approximant/equation.h"

#include <float.h>
#include <math.h>

#include "analysis/approximant/approximant.h"
#include "base/memory.h"

enum {
    MOST_UNKNOWNS = 80,        /* the search takes their fourth power */
    MOST_CHECKED = 240,        /* terms, from the last one back */
    RECURRENCE_BITS = 1 << 14, /* for 1024 terms that each lose as much as n! has */
    ROOT_BITS = 64,
    /* Small whole numbers obey recurrences by accident: 1 1 1 2 2 3 4 5 begins both Padovan's
     * numbers and the partitions into distinct parts. Each predicted term counts for its length and
     * a few bits more, and one alone never convinces. */
    BITS_PER_PREDICTION = 2,
    CONVINCING_BITS = 18
};

/* A cluster this many errors from a singular point is that point. */
static const double SAME_REACH = 10;

/* The search runs modulo a prime, and only an equation that exists is solved for exactly. */
typedef struct {
    const hl_terms *terms;
    int base; /* the index of the first residue */
    nmod_t prime;
    ulong residues[MOST_CHECKED + MOST_UNKNOWNS];
} search;

static bool reduce(search *self)
{
    for (int n = self->base; n < self->terms->count; n++) {
        const hl_number *term = hl_terms_get(self->terms, n);
        if (term->is_ball)
            return false;
        const ulong denominator = fmpz_fdiv_ui(fmpq_denref(term->rational), self->prime.n);
        if (denominator == 0)
            return false;
        self->residues[n - self->base] = nmod_div(
            fmpz_fdiv_ui(fmpq_numref(term->rational), self->prime.n), denominator, self->prime);
    }
    return true;
}

/* The last term from which on there are enough to fix the unknowns and then to convince; or -1.
 * Zeros count for nothing, as a lacunary series has them to spare. */
static int latest_start(const search *self, int unknowns)
{
    const int count = self->terms->count;
    slong evidence = 0;
    int unfixed = unknowns - 1;
    for (int n = count - 1; n >= 0 && n >= count - MOST_CHECKED; n--) {
        const fmpq *term = hl_terms_get(self->terms, n)->rational;
        if (fmpq_is_zero(term))
            continue;
        if (evidence < CONVINCING_BITS)
            evidence +=
                FLINT_MIN(BITS_PER_PREDICTION + (slong)fmpq_height_bits(term), CONVINCING_BITS / 2);
        else
            unfixed--;
        if (evidence >= CONVINCING_BITS && unfixed <= 0)
            return n;
    }
    return -1;
}

/* The row of term n holds (n - j)^k c_(n - j) in column j (order + 1) + k. */
static bool has_solution(const search *self, int order, int degree, int start)
{
    nmod_mat_t system;
    nmod_mat_init(system, self->terms->count - start, (order + 1) * (degree + 1), self->prime.n);
    for (int n = start; n < self->terms->count; n++) {
        for (int j = 0; j <= degree && j <= n; j++) {
            ulong entry = self->residues[n - j - self->base];
            for (int k = 0; k <= order; k++) {
                nmod_mat_entry(system, n - start, j * (order + 1) + k) = entry;
                entry = nmod_mul(entry, (ulong)(n - j), self->prime);
            }
        }
    }
    const bool is_deficient = nmod_mat_rank(system) < nmod_mat_ncols(system);
    nmod_mat_clear(system);
    return is_deficient;
}

static void solve(hl_equation *equation, const hl_terms *terms, int order, int degree, int start)
{
    const int rows = terms->count - start;
    const int unknowns = (order + 1) * (degree + 1);
    fmpq_mat_t system;
    fmpz_mat_t whole;
    fmpz_mat_t kernel;
    fmpq_mat_init(system, rows, unknowns);
    fmpz_mat_init(whole, rows, unknowns);
    fmpz_mat_init(kernel, unknowns, unknowns);
    for (int n = start; n < terms->count; n++) {
        for (int j = 0; j <= degree && j <= n; j++) {
            fmpq *entries = fmpq_mat_entry(system, n - start, j * (order + 1));
            fmpq_set(entries, hl_terms_get(terms, n - j)->rational);
            for (int k = 1; k <= order; k++)
                fmpq_mul_si(entries + k, entries + k - 1, n - j);
        }
    }
    fmpq_mat_get_fmpz_mat_rowwise(whole, NULL, system);
    if (fmpz_mat_nullspace(kernel, whole) == 1) {
        fmpz *solution = _fmpz_vec_init(unknowns + 1);
        for (int i = 0; i < unknowns; i++)
            fmpz_set(solution + i, fmpz_mat_entry(kernel, i, 0));
        _fmpz_vec_content(solution + unknowns, solution, unknowns);
        _fmpz_vec_scalar_divexact_fmpz(solution, solution, unknowns, solution + unknowns);
        for (int i = 0; i < unknowns; i++)
            fmpz_poly_set_coeff_fmpz(equation->polynomials + i % (order + 1), i / (order + 1),
                                     solution + i);
        _fmpz_vec_clear(solution, unknowns + 1);
        equation->order = order;
        equation->degree = degree;
    }
    fmpq_mat_clear(system);
    fmpz_mat_clear(whole);
    fmpz_mat_clear(kernel);
}

/* Fraction-free elimination makes each entry as long as a whole column. */
static double bytes_to_solve(const hl_terms *terms, int unknowns, int start)
{
    double bits = 0;
    for (int n = start; n < terms->count; n++)
        bits += (double)hl_number_bits(hl_terms_get(terms, n)) + FLINT_BITS;
    return bits / 8 * unknowns * unknowns;
}

hlsing_status hl_equation_init(hlsing_context *context, hl_equation *equation,
                               const hl_terms *terms)
{
    equation->order = -1;
    for (int k = 0; k <= HL_HIGHEST_ORDER; k++)
        fmpz_poly_init(equation->polynomials + k);
    search self = {terms, .base = FLINT_MAX(terms->count - MOST_CHECKED - MOST_UNKNOWNS, 0)};
    nmod_init(&self.prime, n_nextprime(UWORD(1) << (FLINT_BITS - 5), 0));
    if (!reduce(&self))
        return HLSING_OK;
    /* The polynomial on the right may spoil the first terms, but no more than a quarter. */
    const int required = FLINT_MAX(terms->count / 4, terms->count - MOST_CHECKED);
    for (int order = 0; order <= HL_HIGHEST_ORDER; order++) {
        HL_TRY(hl_progress(context, "equations", order / (HL_HIGHEST_ORDER + 1.0)));
        for (int degree = 1; (order + 1) * (degree + 1) <= MOST_UNKNOWNS; degree++) {
            const int unknowns = (order + 1) * (degree + 1);
            const int start = latest_start(&self, unknowns);
            /* A recurrence that reaches back before the first term has not been put to the test:
             * those of Euler's products are sparse, and hold for a while after each new term. */
            if (start < degree || !has_solution(&self, order, degree, start) ||
                !has_solution(&self, order, degree, FLINT_MIN(start, required)))
                continue;
            HL_TRY(
                hl_check_memory(context, "the equation", bytes_to_solve(terms, unknowns, start)));
            solve(equation, terms, order, degree, start);
            return HLSING_OK;
        }
    }
    return HLSING_OK;
}

void hl_equation_clear(hl_equation *equation)
{
    for (int k = 0; k <= HL_HIGHEST_ORDER; k++)
        fmpz_poly_clear(equation->polynomials + k);
}

/* The factor of c_(n - j) in the equation for term n. */
static void get_weight(fmpz_t weight, const hl_equation *equation, int n, int j)
{
    fmpz_zero(weight);
    for (int k = equation->order; k >= 0; k--) {
        fmpz_mul_si(weight, weight, n - j);
        if (j < fmpz_poly_length(equation->polynomials + k))
            fmpz_add(weight, weight, equation->polynomials[k].coeffs + j);
    }
}

hlsing_status hl_equation_continue(hlsing_context *context, hlsing_sequence **continued,
                                   const hl_equation *equation, const hl_terms *terms, int length)
{
    HL_TRY(hl_check_memory(context, "the continued series", length * (RECURRENCE_BITS / 4.0)));
    HL_TRY(hl_sequence_create(context, continued, length));
    hl_number *values = (*continued)->terms;
    fmpz_t weight;
    fmpz_init(weight);
    for (int n = 0; n < length; n++) {
        arb_ptr term = hl_number_as_ball(values + n);
        if (n < terms->count) {
            hl_number_get_arb(term, hl_terms_get(terms, n), RECURRENCE_BITS);
            continue;
        }
        for (int j = 1; j <= equation->degree; j++) {
            get_weight(weight, equation, n, j);
            arb_submul_fmpz(term, values[n - j].ball, weight, RECURRENCE_BITS);
        }
        get_weight(weight, equation, n, 0);
        arb_div_fmpz(term, term, weight, RECURRENCE_BITS);
    }
    fmpz_clear(weight);
    return HLSING_OK;
}

/* Fuchs's criterion, at the zeros of a factor of the leading polynomial. */
static bool is_regular(const hl_equation *equation, const fmpz_poly_t factor, slong multiplicity)
{
    fmpz_poly_t power;
    fmpz_poly_t quotient;
    fmpz_poly_init(power);
    fmpz_poly_init(quotient);
    bool divides = true;
    for (int j = 1; divides && j < multiplicity && j <= equation->order; j++) {
        fmpz_poly_pow(power, factor, (ulong)(multiplicity - j));
        divides = fmpz_poly_divides(quotient, equation->polynomials + equation->order - j, power);
    }
    fmpz_poly_clear(power);
    fmpz_poly_clear(quotient);
    return divides;
}

static void mark(hl_clusters *clusters, acb_t root, slong scale)
{
    acb_mul_2exp_si(root, root, -scale);
    const double complex point = hl_acb_middle(root);
    if (cimag(point) < 0 || !isnormal(cabs(point)))
        return;
    int kept = 0;
    for (int i = 0; i < clusters->count && kept < HL_MAX_CLUSTERS - 1; i++) {
        const hl_singularity *other = clusters->items + i;
        if (cabs(hl_singularity_point(other) - point) > SAME_REACH * other->radius.error)
            clusters->items[kept++] = *other;
    }
    const double error = 4 * DBL_EPSILON;
    clusters->items[kept] = (hl_singularity){
        {cabs(point), cabs(point) * error}, {carg(point), error}, {(double)NAN, HUGE_VAL}};
    clusters->count = kept + 1;
}

void hl_equation_mark_irregular(hl_clusters *clusters, const hl_equation *equation, slong scale)
{
    if (equation->order < 1)
        return;
    fmpz_poly_factor_t factors;
    fmpz_poly_factor_init(factors);
    fmpz_poly_factor(factors, equation->polynomials + equation->order);
    for (slong i = 0; i < factors->num; i++) {
        if (is_regular(equation, factors->p + i, factors->exp[i]))
            continue;
        const slong count = fmpz_poly_degree(factors->p + i);
        acb_ptr roots = _acb_vec_init(count);
        arb_fmpz_poly_complex_roots(roots, factors->p + i, 0, ROOT_BITS);
        for (slong j = 0; j < count; j++)
            mark(clusters, roots + j, scale);
        _acb_vec_clear(roots, count);
    }
    fmpz_poly_factor_clear(factors);
}
