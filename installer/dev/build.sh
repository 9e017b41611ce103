#!/usr/bin/env bash
# ./dev build: Builds the optimised programs into build/bin.
source installer/dev/common.sh

need build
configure_release -DLASTCALL_APPS=ON
compile build lastcall lastcall-keeper lastcall-tray
