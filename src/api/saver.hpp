#pragma once

#include <exception>
#include <filesystem>
#include <functional>
#include <optional>

#include "io/checkpoint_file.hpp"
#include "io/output_file.hpp"
#include "io/tour_file.hpp"
#include "solve/settings.hpp"

namespace meguri::internal {

/// Throws InputError if the file cannot be written, or is the problem's own.
OutputFile output_beside(const Problem& problem, const std::filesystem::path& path);

/// Writes a solve's tour and checkpoint. A write that fails does not throw, so that the search can
/// stop in good order and the other file still gets its chance.
class Saver {
 public:
  /// Throws InputError if a file cannot be written. The arguments must outlive this.
  Saver(const Problem& problem, const Goal& goal, const Options& options);

  Saving saving();
  void save_tour(const Itinerary& tour);
  /// About how long the last save of the tour will take.
  Seconds time_to_save() const;

  bool has_failed() const { return static_cast<bool>(failure_); }
  void throw_failure() const;

 private:
  void attempt(const std::function<void()>& write);

  const Problem& problem_;
  const Goal& goal_;
  Seconds interval_;
  std::optional<OutputFile> output_;
  TourFormat format_;
  std::optional<OutputFile> checkpoint_;
  std::exception_ptr failure_;
};

}  // namespace meguri::internal
