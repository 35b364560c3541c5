#include "io/text_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "core/input_error.hpp"
#include "io/load_text.hpp"

namespace meguri {
namespace {

bool is_blank(char c) { return c == ' ' || (c >= '\t' && c <= '\r') || c == '\x1a'; }
bool is_letter(char c) { return (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z'); }

template <class Number>
std::optional<Number> parse_exactly(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  Number value{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return value;
}

}  // namespace

TextFile::TextFile(const std::filesystem::path& path)
    : name_(path == "-" ? "standard input" : path.string()), text_(load_text(path, name_)) {
  if (trimmed(text_).empty()) throw InputError(fmt::format("{}: the file is empty", name_));
}

bool TextFile::next_line() {
  rest_ = {};
  while (rest_.empty() && next_ < text_.size()) {
    std::size_t end = next_;
    while (end < text_.size() && text_[end] != '\n' && text_[end] != '\r') ++end;
    rest_ = trimmed(std::string_view(text_).substr(next_, end - next_));
    next_ = end + (text_.compare(end, 2, "\r\n") == 0 ? 2 : 1);
    ++line_number_;
    if (rest_.starts_with('#')) rest_ = {};
  }
  return !rest_.empty();
}

std::string_view TextFile::word() {
  const std::string_view word(rest_.begin(), std::ranges::find_if(rest_, is_blank));
  rest_ = trimmed(rest_.substr(word.size()));
  return word;
}

bool TextFile::at_data() {
  if (!rest_.empty() && !is_letter(rest_[0])) return true;
  if (rest_.empty() && !next_line()) return false;
  if (!is_letter(rest_[0])) return true;
  const std::string text = upper_case(rest_);
  return text != "EOF" && text.find(':') == std::string::npos &&
         text.find("_SECTION") == std::string::npos;
}

std::int64_t TextFile::integer(std::string_view what) {
  const std::string_view text = word();
  if (const auto value = parse_integer(text)) return *value;
  if (text.empty()) fail(fmt::format("{} is missing", what));
  fail(fmt::format("{} must be a whole number, not {}", what, quoted_text(text)));
}

double TextFile::real(std::string_view what) {
  const std::string_view text = word();
  if (const auto value = parse_real(text)) return *value;
  if (text.empty()) fail(fmt::format("{} is missing", what));
  fail(fmt::format("{} must be a finite number, not {}", what, quoted_text(text)));
}

void TextFile::fail_at(LineNumber line, std::string_view cause) const {
  throw InputError(fmt::format("{}: line {}: {}", name_, line, cause));
}

std::string_view trimmed(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

std::string upper_case(std::string_view text) {
  std::string upper(text);
  for (char& c : upper) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  return upper;
}

std::string quoted_text(std::string_view text) {
  constexpr std::size_t longest = 40;
  std::string shown(text.substr(0, longest));
  std::ranges::replace_if(
      shown, [](unsigned char c) { return c < ' ' || c > '~'; }, '?');
  return fmt::format("'{}{}'", shown, text.size() > longest ? "..." : "");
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

}  // namespace meguri
