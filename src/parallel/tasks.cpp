#include "parallel/tasks.hpp"

#include <utility>

namespace meguri::internal {

Tour perform(const Task& task, const Deadline::Interrupt& interrupt) {
  const Deadline deadline(task.allowance, interrupt);
  Random random(task.seed);
  if (const auto* work = std::get_if<ShareWork>(&task.work)) {
    return refine_share(work->share, work->options, random, deadline);
  }
  const auto& [piece, search] = std::get<PieceWork>(task.work);
  Tour tour = identity_tour(piece.size());
  if (const auto* options = std::get_if<LkOptions>(&search)) {
    return improve_by_lk(piece, std::move(tour), *options, random, deadline);
  }
  return improve_by_eax(piece, std::move(tour), std::get<EaxOptions>(search), task.seed, deadline);
}

std::unique_ptr<Island> make_island(const IslandJob& job, int index) {
  if (const auto* options = std::get_if<RatspOptions>(&job.options)) {
    return std::make_unique<RatspIsland>(job.instance, *options, job.start, index, job.islands,
                                         job.seed);
  }
  const Seed seed = stream_seed(job.seed, index);
  if (const auto* options = std::get_if<AnnealingOptions>(&job.options)) {
    return std::make_unique<AnnealingIsland>(job.instance, job.fleet, *options, job.start, seed);
  }
  if (const auto* options = std::get_if<ExxOptions>(&job.options)) {
    return std::make_unique<ExxIsland>(job.instance, job.fleet, *options, job.start, seed);
  }
  return std::make_unique<EaxIsland>(job.instance, std::get<EaxOptions>(job.options), job.start,
                                     seed);
}

}  // namespace meguri::internal
