# shellcheck shell=bash
# What the scripts share: finding or installing what they need, and building.

root=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.." && pwd)

program_packages=(
  g++ cmake make openmpi-bin libopenmpi-dev libboost-mpi-dev libboost-serialization-dev
  libboost-program-options-dev libboost-locale-dev libfmt-dev
  libexpat1-dev nlohmann-json3-dev zlib1g-dev
)

# With these, builds with equal flags share their objects, if their folders lie alike in the checkout.
ccache_settings=(
  CMAKE_CXX_COMPILER_LAUNCHER=ccache CCACHE_NOHASHDIR=1 CCACHE_DEPEND=1
  "CCACHE_SLOPPINESS=pch_defines,time_macros,include_file_mtime,include_file_ctime"
)

fail() {
  printf 'meguri: %s\n' "$@" >&2
  exit 1
}

# in_turn compute|test|install COMMAND...: runs the command. .ci/run starts its parts together, and
# sets MEGURI_TURNS to a folder for locks. Then only one command of each kind runs at a time, and the
# one that computes has the lowest priority, so that it only takes the time in which the tests wait.
in_turn() {
  local kind=$1 wrappers=()
  shift
  if [[ -n ${MEGURI_TURNS:-} ]]; then
    wrappers=(flock --close "$MEGURI_TURNS/$kind")
    [[ $kind != compute ]] || wrappers+=(nice -n 19)
    [[ $kind != test ]] || wrappers+=(env -u MEGURI_TURNS)
  fi
  "${wrappers[@]}" "$@"
}

# Prints the folders of this process's control groups that can limit its time, and of their ancestors.
# src/support/cores.cpp does the same for the library.
control_groups() {
  awk 'NR == FNR {
      split($0, field, ":")
      type = field[2] == "" ? "cgroup2" : field[2] ~ /(^|,)cpu(,|$)/ ? "cgroup" : ""
      if (type) own[type] = substr($0, length(field[1] field[2]) + 3)
      next
    }
    { type = $(NF - 2) }
    type in own && (type == "cgroup2" || $NF ~ /(^|,)cpu(,|$)/) {
      top = $4 == "/" ? "" : $4
      group = index(own[type], top "/") == 1 ? substr(own[type], length(top) + 1) : ""
      do print $5 group; while (sub(/\/[^\/]*$/, "", group))
    }' /proc/self/cgroup /proc/self/mountinfo 2>/dev/null || true
}

# Prints how many cores this process may use, within a container's quota, which is rounded up.
usable_cores() {
  local cores folder limit
  cores=$(env -u OMP_NUM_THREADS -u OMP_THREAD_LIMIT nproc)
  while IFS= read -r folder; do
    limit=$(cat "$folder"/cpu.{max,cfs_quota_us,cfs_period_us} 2>/dev/null || true)
    [[ $limit =~ ^([1-9][0-9]*)[[:space:]]([1-9][0-9]*) ]] || continue
    limit=$(((BASH_REMATCH[1] + BASH_REMATCH[2] - 1) / BASH_REMATCH[2]))
    ((cores <= limit)) || cores=$limit
  done < <(control_groups)
  echo "$cores"
}

is_installed() {
  [[ $(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null) == installed ]]
}

