#include "solve/keeper.hpp"

#include <algorithm>
#include <utility>

namespace meguri::internal {

bool Keeper::is_due() const {
  return (keeps_checkpoints() || saving_.saves_tour_at_intervals) && next_save_.passed();
}

void Keeper::save(const Solution& best, const Bookmark& bookmark) {
  constexpr double least_search_per_save = 4;
  const Stopwatch watch;
  if (saving_.saves_tour_at_intervals) save_tour(best);
  save_checkpoint(best.tour, bookmark);
  next_save_ = Deadline(std::max(saving_.interval, least_search_per_save * watch.elapsed()));
}

void Keeper::save_checkpoint(const Tour& best, const Bookmark& bookmark) const {
  if (!keeps_checkpoints()) return;
  Checkpoint checkpoint{method_, problem_.expand(best), bookmark};
  for (Tour& tour : checkpoint.bookmark.population.tours) tour = problem_.expand(tour);
  saving_.save_checkpoint(checkpoint);
}

void Keeper::rescue(const Solution& best) {
  if (!std::exchange(has_rescued_, true)) save_tour(best);
}

void Keeper::save_tour(const Solution& best) const {
  if (!saving_.save_tour) return;
  saving_.save_tour(problem_.expand(best.tour));
}

Bookmark Keeper::resume(Checkpoint checkpoint) const {
  if (checkpoint.method != method_) return {};
  for (Tour& tour : checkpoint.bookmark.population.tours) tour = problem_.reduce(tour);
  return std::move(checkpoint.bookmark);
}

}  // namespace meguri::internal
