# shellcheck shell=bash disable=SC2034
# What the tests on other systems share.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
readme_commands=$(sed -n 's|^    \(scripts/\)|\1|p' "$root/README.md" | sed -n 1,2p)

# copy_project FOLDER: replaces all of FOLDER but its builds, and keeps the files' times.
copy_project() {
  mkdir -p "$1"
  find "$1" -mindepth 1 -maxdepth 1 ! -name 'build*' -exec rm -rf {} +
  find "$root" -mindepth 1 -maxdepth 1 ! -name 'build*' ! -name .git -exec cp -a -t "$1" {} +
}

# make_debian FOLDER SUITE [DEBOOTSTRAP_OPTION...]: makes a minimal Debian, unless it is there.
# DEBIAN_MIRROR names a mirror other than debootstrap's.
make_debian() {
  [[ ! -e $1/.complete ]] || return 0
  echo "Making a Debian $2 in $1." >&2
  rm -rf --one-file-system "$1"
  mkdir -p "$1"
  debootstrap --variant=minbase "${@:3}" "$2" "$1" ${DEBIAN_MIRROR:+"$DEBIAN_MIRROR"} >"$1/.log" 2>&1 ||
    { tail "$1/.log" >&2 && exit 1; }
  echo force-unsafe-io >"$1/etc/dpkg/dpkg.cfg.d/no-sync"
  touch "$1/.complete"
}

# enter_as_user FOLDER: goes there, and sets $as_user to words that run a command without root.
enter_as_user() {
  cd "$1" || return
  as_user=(env HOME="$1")
  ((EUID == 0)) || return 0
  chown -R nobody .
  as_user+=(setpriv --reuid nobody --regid "$(id -g nobody)" --clear-groups)
}
