#!/bin/sh
# hlsing blowup
. "$(dirname "$0")/lib.sh"

expect 0 blowup --json
[ "$(json verdict)" = blowup ] || fail "no blow-up"
near "$(json time)" 2.1168801028 "$(json time_error)"
near "$(json time_error)" 0 1e-7
near "$(json location)" 0 0
near "$(json scaling_exponent)" 2.9987045 "$(json scaling_exponent_error)"

# Times go as the root of the period over the amplitude.
expect 0 blowup --u0 '1e4 cos(z)^2' --period 8pi --order 64 --json --threads 1
near "$(json time)" 0.042337602056 "$(json time_error)"
near "$(json location)" 6.283185307179586 1e-12
mv out alone
expect 0 blowup --u0 '1e4 cos(z)^2' --period 8pi --order 64 --json --threads 3
cmp -s out alone || fail "the thread count changed the result"

expect 0 blowup --order 64
holds out 'time                 2.1168'
holds out '+/-'

expect 0 blowup --order 6 --json
[ "$(json verdict)" = inconclusive ] || fail "order 6 was conclusive"
[ "$(json time_error)" = null ] || fail "an inconclusive time has an error"
holds out 'higher order'

refuses 1 'u0' blowup --u0 'sin(z'
refuses 1 'highest mode' blowup --u0 'cos z + cos 500z'
refuses 2 'method' blowup --method guess
