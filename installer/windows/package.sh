#!/usr/bin/env bash
# package.sh BUILD_FOLDER: Makes dist/lastcall-setup.exe and dist/lastcall-portable.zip there, from what is in its bin.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
build=$(cd "${1:?name the build folder}" && pwd)
version=$(sed -n 's/^CMAKE_PROJECT_VERSION:STATIC=//p' "$build/CMakeCache.txt")
stage=$build/package/Lastcall
dist=$build/dist

rm -rf "$stage" "$dist"
mkdir -p "$stage" "$dist"
cp -r "$build"/bin/. "$root/resources/windows/demo" "$stage"
cp "$root/LICENSE" "$stage/LICENSE.txt"
cp "$root/installer/windows/THIRD-PARTY.txt" "$root/installer/completion/lastcall-completion.ps1" "$stage"
x86_64-w64-mingw32-strip "$stage"/*.exe

# The uninstaller removes these and nothing else, since the folder may be one that the user keeps other things in.
find "$stage" -mindepth 1 -depth \( -type d -printf 'RMDir' -o -printf 'Delete' \) -printf " \"\$INSTDIR/%P\"\n" |
    tr / "\\\\" >"$build/package/removals.nsh"

makensis -V2 -WX "-DVERSION=$version" "-DSTAGE=$stage" "-DREMOVALS=$build/package/removals.nsh" \
    "-DOUTPUT=$dist/lastcall-setup.exe" "$root/installer/windows/lastcall.nsi"
(cd "$stage/.." && cmake -E tar cf "$dist/lastcall-portable.zip" --format=zip Lastcall)
echo "Made lastcall-setup.exe and lastcall-portable.zip in $dist"
