#pragma once

#include <filesystem>
#include <string_view>
#include <system_error>

namespace meguri::internal {

/// A file that is written later and all at once, so that it is never seen half written.
/// The path `-` is standard output.
class OutputFile {
 public:
  /// Throws InputError now if the file could not be written later. Leaves it as it is.
  explicit OutputFile(std::filesystem::path path);

  bool is_standard_output() const { return path_ == "-"; }
  /// False for standard output, a device or a pipe, where a second write would follow the first.
  bool is_replaceable() const { return !is_standard_output() && !is_stream_; }
  const std::filesystem::path& path() const { return path_; }
  /// Whether writing would replace that file.
  bool is_same_file(const std::filesystem::path& other) const;

  /// Throws std::system_error, and keeps the old file, if the new one cannot be written whole.
  void write(std::string_view content) const;

 private:
  std::filesystem::path path_;
  std::filesystem::path target_;  // With links followed.
  bool is_stream_ = false;        // A device or a pipe, which cannot be replaced.
};

}  // namespace meguri::internal
