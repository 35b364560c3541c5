#include "cli/saver.hpp"

#include <system_error>

#include "io/tsplib_tour.hpp"

namespace meguri {
namespace {

/// A longer tour may not be written in the second that mpirun leaves between SIGTERM and SIGKILL.
constexpr City most_cities_to_save_late = 1'000'000;

}  // namespace

Saver::Saver(const SolveRequest& request, const Problem& problem)
    : request_(request), problem_(problem), cities_(problem.instance.size()) {
  if (request.checkpoint) mark_.emplace(problem);
}

Saving Saver::saving() {
  Saving saving{.interval = request_.checkpoint_interval};
  if (request_.output && request_.output->is_replaceable()) {
    saving.save_tour = [this](const Solution& solution) { save_tour(solution); };
    saving.saves_tour_at_intervals = cities_ > most_cities_to_save_late;
  }
  if (request_.checkpoint) {
    saving.save_checkpoint = [this](const Checkpoint& checkpoint) { save_checkpoint(checkpoint); };
  }
  return saving;
}

void Saver::save_tour(const Solution& solution) {
  if (!request_.output) return;
  attempt(
      [&] { request_.output->write(format_tsplib_tour(problem_.name, problem_.ids, solution)); });
}

void Saver::save_checkpoint(const Checkpoint& checkpoint) {
  attempt([&] { request_.checkpoint->write(format_checkpoint(*mark_, checkpoint)); });
}

void Saver::attempt(const std::function<void()>& write) {
  try {
    write();
  } catch (const std::system_error&) {
    if (!failure_) failure_ = std::current_exception();
  }
}

void Saver::throw_failure() const {
  if (failure_) std::rethrow_exception(failure_);
}

}  // namespace meguri
