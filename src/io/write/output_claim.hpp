#pragma once

#include <filesystem>
#include <optional>

#include "io/write/output_file.hpp"

namespace meguri::internal {

/// Keeps two runs from writing one file. It locks a hidden file beside it, since the file itself is
/// replaced at each write. The system ends the lock with the process, so a run that was killed
/// blocks no other. Where the file system has no locks, it does nothing.
class OutputClaim {
 public:
  /// Throws InputError if another run has claimed the file. A stream needs no claim.
  explicit OutputClaim(const std::optional<OutputFile>& file);
  OutputClaim(const OutputClaim&) = delete;
  OutputClaim& operator=(const OutputClaim&) = delete;
  ~OutputClaim();

 private:
  std::filesystem::path path_;
  int descriptor_ = -1;
};

}  // namespace meguri::internal
