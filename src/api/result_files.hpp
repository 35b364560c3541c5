#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <system_error>

#include "io/checkpoint_file.hpp"
#include "io/write/output_claim.hpp"
#include "io/write/output_file.hpp"
#include "io/write/tour.hpp"
#include "solve/settings.hpp"

namespace meguri::internal {

/// Throws InputError if the file cannot be written, or is the one that the problem was read from.
OutputFile checked_output(const Problem& problem, const std::filesystem::path& path);

/// Writes a run's tour and checkpoint. A failed write does not throw at once, so that the search
/// can stop cleanly and the other file is still written. After a failure the tour goes to a spare
/// file if it has no other, and `throw_failure` names that file.
class ResultFiles {
 public:
  /// Throws InputError if a file cannot be written. The arguments must outlive this.
  ResultFiles(const Problem& problem, const Goal& goal, const Options& options);

  /// The callbacks through which a run writes these files.
  SaveHooks save_hooks();
  void save_tour(const Itinerary& tour);
  /// About how long the last save of the tour will take.
  Seconds time_to_save() const;

  bool has_failed() const { return static_cast<bool>(failure_); }
  void throw_failure() const;

 private:
  void save_spare(const std::string& text);
  bool attempt(const std::function<void()>& write);

  const Problem& problem_;
  const Goal& goal_;
  Seconds interval_;
  std::optional<OutputFile> output_;
  const TourFormat& format_;
  std::optional<OutputFile> checkpoint_;
  std::optional<OutputClaim> output_claim_;
  std::optional<OutputClaim> checkpoint_claim_;
  std::optional<OutputFile> spare_;
  std::optional<std::system_error> failure_;
};

}  // namespace meguri::internal
