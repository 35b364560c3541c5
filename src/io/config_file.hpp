#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace meguri::internal {

struct ConfigLine {
  std::string name;  // In lower case, with hyphens between its words.
  std::optional<std::string> value;
  std::string place;  // The file and the line, for a message.
};

/// Reads lines of `name = value`, or a name alone. A value may stand in quotes, and a `#` after a
/// blank begins a comment. Throws InputError.
std::vector<ConfigLine> read_config_file(const std::filesystem::path& path);

}  // namespace meguri::internal
