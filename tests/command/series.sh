#!/bin/sh
. "$(dirname "$0")/lib.sh"

# matches FILE ARGUMENT...: every field of the reference file, row for row.
matches() {
    file=$TEST_DATA/$1
    shift
    for pair in $(sed 1d "$file" | cut -d, -f1,2 | sort -u); do
        expect 0 series --frame "${pair%,*}" --field "${pair#*,}" "$@"
        { echo n,basis,k,value && sed -n "s/^$pair,//p" "$file"; } | cmp -s - out ||
            fail "$pair differs from $file"
    done
}

matches paper-tau-36.csv --order 36
matches asymmetric-t-8.csv --order 8 --u0 'cos z/2 + sin 2z/3' --w0 '1/7 + sin z/4 - cos 3z/5'

expect 0 series --order 1 --time t
printf 'n,basis,k,value\n1,sin,2,1\n' | cmp -s - out || fail "w is not t sin 2z at first"
expect 0 series --order 3 --digits 10 --period 1/6
holds out n,basis,k,value,radius

refuses 1 u0 series --u0 'sin(z'
refuses 1 zero series --u0 'sin(z)/0'
refuses 1 w0 series --w0 'sin z' --time tau
refuses 1 order series --order 1000000
refuses 1 memory series --order 19000
refuses 1 irrational series --period 1
refuses 2 order series --order -1
refuses 2 order series --order many
refuses 2 lagrangian series --field psi --frame eulerian
refuses 2 --colour series --colour
refuses 2 nonsense nonsense
expect 0 series --help
holds out --threads

if [ -w /dev/full ]; then
    "$HLSING" series >/dev/full 2>err && fail "a full disk went unnoticed"
    holds err 'No space left'
fi
{ "$HLSING" series --order 90 2>err || echo $? >status; } | head -n 1 >out
[ "$(cat status)" = 1 ] && [ ! -s err ] || fail "a closed pipe should end the command quietly"
