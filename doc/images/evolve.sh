#!/bin/sh
# Draws evolve.png. Usage: doc/images/evolve.sh PATH-TO-HLSING
set -eu
"$1" evolve --u0 'cos z + 0.3 sin 2z' --at 1 --at 1.7 --before 1e-2 --before 1e-9 \
    --plot "$(dirname "$0")/evolve.png" >/dev/null
