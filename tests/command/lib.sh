# Shared by the tests of the command, whose path is $HLSING. Each script runs in an empty folder.
set -eu
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

fail() {
    echo "FAILED: $*" >&2
    head -n 20 out err >&2
    exit 1
}

# expect STATUS ARGUMENT...: runs the command, leaving its output in the files out and err.
expect() {
    wanted=$1
    shift
    found=0
    "$HLSING" "$@" >out 2>err || found=$?
    [ "$found" = "$wanted" ] || fail "hlsing $* gave status $found, not $wanted"
}

# holds FILE TEXT
holds() {
    grep -q -F -e "$2" "$1" || fail "$1 lacks '$2'"
}

# refuses STATUS TEXT ARGUMENT...: the command must fail with this text and print no result.
refuses() {
    status=$1
    text=$2
    shift 2
    expect "$status" "$@"
    holds err "$text"
    [ ! -s out ] || fail "hlsing $* printed a result"
}

# json KEY: the first value of this key in the file out.
json() {
    sed -n "s/^ *\"$1\": *\"\{0,1\}\([^\",]*\).*/\1/p" out | head -n 1
}

# near VALUE WANTED TOLERANCE
near() {
    awk -v a="$1" -v b="$2" -v t="$3" \
        'BEGIN { exit !(a ~ /^[-+]?[.0-9]/ && a - b <= t + 0 && b - a <= t + 0) }' ||
        fail "'$1' is not within $3 of $2"
}
