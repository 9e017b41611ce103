#!/bin/sh
# Process 1 of the emulated machine of containers.py. It starts Docker, runs the trials, and switches the machine off.
[ $$ = 1 ] || { echo "This runs only inside the machine that containers.py starts." >&2; exit 2; }
export PATH=/usr/sbin:/usr/bin:/applets HOME=/root LANG=C.UTF-8
failures=0

# Two minutes at most.
eventually() {
    for _ in $(seq 120); do
        "$@" >/dev/null 2>&1 && return
        sleep 1
    done
    return 1
}

boot() {
    busybox mount -t proc proc /proc
    busybox mkdir /applets && busybox --install -s /applets
    mount -t sysfs sysfs /sys
    mount -t devtmpfs dev /dev
    mount -t cgroup2 cgroup /sys/fs/cgroup
    mount -t tmpfs run /run
    rm -rf /var/run && ln -s /run /var/run
    echo root:x:0:0::/root:/bin/sh >/etc/passwd
    echo root:x:0: >/etc/group
    echo 127.0.0.1 localhost >/etc/hosts
    : >/etc/resolv.conf
    ip link set lo up
    modprobe -a overlay bridge veth
    dockerd --iptables=false --ip6tables=false >/run/dockerd.log 2>&1 &
    eventually test -S /run/docker.sock && eventually docker info && return
    tail -n 20 /run/dockerd.log
    poweroff -f
}

# Both images serve a page. One stops at SIGTERM, and the other ignores it.
import_images() {
    mkdir -p /image/bin /image/www && cp /usr/bin/busybox /image/bin && ln -s busybox /image/bin/sh
    echo hello >/image/www/index.html
    for image in 'polite:echo goodbye; exit 0' 'stubborn:echo never'; do
        echo "trap '${image#*:}' TERM; busybox httpd -p 80 -h /www; while :; do busybox sleep 600 & wait; done" >/image/run.sh
        tar -C /image -c . | docker import --change 'CMD ["/bin/sh", "/run.sh"]' - "${image%%:*}" >/dev/null
    done
}

number_in_status() { lastcall status --json | sed -n "s/.*\"$1\": *\([0-9]*\).*/\1/p" | tail -n 1; }
parent_of() { sed -n 's/^PPid:[[:space:]]*//p' "/proc/$1/status"; }
has_no_containers() { [ -z "$(docker ps --all --quiet)" ]; }

# The engine, the fork server, the keeper and the Docker client all die at once.
kill_everything() {
    keeper=$(number_in_status keeper_pid)
    server=$(parent_of "$keeper")
    set -- "$(parent_of "$server")" "$server" "$keeper" "-$(cut -d ' ' -f 1 "/proc/$keeper/task/$keeper/children")"
    kill -STOP "$@" && kill -KILL "$@"
}

end_by() {
    case $1 in
    stop) lastcall down && lastcall logs | grep -q goodbye ;;
    timeout) lastcall down; lastcall report | grep -q 'timed out' ;;
    force) lastcall down --force; lastcall report | grep -q killed ;;
    recovery) kill_everything && sleep 2 && ! has_no_containers && { lastcall recover; lastcall report | grep -q interrupted; } ;;
    esac
}

# trial RECIPE END [control]: a control has no kill command, and must leave the container running.
trial() {
    mkdir "/trial/$1-$2$3" && cd "/trial/$1-$2$3" || return
    cp "/trial/$1.yaml" lastcall.yaml
    [ -z "$3" ] || sed -i /kill_command/d lastcall.yaml
    # Compose must not kill the container by itself.
    echo 'services: {app: {image: my-app, stop_grace_period: 1h, ports: ["127.0.0.1:8080:80"]}}' >compose.yaml
    docker tag "$([ "$2" = stop ] && echo polite || echo stubborn)" my-app
    lastcall up --detach && wget -qO- http://127.0.0.1:8080/ | grep -q hello && end_by "$2" || return
    if [ -n "$3" ]; then
        [ -n "$(docker ps --quiet)" ]
    else
        has_no_containers && ! lastcall report | grep -q 'kill command'
    fi
}

judge() {
    if trial "$@" >/run/trial.log 2>&1; then
        echo "passed: $*: $(lastcall report | grep '^ *app' | tr -s ' ')"
    else
        failures=$((failures + 1))
        echo "FAILED: $*"
        cat /run/trial.log
        lastcall down --force
        lastcall report
        lastcall logs
    fi
    has_no_containers || docker ps --all --quiet | xargs docker rm --force >/dev/null
}

boot
docker --version
docker compose version
import_images
judge run force control
for recipe in run compose; do
    for end in stop timeout force recovery; do
        judge $recipe $end
    done
done
[ $failures != 0 ] || echo "all trials passed"
poweroff -f
