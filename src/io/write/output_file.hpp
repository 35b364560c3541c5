#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace meguri::internal {

/// Returns random hex digits for a unique file name. Process ids would repeat across the nodes of a
/// cluster.
std::string unique_word();

/// An output path that is checked now and written later. A regular file is replaced atomically, so
/// it is never seen half written; streams, pipes and devices are written in place. The path `-` is
/// standard output.
class OutputFile {
 public:
  /// Throws InputError if the file could not be written later. Does not create or change the file.
  explicit OutputFile(std::filesystem::path path);

  bool is_standard_output() const { return path_ == "-"; }
  /// Whether a second write replaces the first. A stream, a device or a pipe would get both.
  bool is_replaceable() const { return !is_standard_output() && !is_stream_; }
  const std::filesystem::path& path() const { return path_; }
  /// The path with symbolic links resolved.
  const std::filesystem::path& target() const { return target_; }
  /// Whether write() would change the file `other`.
  bool is_same_file(const std::filesystem::path& other) const;

  /// Writes the whole content. On failure, throws std::system_error and keeps the old file.
  void write(std::string_view content) const;

 private:
  std::filesystem::path path_;
  std::filesystem::path target_;
  bool is_stream_ = false;         // A stream, a device or a pipe, which cannot be replaced.
  std::optional<int> descriptor_;  // This process's descriptor, for a name like /dev/stdout.
};

enum class FileKind : std::uint8_t { picture, table, map, archive, other };

/// What a file with this path's ending is expected to be. Returns nothing for an ending that names
/// no format, or only plain text.
std::optional<FileKind> kind_named_by(const std::filesystem::path& path);

/// For an output that has only one format, whose ending is `ending`. Throws InputError if the path
/// names another format. `what` says what is written, as in "the picture is SVG".
void require_ending(const std::filesystem::path& path, std::string_view ending,
                    std::string_view what);

}  // namespace meguri::internal
