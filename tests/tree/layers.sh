#!/bin/sh
# Includes point only downward: base <- fourier <- series <- analysis, roots.
set -eu
cd "$(dirname "$0")/../.."
status=0

# forbid FOLDER PATTERN: no file in the folder includes a path that starts with the pattern.
forbid() {
    if grep -r -n -E "^#include [<\"]($2)" "$1"; then
        echo "$1 must not include these" >&2
        status=1
    fi
}

# The public headers are few at the bottom, so those are named and all others forbidden.
forbid_public_except() {
    if grep -r -n '^#include <hlsing/' "$1" | grep -v -E "<hlsing/($2)\.h>"; then
        echo "$1 must not include these" >&2
        status=1
    fi
}

base='base|flint|sequence'
series="$base|fourier|problem|series|store|sampled"
forbid lib '\.\./'
forbid lib/base '(fourier|series|analysis|roots)/'
forbid lib/fourier '(series|analysis|roots)/'
forbid lib/series '(analysis|roots)/'
forbid lib/analysis 'roots/|hlsing/(roots|hlsing)\.h'
forbid lib/roots 'analysis/'
forbid_public_except lib/base "$base"
forbid_public_except lib/fourier "$base|fourier"
forbid_public_except lib/series "$series"
forbid_public_except lib/roots "$series|roots"
forbid examples '(\.\./)*(lib|base|fourier|series|analysis|roots)/'
if grep -r -n -E '^#include <(flint/|arb|acb|arf|mag\.)' lib | grep -v flint_compat.h; then
    echo "only lib/base/flint_compat.h may include FLINT" >&2
    status=1
fi
exit $status
