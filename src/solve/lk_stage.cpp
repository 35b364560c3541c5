#include "solve/construction.hpp"
#include "solve/piece_round.hpp"
#include "solve/stages.hpp"

namespace meguri::internal {

void run_lk(Run& run, const Parameters& parameters) {
  if (!prepare_for_pieces(run)) return;
  run.announce("lk");
  const LkOptions options{parameters.whole("candidates"), parameters.whole("depth"),
                          parameters.real("kicks")};
  while (run.begin_round()) {
    improve_pieces(
        run, {options, parameters.whole("piece"), run.is_paced() ? run.time_left() : infinity});
  }
}

}  // namespace meguri::internal
