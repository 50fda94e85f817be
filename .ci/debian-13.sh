#!/bin/sh
# Runs the tests on Debian 13, in a chroot that is made from this machine's own apt source. Run it by hand, as root:
#
#     sh .ci/debian-13.sh DIRECTORY [ARGUMENT...]
#
# DIRECTORY holds the chroot, and is used again if it has one. The arguments go to ava. The tests run on a copy of the
# checkout, with its node_modules and this machine's Node.
set -eu
if [ $# -eq 0 ]; then
  echo "usage: $0 DIRECTORY [ARGUMENT...]" >&2
  exit 2
fi

# In a mount namespace of its own, the chroot's mounts end with the script, so the directory is safe to remove.
if [ -z "${IFFE_UNSHARED-}" ]; then
  IFFE_UNSHARED=1 exec unshare --mount sh "$0" "$@"
fi

mkdir -p "$1"
root=$(cd "$1" && pwd -P)
shift
cd "$(dirname "$0")/.."

inside() {
  chroot "$root" env -i HOME=/root LANG=C.UTF-8 PATH=/usr/local/bin:/usr/bin:/usr/sbin DEBIAN_FRONTEND=noninteractive "$@"
}

if [ ! -e "$root/.bootstrapped" ]; then
  if [ -n "$(ls -A "$root")" ]; then
    echo "$0: $root is not empty, and holds no finished chroot" >&2
    exit 1
  fi
  # shellcheck disable=SC2016 # The field is apt's to expand.
  source=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' 'Created-By: Packages' | head -n 1)
  debootstrap --variant=minbase trixie "$root" "${source:?apt has no Debian source: run apt-get update}"
  touch "$root/.bootstrapped"
fi

mount -t proc proc "$root/proc"
mount --rbind /dev "$root/dev"
cp /etc/resolv.conf /etc/hosts "$root/etc"
apt-config dump Acquire::http Acquire::https >"$root/etc/apt/apt.conf.d/90host"
# distcc's package would start its server.
printf '#!/bin/sh\nexit 101\n' >"$root/usr/sbin/policy-rc.d"
chmod +x "$root/usr/sbin/policy-rc.d"
inside apt-get update -qq
inside xargs apt-get install -y -qq --no-install-recommends git libclang-rt-dev-wasm32 <.ci/packages

cp "$(node -p process.execPath)" "$root/usr/local/bin/node"
rm -rf "$root/iffe"
mkdir "$root/iffe"
tar -c --exclude=./.git --exclude=./dist . | tar -x -C "$root/iffe"
inside env -C /iffe node --import=tsx scripts/build.ts
inside env -C /iffe node_modules/.bin/ava "$@"
