#!/bin/sh
. "$(dirname "$0")/lib.sh"

command -v gnuplot >/dev/null || exit 77 # skipped

# The paper's figures are drawn, and the name of their folder is only text.
name='it'\''s "a" `touch run` $(touch run); @x \ %s'
expect 0 paper --out "$name"
[ ! -s err ] || fail "gnuplot complained"
[ -z "$(find . -name run)" ] || fail "the folder's name was run"
[ "$(find "$name" -size +20 \( -name '*.png' -o -name '*.svg' \) | wc -l)" -eq 10 ] ||
    fail "there should be ten pictures"
