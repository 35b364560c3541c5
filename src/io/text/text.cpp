#include "io/text/text.hpp"

#include <charconv>
#include <cmath>

#include "meguri/error.hpp"

namespace meguri::internal {

std::string input_name(const std::filesystem::path& path) {
  return path == "-" ? "standard input" : printable(path.string());
}

Message located(std::string_view file, LineNumber line, const Message& what) {
  return line == 0 ? message("{}: {}", file, what) : message("{}: line {}: {}", file, line, what);
}

void fail_at(std::string_view file, LineNumber line, const Message& cause) {
  throw InputError(located(file, line, cause));
}

std::size_t line_end(std::string_view text, std::size_t begin) {
  // The search for one character is quick. Windows keep it short in a text that has only the other.
  constexpr std::size_t window = 256;
  for (; begin < text.size(); begin += window) {
    const std::string_view part = text.substr(begin, window);
    const std::size_t feed = part.find('\n');
    const std::size_t end = std::min(feed, part.substr(0, feed).find('\r'));
    if (end != std::string_view::npos) return begin + end;
  }
  return text.size();
}

LineNumber line_at(const Text& text, std::size_t offset) {
  const std::string& content = text.content;
  LineNumber line = 1;
  for (std::size_t at = 0; at < offset; ++at)
    line += content[at] == '\n' || (content[at] == '\r' && content[at + 1] != '\n') ? 1 : 0;
  return line;
}

bool WordReader::next_line() {
  rest_ = {};
  while (rest_.empty() && next_ < text_.size()) {
    const std::size_t end = line_end(text_, next_);
    rest_ = trimmed(std::string_view(text_).substr(next_, end - next_));
    next_ = after_line(text_, end);
    ++line_number_;
    if (rest_.starts_with('#')) rest_ = {};
  }
  return !rest_.empty();
}

std::string_view WordReader::word() {
  const std::string_view word(rest_.begin(), std::ranges::find_if(rest_, is_blank));
  rest_ = trimmed(rest_.substr(word.size()));
  return word;
}

std::optional<std::int64_t> WordReader::next_plain_row(std::span<double> reals) {
  if (!rest_.empty() || next_ >= text_.size()) return std::nullopt;
  const char* at = &text_[next_];
  const char* const end = text_.data() + text_.size();
  // The string's final zero ends every scan.
  const auto skip_spaces = [&] {
    const char* const first = at;
    while (*at == ' ' || *at == '\t') ++at;
    return at != first;
  };
  const auto take = [&](auto& number) {
    const auto [after, error] = std::from_chars(at, end, number);
    at = after;
    return error == std::errc();
  };
  std::int64_t whole = 0;
  skip_spaces();
  if (!take(whole)) return std::nullopt;
  for (double& real : reals) {
    if (!skip_spaces() || !take(real) || !std::isfinite(real)) return std::nullopt;
  }
  skip_spaces();
  if (*at != '\n' && *at != '\r') return std::nullopt;
  next_ = after_line(text_, at - text_.data());
  ++line_number_;
  return whole;
}

std::int64_t WordReader::integer(std::string_view what) {
  const std::string_view text = word();
  if (const auto value = parse_integer(text)) return *value;
  if (text.empty()) fail("{} is missing", what);
  fail("{} must be a whole number, not {}", what, quoted_text(text));
}

double WordReader::real(std::string_view what) {
  const std::string_view text = word();
  if (const auto value = parse_real(text)) return *value;
  if (text.empty()) fail("{} is missing", what);
  fail("{} must be a finite number, not {}", what, quoted_text(text));
}

}  // namespace meguri::internal
