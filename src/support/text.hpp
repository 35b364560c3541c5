#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "meguri/types.hpp"

namespace meguri::internal {

/// ASCII white space, or Ctrl-Z, the end-of-file mark of DOS.
inline bool is_blank(char c) { return c == ' ' || (c >= '\t' && c <= '\r') || c == '\x1a'; }

inline std::string_view trimmed(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

/// Splits at every separator and trims each part. Empty parts are kept.
std::vector<std::string_view> split(std::string_view text, char separator);
/// Whether the word is one of those in a space-separated list.
bool is_among(std::string_view word, std::string_view list);
std::string upper_case(std::string_view text);
bool is_utf8(std::string_view text);

/// Makes text safe to print, by replacing control characters and invalid UTF-8 with '?'.
std::string printable(std::string_view text);

/// A number with its noun, such as "1 city" or "2 cities".
std::string counted(std::int64_t number, std::string_view one, std::string_view many);

/// Whether the amount is an integer that fits safely in 64 bits.
bool is_whole(Amount amount);
/// Formats an amount with enough digits to be parsed back to the same double or integer.
std::string format_amount(Amount amount);
/// Formats an amount for display: to eight significant digits, or as an integer if it is whole or
/// large.
std::string format_rounded(Amount amount);

/// Prepares a user's text for an error message: truncated, `printable` and in quotes.
std::string quoted_text(std::string_view text);

/// Returns nothing unless the whole text is one finite number.
std::optional<double> parse_real(std::string_view text);
/// Returns nothing unless the whole text is one integer, which may be written like "1.0" or "1e3".
std::optional<std::int64_t> parse_integer(std::string_view text);

/// The Levenshtein distance, with `typed` taken in lower case.
std::size_t edit_distance(std::string_view typed, std::string_view name);

/// Returns " Did you mean 'x'?", where x is the name closest to `word`, or an empty string if no
/// name is close.
std::string suggestion(std::string_view word, const std::vector<std::string>& names);

}  // namespace meguri::internal
