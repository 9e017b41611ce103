#!/usr/bin/env bash
# dmg.sh BUILD_FOLDER: On a Mac, with Qt's macdeployqt in PATH, makes dist/Lastcall.dmg there from what is in its bin.
# SIGNING_IDENTITY names the certificate to sign with; without it the signature is ad hoc.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
build=$(cd "${1:?name the build folder}" && pwd)
version=$(sed -n 's/^CMAKE_PROJECT_VERSION:STATIC=//p' "$build/CMakeCache.txt")
volume=$build/package/volume
icons=$build/package/lastcall.iconset
app=$volume/Lastcall.app

rm -rf "$volume" "$icons"
mkdir -p "$app"/Contents/{MacOS,Resources} "$icons" "$build/dist"
# The three programs find each other in one folder.
cp "$build"/bin/{lastcall-tray,lastcall,lastcall-keeper} "$app/Contents/MacOS"
cp -R "$root/LICENSE" "$root/installer/completion" "$app/Contents/Resources"
sed "s/@VERSION@/$version/" "$root/installer/macos/Info.plist" >"$app/Contents/Info.plist"
for size in 16 32 128 256 512; do
    cp "$root/resources/icons/lastcall-$size.png" "$icons/icon_${size}x$size.png"
done
iconutil --convert icns --output "$app/Contents/Resources/lastcall.icns" "$icons"

macdeployqt "$app" "-executable=$app/Contents/MacOS/lastcall"
codesign --force --deep --sign "${SIGNING_IDENTITY:--}" "$app"
ln -s /Applications "$volume/Applications"
hdiutil create -volname "Lastcall $version" -srcfolder "$volume" -format UDZO -ov "$build/dist/Lastcall.dmg"
