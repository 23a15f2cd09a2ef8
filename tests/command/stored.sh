#!/bin/sh
. "$(dirname "$0")/lib.sh"

# resumes ARGUMENT...: a run that is killed on its way ends as an unbroken one does.
resumes() {
    rm -f run.hls
    expect 0 series "$@"
    mv out unbroken
    "$HLSING" series "$@" --save run.hls >/dev/null &
    while [ ! -e run.hls ] && kill -0 $! 2>/dev/null; do :; done
    kill -9 $! 2>/dev/null || true
    wait || true
    expect 0 series --load run.hls
    expect 0 series "$@" --save run.hls
    cmp -s out unbroken || fail "resuming $* gave other coefficients"
    expect 0 series --load run.hls
    cmp -s out unbroken || fail "loading $* gave other coefficients"
}

resumes --order 64
resumes --order 90 --digits 30
resumes --order 40 --digits 12 --frame lagrangian --u0 'cos z + sin 2z/3' --period 1

expect 0 series --order 9 --field psi --w0 'sin z'
mv out unbroken
expect 0 series --order 4 --field psi --w0 'sin z' --save 'short one.hls'
cp 'short one.hls' copy.hls
expect 0 series --order 9 --field psi --load 'short one.hls' --save long.hls
cmp -s out unbroken || fail "extending gave other coefficients"
expect 0 series --order 2 --field psi --w0 'sin z' --save 'short one.hls'
[ "$(tail -n 1 out | cut -d, -f1)" = 2 ] || fail "a lower order was not honoured"
refuses 1 'other initial data' series --order 9 --field psi --save 'short one.hls'
cmp -s copy.hls 'short one.hls' || fail "a stored series was changed"
expect 0 series --load long.hls --field psi
cmp -s out unbroken || fail "the extension was not saved"

refuses 1 'not a stored series' series --save unbroken
refuses 1 Lagrangian series --load long.hls --frame eulerian
refuses 2 'from its file' series --load long.hls --u0 'cos z'
refuses 1 'No such file' series --load missing.hls
refuses 1 'No such file' series --save missing/run.hls
head -c 500 long.hls >cut.hls
refuses 1 truncated series --load cut.hls
