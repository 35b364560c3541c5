#include "support/text.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <boost/locale/utf.hpp>
#include <cctype>
#include <charconv>
#include <cmath>
#include <numeric>
#include <utility>

namespace meguri::internal {

namespace {

using Utf8 = boost::locale::utf::utf_traits<char>;
constexpr std::uint32_t last_code_point = 0x10ffff;

template <class Number>
std::optional<Number> parse_exactly(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  Number value{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return value;
}

}  // namespace

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t begin = 0; begin <= text.size();) {
    const std::size_t end = std::min(text.find(separator, begin), text.size());
    parts.push_back(trimmed(text.substr(begin, end - begin)));
    begin = end + 1;
  }
  return parts;
}

bool is_among(std::string_view word, std::string_view list) {
  for (std::size_t begin = 0; begin < list.size();) {
    const std::size_t end = std::min(list.find(' ', begin), list.size());
    if (list.substr(begin, end - begin) == word) return true;
    begin = end + 1;
  }
  return false;
}

std::string upper_case(std::string_view text) {
  std::string upper(text);
  for (char& c : upper) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  return upper;
}

bool is_utf8(std::string_view text) {
  unsigned char all_bits = 0;
  for (const char c : text) all_bits |= static_cast<unsigned char>(c);
  if (all_bits < 0x80) return true;
  for (const char* at = text.begin(); at != text.end();) {
    if (Utf8::decode(at, text.end()) > last_code_point) return false;
  }
  return true;
}

std::string printable(std::string_view text) {
  std::string shown;
  for (const char* at = text.begin(); at != text.end();) {
    const char* const first = at;
    const auto code = Utf8::decode(at, text.end());
    const bool is_control = code < ' ' || (code >= 0x7f && code < 0xa0);
    const bool is_bidi_control =
        (code >= 0x202a && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
    const bool is_character = code <= last_code_point && code != 0xfffe && code != 0xffff;
    shown += is_character && !is_control && !is_bidi_control ? std::string_view(first, at) : "?";
  }
  return shown;
}

std::string counted(std::int64_t number, std::string_view one, std::string_view many) {
  return fmt::format("{} {}", number, number == 1 ? one : many);
}

bool is_whole(Amount amount) { return amount == std::floor(amount) && std::abs(amount) < 0x1p62; }

std::string format_amount(Amount amount) {
  return is_whole(amount) ? fmt::to_string(static_cast<std::int64_t>(amount))
                          : fmt::to_string(static_cast<double>(amount));
}

std::string format_rounded(Amount amount) {
  if (std::abs(amount) >= 1e7 || is_whole(amount)) return format_amount(std::round(amount));
  return fmt::format("{:.8g}", static_cast<double>(amount));
}

std::string quoted_text(std::string_view text) {
  constexpr std::size_t longest = 60;
  return fmt::format("'{}{}'", printable(text.substr(0, longest)),
                     text.size() > longest ? "..." : "");
}

std::optional<double> parse_real(std::string_view text) {
  const auto value = parse_exactly<double>(text);
  return value && std::isfinite(*value) ? value : std::nullopt;
}

std::optional<std::int64_t> parse_integer(std::string_view text) {
  if (const auto value = parse_exactly<std::int64_t>(text)) return value;
  const auto real = parse_real(text);
  if (!real || *real != std::trunc(*real) || std::abs(*real) > 0x1p53) return std::nullopt;
  return static_cast<std::int64_t>(*real);
}

std::size_t edit_distance(std::string_view typed, std::string_view name) {
  std::vector<std::size_t> row(name.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : typed) {
    std::size_t diagonal = row[0]++;
    for (std::size_t at = 1; at < row.size(); ++at) {
      const bool is_same = std::tolower(static_cast<unsigned char>(letter)) == name[at - 1];
      const std::size_t best =
          std::min({diagonal + (is_same ? 0 : 1), row[at] + 1, row[at - 1] + 1});
      diagonal = std::exchange(row[at], best);
    }
  }
  return row.back();
}

std::string suggestion(std::string_view word, const std::vector<std::string>& names) {
  const auto distance = [&](const std::string& name) {
    const bool is_prefix = word.size() >= 4 && name.starts_with(word);
    return is_prefix ? 1 : edit_distance(word, name);
  };
  const auto closest = std::ranges::min_element(names, {}, distance);
  if (closest == names.end() || distance(*closest) > 1 + word.size() / 4) return {};
  return " Did you mean '" + *closest + "'?";
}

}  // namespace meguri::internal
