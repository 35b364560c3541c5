#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

namespace meguri::internal {

using LineNumber = std::int64_t;

/// A file's content in UTF-8.
struct Text {
  std::string name;  // For messages.
  std::string content;
  bool is_encoding_guessed = false;
};

/// The whole of a file, or of standard input for `-`: unpacked if it is gzip, and without a
/// byte-order mark. Unless an `encoding` is named it is UTF-8, UTF-16, UTF-32, or else taken to be
/// Windows-1252. Throws InputError, also for an empty file and one past the limits.
Text load_text(const std::filesystem::path& path, const std::string& encoding = {});

}  // namespace meguri::internal
