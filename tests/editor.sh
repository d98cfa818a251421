#!/bin/sh
# Usage: editor.sh BUILT
#
# Gives Vim the recipe of docs/errors.md, and checks that `:make` fills its list of problems.
set -eu

checkout=$(cd "$(dirname "$0")/.." && pwd)
PATH="$1:$PATH"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

sed -n '/^...vim file=parse.vim$/,/^...$/p' "$checkout/docs/errors.md" | grep '^set ' > parse.vim
printf '[1 2,\n 3,\n tru]\n' > 'a file.json'
vim -N -n -i NONE -u parse.vim -es -c 'silent make' \
    -c 'call writefile(map(getqflist(), {_, p -> join([bufname(p.bufnr), p.lnum, p.col, p.type], "|")}), "list")' \
    -c 'qall!' 'a file.json' < /dev/null > /dev/null || true

printf 'a file.json|1|4|e\na file.json|3|2|e\n' | diff - list
echo "Vim lists both errors"
