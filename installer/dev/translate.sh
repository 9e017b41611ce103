#!/usr/bin/env bash
# ./dev translate [--check | LANGUAGE]: Puts the source's texts into resources/translations, and lists what is left to do.
# --check changes nothing. A language, such as de or pt_BR, gets a new file.
source installer/dev/common.sh

if [[ $# -gt 1 || ! ${1:-} =~ ^(|--check|[a-z]{2,3}(_[A-Z]{2})?)$ ]]; then
    echo "./dev translate: give --check, a language such as de or pt_BR, or nothing." >&2
    exit 2
fi
need build lint
PATH=/usr/lib/qt6/bin:$PATH

folder=resources/translations
if [[ ${1:-} == --check ]]; then
    copy=$(mktemp -d)
    trap 'rm -rf "$copy"' EXIT
    cp "$folder"/*.ts "$copy"
    folder=$copy
fi
catalogues=("$folder"/*.ts)
if [[ ${1:---check} != --check && ! -f $folder/lastcall_$1.ts ]]; then
    catalogues+=("$folder/lastcall_$1.ts")
fi

lupdate -silent -locations none -no-obsolete -disable-heuristic number -disable-heuristic similartext \
    -extensions cpp,h,mm -I . app/tray core ui -ts "${catalogues[@]}"
python3 installer/dev/translations.py "${catalogues[@]}"
