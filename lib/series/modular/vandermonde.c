/* Column k holds the coefficients of M(Y) / (Y - node k), scaled to be 1 at that node, where M is
 * the product of all those linear factors. */
#include "series/modular/vandermonde.h"

#include <string.h>

/* Sets the count + 1 coefficients of M, from the highest. */
static void expand_product(hl_lanes *coefficients, const hl_lanes *nodes, int count,
                           const hl_modulus *modulus)
{
    const fmpz signs[] = {1, -1};
    hl_lanes negated[HL_MAX_NODES];
    const hl_lanes minus_one = hl_residues_of(signs + 1, modulus);
    modulus->kernels->multiply(negated, 1, (hl_strided){nodes, 1}, (hl_strided){&minus_one, 0},
                               count, modulus);
    memset(coefficients, 0, (size_t)(count + 1) * sizeof *coefficients);
    coefficients[0] = hl_residues_of(signs, modulus);
    for (int k = 0; k < count; k++)
        modulus->kernels->add_products(coefficients + k + 1, -1, (hl_strided){coefficients + k, -1},
                                       (hl_strided){negated + k, 0}, k + 1, modulus);
}

/* One step of Horner's rule at every node: sums = sums nodes + terms. */
static void horner_step(hl_lanes *sums, const hl_lanes *nodes, hl_strided terms, int count,
                        const hl_modulus *modulus)
{
    hl_lanes next[HL_MAX_NODES];
    modulus->kernels->gather(next, terms, count);
    modulus->kernels->add_products(next, 1, (hl_strided){sums, 1}, (hl_strided){nodes, 1}, count,
                                   modulus);
    memcpy(sums, next, (size_t)count * sizeof *sums);
}

void hl_invert_vandermonde(hl_lanes *matrix, const hl_lanes *nodes, int half, int lowest,
                           hl_lanes factor, const hl_modulus *modulus)
{
    const hl_kernels *kernels = modulus->kernels;
    const int count = 2 * half;
    hl_lanes product[HL_MAX_NODES + 1];
    hl_lanes quotients[HL_MAX_NODES] = {0};
    hl_lanes at_nodes[HL_MAX_NODES] = {0};
    expand_product(product, nodes, count, modulus);
    for (int power = half - 1; power >= -half; power--) {
        horner_step(quotients, nodes, (hl_strided){product + half - 1 - power, 0}, count, modulus);
        horner_step(at_nodes, nodes, (hl_strided){quotients, 1}, count, modulus);
        if (power >= lowest)
            memcpy(matrix + (power - lowest) * count, quotients, (size_t)count * sizeof *matrix);
    }
    hl_lanes scales[HL_MAX_NODES];
    hl_residues_invert_all(scales, at_nodes, count, modulus);
    for (int i = 0; i <= half; i++)
        kernels->multiply(scales, 1, (hl_strided){scales, 1},
                          i < half ? (hl_strided){nodes, 1} : (hl_strided){&factor, 0}, count,
                          modulus);
    for (hl_lanes *row = matrix; row < matrix + (half - lowest) * count; row += count)
        kernels->multiply(row, 1, (hl_strided){row, 1}, (hl_strided){scales, 1}, count, modulus);
}
