#!/usr/bin/env bash
# ./dev package: Writes the Debian packages and a tarball into build/packages, and checks them. On a Mac, a disk image.
source installer/dev/common.sh

need build package
configure_release -DLASTCALL_APPS=ON
compile build lastcall lastcall-keeper lastcall-tray lastcall_qt
if [[ $OSTYPE == darwin* ]]; then exec installer/macos/dmg.sh build; fi
installer/linux/make_packages.sh build

share=build/packing/lastcall/usr/share
desktop-file-validate "$share/applications/lastcall.desktop"
appstreamcli validate --no-net "$share"/metainfo/*.xml
lintian --fail-on error build/packages/*.deb
ls build/packages/*
