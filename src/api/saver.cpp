#include "api/saver.hpp"

#include <fmt/format.h>

#include <array>
#include <system_error>

#include "io/itinerary.hpp"
#include "meguri/error.hpp"

namespace meguri::internal {

OutputFile output_beside(const Problem& problem, const std::filesystem::path& path) {
  OutputFile file(path);
  if (!problem.source.empty() &&
      file.is_same_file(problem.source == "-" ? "/dev/stdin" : problem.source)) {
    throw InputError(
        fmt::format("{} would overwrite the instance; choose another name", path.string()));
  }
  return file;
}

Saver::Saver(const Problem& problem, const Goal& goal, const Options& options)
    : problem_(problem),
      goal_(goal),
      interval_(options.checkpoint_interval),
      format_(tour_format(options.output, problem)) {
  if (!options.output.empty()) output_ = output_beside(problem, options.output);
  if (options.checkpoint.empty()) return;
  checkpoint_ = output_beside(problem, options.checkpoint);
  if (!checkpoint_->is_replaceable() || (output_ && output_->is_same_file(options.checkpoint))) {
    throw InputError(fmt::format("{}: the checkpoint must be an ordinary file of its own",
                                 options.checkpoint.string()));
  }
}

Seconds Saver::time_to_save() const {
  constexpr std::array seconds_per_city{0.1e-6, 1.5e-6, 6e-6};  // By format.
  return seconds_per_city[static_cast<std::size_t>(format_)] * problem_.instance.size();
}

Saving Saver::saving() {
  // A slower save may not fit in the second that mpirun leaves between SIGTERM and SIGKILL.
  constexpr Seconds longest_late_save = 0.11;
  Saving saving{.interval = interval_};
  if (output_ && output_->is_replaceable()) {
    saving.save_tour = [this](const Tour& tour) {
      save_tour(itinerary_of(problem_, goal_, routes_for(goal_, tour)));
    };
    saving.saves_tour_at_intervals = time_to_save() > longest_late_save;
  }
  if (checkpoint_) {
    saving.save_checkpoint = [this,
                              mark = InstanceMark(problem_, goal_)](const Checkpoint& checkpoint) {
      attempt([&] { checkpoint_->write(format_checkpoint(mark, checkpoint)); });
    };
  }
  return saving;
}

void Saver::save_tour(const Itinerary& tour) {
  if (output_) attempt([&] { output_->write(format_tour(format_, problem_, tour)); });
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

}  // namespace meguri::internal
