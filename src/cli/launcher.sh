# shellcheck shell=sh
# What /bin/sh runs of each command, before Node: the build joins these lines into one that JavaScript skips.
# It notes what Node is about to change, for src/runner/system/caller.ts. Reading /proc is cheaper than a fork.
# A configure script asks this before it hands over, and need not wait for Node to start.
case $#${1-}/${0##*/} in 1--version/iffe-run | 1--version/iffe-run.cjs) echo 'iffe-run @VERSION@'; exit; esac
IFFE_OPEN_FILES='' IFFE_STAT=''
# shellcheck disable=SC3045 # POSIX has had ulimit -S since 2024, and the shells long before.
if test -r /proc/self/limits; then read -r IFFE_STAT </proc/self/stat; while read -r IFFE_OPEN_FILES; do case $IFFE_OPEN_FILES in 'Max open files'*) break; esac; done </proc/self/limits; else IFFE_OPEN_FILES=$(ulimit -S -n); fi
export IFFE_OPEN_FILES IFFE_STAT
# Once Node has opened pipes of its own, make's cannot be told from them.
case ${MAKEFLAGS-} in *--jobserver-* | *'-J '*) export IFFE_PIPES=; for IFFE_PIPE in /dev/fd/*; do if test -p "$IFFE_PIPE"; then IFFE_PIPES="$IFFE_PIPES $IFFE_PIPE"; fi; done; esac
# Node would load these certificates, which takes longer than most runs.
case ${NODE_EXTRA_CA_CERTS+set} in set) export IFFE_CA_CERTS="$NODE_EXTRA_CA_CERTS"; unset NODE_EXTRA_CA_CERTS; esac
exec node "$0" "$@"
