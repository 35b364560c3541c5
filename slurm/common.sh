# shellcheck shell=bash
# What the batch scripts share. Two variables of the submitting shell steer them:
#   MEGURI           the program (default: that of this checkout or installation, else on the PATH)
#   MEGURI_LAUNCHER  what starts the ranks (default: mpirun; or "srun --mpi=pmix")

meguri=${MEGURI:-$(dirname "${BASH_SOURCE[0]}")/../build/meguri}
[[ -n ${MEGURI:-} || -x $meguri ]] || meguri=$(dirname "${BASH_SOURCE[0]}")/../../../bin/meguri
[[ -n ${MEGURI:-} || -x $meguri ]] || meguri=meguri
if ! command -v "$meguri" >/dev/null; then
  echo "meguri: there is no program '$meguri'. Build it with 'scripts/run --version', or set MEGURI." >&2
  exit 1
fi
read -ra launcher <<<"${MEGURI_LAUNCHER:-mpirun}"

# Runs meguri on the job's tasks and returns its status. Slurm's warning of the wall limit reaches
# only this shell, which passes it on and sets $was_warned.
was_warned=false
run_meguri() {
  local pid status
  "${launcher[@]}" "$meguri" "$@" &
  pid=$!
  trap 'was_warned=true; kill -USR1 "$pid" 2>/dev/null || true' USR1
  while true; do
    wait "$pid" && status=0 || status=$?
    kill -0 "$pid" 2>/dev/null || break
  done
  # A signal ends `wait` with a status of its own, perhaps just as the launcher ends.
  if $was_warned && ((status > 128)); then wait "$pid" && status=0 || status=$?; fi
  return "$status"
}
