# shellcheck shell=sh
# Sourced by the demo's services.

# Idles without using the processor. A shell runs a trap at once during `wait`, but not during a plain `sleep`.
serve() {
    while :; do
        sleep 86400 &
        wait
    done
}
