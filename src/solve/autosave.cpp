#include "solve/autosave.hpp"

#include <cstdint>
#include <utility>

#include "improve/saved_pieces.hpp"
#include "meguri/error.hpp"

namespace meguri::internal {

void Autosave::resume_from(Checkpoint checkpoint) {
  if (checkpoint.method != method_) return;
  point = std::move(checkpoint.resume_point);
  for (Tour& tour : point.population.tours) tour = canonical_.reduce(tour);
  if (!point.round) return;
  point.round->tour = canonical_.reduce(point.round->tour);
  // With more time or less, a road graph may get a matrix or a table, which merge other cities.
  std::int64_t spots = 0;
  for (const SavedVisit& visit : point.round->visits) spots += visit.cities;
  if (!canonical_.instance().has_points() && spots != canonical_.instance().size())
    return point.round.reset();
  if (!is_sound(*point.round, canonical_.instance()))
    throw InputError(
        "the checkpoint's pieces are damaged. It is left as it is; move it away or name another "
        "file");
}

bool Autosave::is_due() const {
  return best_.is_allowed() && !stop_.reason() &&
         (writes_checkpoints() || hooks_.saves_tour_at_intervals) && saves_.is_due();
}

void Autosave::save(const std::function<void()>& prepare) {
  saves_.run([&] {
    if (prepare) prepare();
    if (hooks_.saves_tour_at_intervals) save_tour();
    save_checkpoint();
  });
}

bool Autosave::save_on_cancel() {
  if (std::exchange(has_saved_on_cancel_, true)) return false;
  save_tour();
  save_checkpoint();
  return true;
}

void Autosave::save_checkpoint() const {
  if (!writes_checkpoints()) return;
  Checkpoint checkpoint{method_, canonical_.expand(best_.tour()), point};
  std::erase_if(checkpoint.resume_point.population.tours, [&](const Tour& tour) {
    return forbidden_edge_in(canonical_.instance(), tour).has_value();
  });
  for (Tour& tour : checkpoint.resume_point.population.tours) tour = canonical_.expand(tour);
  if (auto& round = checkpoint.resume_point.round) round->tour = canonical_.expand(round->tour);
  hooks_.save_checkpoint(checkpoint);
  if (!hooks_.save_record) return;
  RunRecord record = record_;
  record.length = best_.reported_length();
  record.trace = best_.trace();
  if (best_.lower_bound()) record.lower_bound = best_.lower_bound()->proven;
  hooks_.save_record(std::move(checkpoint.tour), record);
}

void Autosave::save_tour() const {
  if (hooks_.save_tour) hooks_.save_tour(result().tour);
}

Solution Autosave::result() const {
  const Length length = best_.reported_length();
  if (!canonical_.fleet().is_several() && !start_.tour.empty() && start_.length < length)
    return start_;
  return {canonical_.expand(best_.tour()), length};
}

}  // namespace meguri::internal
