#!/bin/sh
# Usage: pages.sh LIBRARY COMMAND HLSING.3 HLSING.1
# The man pages format without a warning, and hold all that the library and the command offer.
set -eu
command -v groff >/dev/null || exit 77
headers=$(dirname "$0")/../../include/hlsing
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# holds PAGE: each line of the input is in the formatted page, whatever the spacing.
holds() {
    groff -man -Tascii -P-cbou -ww -rLL=2000n "$1" 2>"$work/warnings" | tr -s ' \n' ' ' >"$work/page"
    ! grep . "$work/warnings" || return 1
    tr -s ' ' | sort -u | grep . >"$work/wanted"
    while read -r line; do
        grep -q -F -e "$line" "$work/page" || { echo "$1 lacks: $line"; return 1; }
    done <"$work/wanted"
}

{
    nm -g "$1" | sed -n 's/.* T _\{0,1\}\(hlsing_[a-z_]*\).*/\1(/p'
    grep -h -o 'HLSING_[A-Z0-9_]* = [0-9]*\|#define HLSING_[A-Z_]* [-(0-9].*' "$headers"/*.h
    sed -n 's/^ \* \([^@-][^@]*\)$/\1/p' "$headers/base.h" "$headers/series.h"
} | holds "$3"

for name in $("$2" --help | sed -n 's/^  \([a-z]*\) .*/\1/p'); do
    "$2" "$name" --help | sed 's/^Usage: //'
done | holds "$4"