# Installs those of the program's and the given Debian packages that are missing. Where it cannot,
# it leaves their names in $missing and goes on: modules or the user's own builds may stand in.
install_missing() {
  local package as_root=()
  missing=()
  for package in "${program_packages[@]}" "$@"; do
    is_installed "$package" || missing+=("$package")
  done
  [[ ! -e ${CONDA_PREFIX:-/nowhere}/include/boost/mpi.hpp ]] || return 0 # As from environment.yml.
  ((${#missing[@]})) && command -v apt-get >/dev/null || return 0
  if ((EUID != 0)); then
    command -v sudo >/dev/null || return 0
    sudo -n true 2>/dev/null || { [[ -t 0 ]] && id -nG | grep -qwE 'sudo|wheel|admin'; } || return 0
    as_root=(sudo)
  fi
  echo "Installing ${missing[*]}" >&2
  local log apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=300)
  log=$(mktemp)
  in_turn install "${apt[@]}" update >"$log" 2>&1 </dev/null || true
  if in_turn install "${apt[@]}" install -y --no-install-recommends "${missing[@]}" >>"$log" 2>&1 </dev/null; then
    missing=()
  else
    tail -n 5 "$log" >&2
  fi
  rm -f "$log"
}

explain_needs() {
  cat >&2 <<EOF
meguri needs a C++20 compiler, CMake 3.21, Open MPI or MPICH, Boost 1.74 (mpi,
serialization, program_options, locale), fmt 8, zlib, expat and nlohmann-json. Its tests need
GoogleTest and Google Benchmark. Without root, load their modules, name their folders in
CMAKE_PREFIX_PATH, or make the conda environment of environment.yml.
On Debian or Ubuntu, have an administrator run:
  apt-get install ${missing[*]}
EOF
}

# share_objects FOLDER: the builds that follow use ccache, for checkouts in that folder.
share_objects() {
  export "${ccache_settings[@]}" CCACHE_BASEDIR="$1"
}

# Sets $venv to a virtual environment with python/requirements-dev.txt, which it makes if need be.
prepare_venv() {
  local wanted=$root/python/requirements-dev.txt
  venv=$root/build-python/venv
  mkdir -p "$venv"
  (
    if command -v flock >/dev/null; then flock 9 2>/dev/null || true; fi
    ! cmp -s "$wanted" "$venv/installed.txt" || ! "$venv/bin/python" -c 'import numpy' || exit 0
    echo "Installing Python's tools in $venv." >&2
    if ! { python3 -m venv --clear "$venv" && "$venv/bin/python" -m pip install --no-compile -r "$wanted"; } >"$venv.log" 2>&1; then
      tail -n 5 "$venv.log" >&2
      fail "that needs Python 3.10 with venv, and PyPI; 'scripts/test --cpp' runs without them"
    fi
    cp "$wanted" "$venv/installed.txt"
  ) 9>"$venv.lock" </dev/null
}

# Reads the output of a build, and shows how far it is: on a terminal in one line that changes, and
# elsewhere in a line for each tenth.
show_progress() {
  local line percent shown=0
  while IFS= read -r line; do
    if [[ $line =~ ^\[\ *([0-9]+)%\]\ Building ]]; then
      percent=${BASH_REMATCH[1]}
    elif [[ $line =~ ^\[([0-9]+)/([0-9]+)\]\ Building ]]; then
      percent=$((100 * BASH_REMATCH[1] / BASH_REMATCH[2]))
    else
      continue
    fi
    if [[ -t 2 ]]; then
      printf '\rCompiling: %3d%%' "$percent" >&2
    elif ((percent / 10 > shown)); then
      shown=$((percent / 10))
      echo "Compiling: $percent%" >&2
    fi
  done
  [[ ! -t 2 ]] || printf '\r\033[K' >&2
}

# build FOLDER TARGET [CMAKE_OPTION...]. Prints nothing to standard output.
build() {
  local folder=$1 target=$2
  shift 2
  mkdir -p "$folder" || fail "cannot make $folder: build in a copy that you can write to"
  (
    # Jobs that start together must not build together.
    if command -v flock >/dev/null; then flock 9 2>/dev/null || true; fi
    local log=$folder/build.log
    set -o pipefail
    if (($#)) || [[ ! -e $folder/Makefile && ! -e $folder/build.ninja ]]; then
      if ! cmake -S "$root" -B "$folder" "$@" >"$log" 2>&1; then
        tail -n 15 "$log" >&2
        ((${#missing[@]} == 0)) || explain_needs
        exit 1
      fi
    fi
    [[ -e $folder/meguri ]] || echo "Building in $folder; the program takes about two minutes on two cores, once." >&2
    if ! in_turn compute cmake --build "$folder" --target "$target" --parallel "$(usable_cores)" 2>&1 |
      tee "$log" | show_progress; then
      grep -v 'Building\|Built target' "$log" | tail -n 40 >&2
      fail "the build failed; its log is $log"
    fi
  ) 9>"$folder/.lock" </dev/null
}
