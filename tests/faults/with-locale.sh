#!/bin/sh
# Runs a program with COMMA_LOCALE naming a German locale, if one can be built.
set -eu
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
if localedef -i de_DE -f ISO-8859-1 "$folder/de_DE"; then
    export LOCPATH="$folder" COMMA_LOCALE=de_DE
fi
"$@"
