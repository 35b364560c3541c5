#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "meguri/types.hpp"

namespace meguri::internal {

inline bool is_blank(char c) { return c == ' ' || (c >= '\t' && c <= '\r') || c == '\x1a'; }

inline std::string_view trimmed(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

/// The trimmed parts between the separators, empty ones too.
std::vector<std::string_view> split(std::string_view text, char separator);
std::string upper_case(std::string_view text);
bool is_utf8(std::string_view text);

/// With '?' for control characters and whatever is not UTF-8, so that it is safe to show.
std::string printable(std::string_view text);

/// "1 city", "2 cities".
std::string counted(std::int64_t number, std::string_view one, std::string_view many);

bool is_whole(Amount amount);
/// With as many digits as read back to the same number.
std::string format_amount(Amount amount);
/// For people: a real amount to eight digits.
std::string format_rounded(Amount amount);

/// In quotes, cut short and without control characters, for a message.
std::string quoted_text(std::string_view text);

/// Nothing unless the whole text is one finite number. A whole number may be written as a real.
std::optional<double> parse_real(std::string_view text);
std::optional<std::int64_t> parse_integer(std::string_view text);

}  // namespace meguri::internal
