#!/bin/sh
. "$(dirname "$0")/lib.sh"

# cell ROW COLUMN, counting rows after the header
cell() {
    sed -n "$(($1 + 1))p" out | cut -d, -f"$2"
}

expect 0 profile --kind generic --digits 6 --json
near "$(json scaling_exponent)" 2.5113812 5e-8
near "$(json scaling_exponent_error)" 0 3e-6
holds out '"growth_rates": []'
expect 0 profile --kind symmetric --index 1 --digits 3 --json
near "$(json scaling_exponent)" 2.4477 1e-4
near "$(sed -n 's/.*"rate": \([^,]*\), "rate_error": .*false.*/\1/p' out)" 0.37 5e-3

expect 0 profile --digits 3 --points 5 --reach 1
[ "$(head -n 1 out) $(wc -l <out) $(cell 1 1) $(cell 3 1-4)" = 'x,w,u,v 6 -1 0,0,0,0' ] ||
    fail "the table is malformed"
near "$(cell 5 2)" 0.6893 5e-5
[ "$(cell 1 2-4)" = "-$(cell 5 2-3),$(cell 5 4 | tr -d -)" ] || fail "the symmetry is lost"
peak=$(cell 5 1-4)
expect 0 profile --digits 3 --at -1e300 --at 1 --errors
[ "$(cell 2 1-4)" = "$peak" ] || fail "--at gives another row"
near "$(cell 2 5)" 0 1e-3

refuses 1 'index' profile --index 4
refuses 1 'digits' profile --digits 13
refuses 2 'symmetric|generic' profile --kind odd
refuses 2 '--points' profile --points 1
refuses 2 '--reach' profile --reach 0
refuses 2 '--at' profile --at inf
