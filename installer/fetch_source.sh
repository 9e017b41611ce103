#!/usr/bin/env bash
# fetch_source.sh PACKAGE FOLDER: Unpacks a source package of the system as that folder. The deb-src lines are derived
# from the system's own list in a scratch folder, which needs no root and leaves the system's apt as it is.
set -euo pipefail

apt=$(mktemp -d)
trap 'rm -rf "$apt"' EXIT
mkdir -p "$apt"/{sources,lists/partial,download} "$(dirname "$2")"
for list in /etc/apt/sources.list /etc/apt/sources.list.d/*.{list,sources}; do
    [[ -f $list ]] || continue
    sed -E 's/^deb[[:space:]]/deb-src /; s/^Types:.*/Types: deb-src/' "$list" >"$apt/sources/${list##*/}"
done
options=(-qq -o Dir::Etc::SourceList=/dev/null -o "Dir::Etc::SourceParts=$apt/sources"
    -o "Dir::State::Lists=$apt/lists" -o "Dir::Cache=$apt" -o "APT::Sandbox::User=$(id -un)")
# A third party's repository may offer no sources. If one that matters failed, the next command says so.
apt-get "${options[@]}" update || true
(cd "$apt/download" && apt-get "${options[@]}" source "$1")
mv "$apt"/download/*/ "$2"
