#!/usr/bin/env bash
# ./dev screenshots [FOLDER]: Takes the pictures in docs/images from the running app, light and dark.
source installer/dev/common.sh

only_on_linux
if [[ ${1:-} != --on-this-display ]]; then
    need build test pictures
    ./dev build
    # A project in two parts, as Vite's and Django's own generators make them.
    if [[ ! -d build/notes/frontend/node_modules ]]; then
        rm -rf build/notes
        mkdir -p build/notes/backend
        django-admin startproject notes build/notes/backend
        (cd build/notes && npm create --yes vite@latest frontend -- --template vanilla --no-interactive </dev/null)
        (cd build/notes/frontend && npm install)
    fi
    isolated bash "$0" --on-this-display "${1:-docs/images}"
    exit
fi

mkdir -p "$2"
pictures=$(realpath "$2")
programs=$PWD/build/bin
scratch=$(mktemp -d)
export HOME=$scratch XDG_RUNTIME_DIR=$scratch XDG_CONFIG_HOME=$scratch/.config XDG_DATA_HOME=$scratch/.local/share \
    XDG_STATE_HOME=$scratch/.local/state XDG_CACHE_HOME=$scratch/.cache SHELL=/bin/sh PATH=/usr/bin:$PATH
stack=$HOME/shop/lastcall.yaml

finish() {
    "$programs/lastcall-tray" --quit || true
    # shellcheck disable=SC2046
    kill $(jobs -p) 2>/dev/null || true
    wait
    rm -rf "$scratch"
}
trap finish EXIT

# wait_for COMMAND...: for up to 30 seconds.
wait_for() {
    for _ in {1..300}; do
        if "$@" >/dev/null 2>&1; then return; fi
        sleep 0.1
    done
    echo "./dev screenshots: gave up waiting for: $*" >&2
    return 1
}

status_has() {
    [[ $("$programs/lastcall" status --json -f "$stack" | tr -d ' \n' | grep -o "$1" | wc -l) -ge ${2:-1} ]]
}

has_spoken() {
    [[ -n $("$programs/lastcall" logs -f "$stack" "$1") ]]
}

is_down() {
    ! status_has '"state":"\(running\|stopping\)"' && compgen -G "$XDG_STATE_HOME/lastcall/stacks/*/reports/*"
}

# shoot NAME [WINDOW]: the light picture is NAME.png, the dark one NAME-dark.png.
shoot() {
    import -window "${2:-$window}" -strip "$pictures/$1$suffix.png"
}

# press KEY...: and leaves the window a moment to be drawn.
press() {
    xdotool key --delay 120 "$@"
    sleep 1
}

# The tray's menu is open on a service's own, and the picture is cut to the two.
shoot_menu() {
    xdotool windowminimize --sync "$window" mousemove 1915 24 click 3
    sleep 1
    press Up Up Up Up Up Right Down
    import -window root -crop 900x700+1020+0 -trim +repage -strip "$pictures/menu$suffix.png"
    press Escape Escape
    xdotool mousemove 0 500 windowactivate --sync "$window"
}

# A second stack, whose service stops at a breakpoint.
shoot_terminal() {
    local stack=$HOME/billing/lastcall.yaml line
    press ctrl+1
    "$programs/lastcall-tray" "$stack"
    wait_for status_has '"prompt":"'
    xdotool mousemove --window "$window" 330 208 click 1 mousemove 0 500
    sleep 1
    for line in longlist 'p order'; do
        xdotool type "$line"
        press Return
    done
    sleep 1
    shoot terminal
}

# A folder with no stack file: the proposal, and beside it the window after Start.
shoot_project() {
    local stack=$HOME/notes/lastcall.yaml
    rm -f "$stack"
    "$programs/lastcall-tray" "$HOME/notes"
    sleep 3
    import -window "$(xdotool getactivewindow)" "$scratch/proposal.png"
    press Return
    wait_for status_has '"state":"running"' 2
    sleep 5
    import -window "$window" "$scratch/running.png"
    convert "$scratch/proposal.png" "$scratch/running.png" -bordercolor "#8794a3" -border 12 -background "#8794a3" \
        -gravity center +append -strip "$pictures/project$suffix.png"
}

take_pictures() {
    rm -rf "$XDG_STATE_HOME"
    echo "{\"version\": 1, \"appearance\": \"$appearance\"}" >"$XDG_CONFIG_HOME/lastcall/tray.json"
    "$programs/lastcall-tray" &
    local tray=$!
    wait_for xdotool getactivewindow getwindowpid
    window=$(xdotool getactivewindow)
    xdotool mousemove 0 500
    sleep 1
    shoot welcome

    "$programs/lastcall-tray" "$stack"
    wait_for status_has '"state":"running"' 3
    sleep 3
    shoot services
    shoot_menu

    press ctrl+period
    wait_for has_spoken back-up
    sleep 0.5
    shoot shutdown
    wait_for is_down
    press ctrl+3
    shoot history

    press ctrl+r
    wait_for status_has '"state":"running"' 3
    press ctrl+2
    shoot hooks

    press ctrl+n
    xdotool type 'npm run dev'
    sleep 1
    shoot editing "$(xdotool getactivewindow)"
    press Escape

    shoot_terminal
    if [[ -z $suffix ]]; then shoot_project; fi

    "$programs/lastcall-tray" --quit || true
    wait "$tray"
}

mkdir -p "$XDG_CONFIG_HOME"/{lastcall,fontconfig}
cp -r resources/demo "$HOME/shop"
cp -r build/notes "$HOME/notes"
mkdir "$HOME/billing"
cat >"$HOME/billing/lastcall.yaml" <<'STACK'
name: billing
services:
  api: {command: python3 api.py}
  queue: {command: sleep 600}
STACK
cat >"$HOME/billing/api.py" <<'PROGRAM'
import os, pdb

# Keeps the scratch folder's name out of the picture.
pdb.Pdb.canonic = lambda _, path: os.path.basename(path)
print("\033[1;32mready\033[m on \033[36mhttp://localhost:8000/\033[m")
print("\033[2m12:04:31\033[m \033[1mPOST\033[m /orders")


def total(order):
    breakpoint()
    return order["price"] * order["count"]


total({"item": "tea", "price": 4, "count": 3})
PROGRAM
cat >"$XDG_CONFIG_HOME/fontconfig/fonts.conf" <<'FONTS'
<fontconfig>
  <alias binding="strong"><family>Sans Serif</family><prefer><family>Inter</family></prefer></alias>
  <alias binding="strong"><family>sans-serif</family><prefer><family>Inter</family></prefer></alias>
  <match target="font"><edit name="rgba"><const>none</const></edit></match>
</fontconfig>
FONTS
openbox >/dev/null 2>&1 &
trayer --edge top --align right --widthtype pixel --width 60 2>/dev/null &
wait_for xdotool get_num_desktops
xsetroot -solid "#8794a3"

appearance=light suffix=
take_pictures
appearance=dark suffix=-dark
take_pictures
echo "The pictures are in $pictures"
