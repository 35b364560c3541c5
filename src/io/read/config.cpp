#include "io/read/config.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <string_view>

#include "io/cells/strings.hpp"
#include "io/text/text.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

std::string option_name(std::string_view written) {
  if (written.starts_with("--")) written.remove_prefix(2);
  std::string name(written);
  std::ranges::transform(name, name.begin(), [](unsigned char letter) {
    return static_cast<char>(letter == '_' ? '-' : std::tolower(letter));
  });
  return name;
}

std::string_view without_comment(std::string_view text) {
  if (text.starts_with('#')) return {};
  return trimmed(text.substr(0, std::min(text.find(" #"), text.find("\t#"))));
}

std::optional<std::string> value_of(std::string_view text, const WordReader& file) {
  if (!text.starts_with('"') && !text.starts_with('\'')) {
    text = without_comment(text);
    return text.empty() ? std::nullopt : std::optional<std::string>(text);
  }
  const std::size_t end = text.find(text[0], 1);
  if (end == npos) file.fail("the closing quote is missing");
  if (!without_comment(trimmed(text.substr(end + 1))).empty()) {
    file.fail("there is text after the closing quote");
  }
  return std::string(text.substr(1, end - 1));
}

}  // namespace

std::vector<ConfigLine> read_config_file(const std::filesystem::path& path) {
  WordReader file(load_text(path));
  std::vector<ConfigLine> lines;
  while (file.next_line()) {
    const std::string_view line = file.rest();
    const std::size_t end = std::min(line.find_first_of("=: \t"), line.size());
    std::string_view value = trimmed(line.substr(end));
    if (value.starts_with('=') || value.starts_with(':')) value = trimmed(value.substr(1));
    lines.push_back({option_name(line.substr(0, end)), value_of(value, file),
                     fmt::format("{}: line {}", file.name(), file.line_number())});
  }
  return lines;
}

}  // namespace meguri::internal
