#!/bin/sh
# The example solver, whose path stands in for the command's.
. "$(dirname "$0")/../../command/lib.sh"

expect 0
grep '^forecast' out >forecasts
[ "$(wc -l <forecasts)" -ge 4 ] || fail "there are too few forecasts"
while read -r _ _ _ time _ error place _; do
    near "$error" 0 1e-6
    near "$time" 2.1168801 "$error"
    near "$place" 0 1e-8
done <forecasts
holds out 'under-resolved'
# The grid gives out before the power law sets in, so the fit is rough.
near "$(awk '$1 == "fit" { print $4 }' out)" 2.1168801 0.1

refuses 2 usage 'cos z'
refuses 1 'too few' 'cos 9z' 0 16
