#!/bin/sh
. "$(dirname "$0")/lib.sh"

# ours QUANTITY: our value in the printed table.
ours() {
    grep -F -e "  $1  " out | head -n 1 | cut -c 59- | cut -d ' ' -f 1
}

# cell FILE ROW COLUMN: by the row's first field and the column's name.
cell() {
    awk -F, -v row="$2" -v name="$3" \
        'NR == 1 { for (i = 1; i <= NF; i++) if ($i == name) at = i } $1 == row { print $at }' "$1"
}

# Without gnuplot there are data and scripts, and a message.
PATH=$work/none "$HLSING" paper --out plain/nested >out 2>err || fail "gnuplot is not optional"
holds err 'gnuplot was not found'
[ "$(ls plain/nested/*.gp | wc -l)" -eq 10 ] || fail "there should be ten scripts"
! ls plain/nested | grep -q -v -e '\.gp$' -e '\.csv$' || fail "there should be no pictures"

near "$(ours 'tau at a -> 0')" 4.483389976 1e-9
near "$(ours 'nu at a -> 0')" -1.514874209 1e-9
near "$(ours 'Mercer-Roberts R at z = pi/4')" 1.587584802 1e-9
near "$(ours 'Domb-Sykes t for A = 1e4 and L = 1/6')" 0.003449 5e-7
near "$(ours 'T on 32 intervals')" 4.48344 5e-6
near "$(ours 'alpha on 64 intervals')" -1.0115 1e-4
near "$(ours 'a of the maximum at tau = 4.4833')" 0.00275445 5e-9
near "$(ours 'R at Theta = pi/12')" 3.01926 5e-6
near "$(ours 'tau at order 120')" 4.481181 1e-6
grep -q 'R at Theta = 0.01 .* inconclusive$' out || fail "order 36 is too low at Theta = 0.01"

data=plain/nested
holds $data/values.csv 'tau at a -> 0,4.48339,4.48338997'
near "$(cell $data/figure02-theory.csv 1.5707963267949 radius)" 1.5873376 5e-8
near "$(cell $data/figure04-ratios.csv inf D_a0_line)" 0.22304551 1e-8
near "$(cell $data/figure06-history.csv 0 completed)" 1 1e-15
near "$(cell $data/figure08-paths.csv 1 Z4_re)" 2.35619449 1e-8
near "$(cell $data/figure09-radii.csv 36 radius_pi/12)" 3.01926 5e-6

: >file
refuses 1 'cannot use the folder' paper --out file
refuses 1 'cannot use the folder' paper --out file/below
refuses 2 --u0 paper --u0 'cos z'
