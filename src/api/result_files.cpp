#include "api/result_files.hpp"

#include <fmt/format.h>

#include <cstdlib>
#include <stdexcept>
#include <system_error>
#include <vector>

#include "meguri/error.hpp"
#include "model/problem/itinerary.hpp"

namespace meguri::internal {
namespace {

/// A failed write, whose message also says where the tour is.
class SavedElsewhere : public std::system_error {
 public:
  SavedElsewhere(const std::system_error& cause, const std::filesystem::path& spare)
      : std::system_error(cause),
        message_(fmt::format("{}. The tour is in {}", cause.what(), spare.string())) {}
  const char* what() const noexcept override { return message_.what(); }

 private:
  std::runtime_error message_;
};

/// The temporary folder comes last, since a cluster's is on one node and may end with the job.
std::vector<std::filesystem::path> spare_folders() {
  std::error_code ignored;
  const char* home = std::getenv("HOME");
  std::vector<std::filesystem::path> folders{std::filesystem::current_path(ignored),
                                             home != nullptr ? home : "",
                                             std::filesystem::temp_directory_path(ignored)};
  std::erase(folders, std::filesystem::path());
  return folders;
}

}  // namespace

OutputFile checked_output(const Problem& problem, const std::filesystem::path& path) {
  OutputFile file(path);
  if (!problem.source.empty() &&
      file.is_same_file(problem.source == "-" ? "/dev/stdin" : problem.source)) {
    throw InputError(
        fmt::format("{} would overwrite the instance; choose another name", path.string()));
  }
  if (!problem.costs_source.empty() && problem.costs_source != "-" &&
      file.is_same_file(problem.costs_source))
    throw InputError(
        fmt::format("{} would overwrite the costs; choose another name", path.string()));
  return file;
}

ResultFiles::ResultFiles(const Problem& problem, const Goal& goal, const Options& options)
    : problem_(problem),
      goal_(goal),
      interval_(options.checkpoint_interval),
      format_(tour_format(options.output, problem)) {
  if (!options.output.empty()) output_ = checked_output(problem, options.output);
  output_claim_.emplace(output_);
  if (options.checkpoint.empty()) return;
  checkpoint_ = checked_output(problem, options.checkpoint);
  if (!checkpoint_->is_replaceable() || (output_ && output_->is_same_file(options.checkpoint))) {
    throw InputError(fmt::format("{}: the checkpoint must be an ordinary file of its own",
                                 options.checkpoint.string()));
  }
  checkpoint_claim_.emplace(checkpoint_);
}

Seconds ResultFiles::time_to_save() const {
  return output_ ? format_.seconds_per_city * problem_.instance.size() : 0;
}

SaveHooks ResultFiles::save_hooks() {
  // Open MPI 5 leaves at most 0.25 s between SIGTERM and SIGKILL. A slower save may not fit.
  constexpr Seconds longest_late_save = 0.02;
  SaveHooks hooks{.interval = interval_};
  if (output_ && output_->is_replaceable()) {
    hooks.save_tour = [this](const Tour& tour) {
      save_tour(itinerary_of(problem_, goal_, routes_for(goal_, tour)));
    };
    hooks.saves_tour_at_intervals = time_to_save() > longest_late_save;
  }
  if (checkpoint_) {
    hooks.save_checkpoint =
        [this, identity = InstanceIdentity(problem_, goal_)](const Checkpoint& checkpoint) {
          attempt([&] { checkpoint_->write(format_checkpoint(identity, checkpoint)); });
        };
  }
  return hooks;
}

void ResultFiles::save_tour(const Itinerary& tour) {
  if (!output_ && !failure_) return;
  const std::string text = format_.format(problem_, tour);
  const bool is_saved = output_ && !spare_ && attempt([&] { output_->write(text); });
  if (!is_saved) save_spare(text);
}

void ResultFiles::save_spare(const std::string& text) {
  if (spare_ && attempt([&] { spare_->write(text); })) return;
  const std::string name = fmt::format(
      "meguri-{}{}", unique_word(),
      output_ && output_->path().has_extension() ? output_->path().extension().string() : ".tour");
  for (const std::filesystem::path& folder : spare_folders()) {
    try {
      const OutputFile file(folder / name);
      file.write(text);
      spare_ = file;
      return;
    } catch (const std::exception&) {
      continue;
    }
  }
}

bool ResultFiles::attempt(const std::function<void()>& write) {
  try {
    write();
    return true;
  } catch (const std::system_error& error) {
    if (!failure_) failure_ = error;
    return false;
  }
}

void ResultFiles::throw_failure() const {
  if (!failure_) return;
  if (spare_) throw SavedElsewhere(*failure_, spare_->path());
  throw std::system_error(*failure_);
}

}  // namespace meguri::internal
