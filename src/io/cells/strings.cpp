#include "io/cells/strings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/locale/conversion.hpp>
#include <boost/locale/generator.hpp>
#include <locale>

#include "support/text.hpp"

namespace meguri::internal {
namespace {

/// Boost.Locale takes this from ICU, so the system need not have it installed.
const std::locale& unicode_locale() {
  static const std::locale locale = boost::locale::generator()("en_US.UTF-8");
  return locale;
}

bool needs_locale(std::string_view text) {
  return std::ranges::any_of(text, [](unsigned char byte) { return byte >= 0x80; }) &&
         is_utf8(text);
}

/// Whether these two bytes are one of the accents from U+0300 to U+036F.
bool is_combining_accent(std::string_view bytes) { return bytes >= "\u0300" && bytes <= "\u036f"; }

}  // namespace

std::vector<std::string_view> parts_of(std::string_view text, std::string_view separator) {
  std::vector<std::string_view> parts;
  for (std::size_t begin = 0; begin <= text.size();) {
    const std::size_t end = std::min(text.find(separator, begin), text.size());
    if (end > begin || separator != " ") parts.push_back(trimmed(text.substr(begin, end - begin)));
    begin = end + separator.size();
  }
  return parts;
}

std::string join(std::span<const std::string> parts, std::string_view separator) {
  std::string text;
  for (const std::string& part : parts)
    text.append(&part == parts.data() ? "" : separator).append(part);
  return text;
}

std::string in_words(std::span<const std::string> names, std::string_view last_joint) {
  constexpr std::size_t most = 10;
  if (names.size() < 2) return join(names, "");
  const std::size_t first = std::min(names.size(), most) - 1;
  return fmt::format(
      "{} {} {}", join(names.first(first), ", "), last_joint,
      names.size() > most ? fmt::format("{} more", names.size() - first) : names.back());
}

std::string replaced(std::string text, std::string_view letters, char substitute) {
  for (const char letter : letters) std::ranges::replace(text, letter, substitute);
  return text;
}

std::string_view unquoted(std::string_view text) {
  const bool is_quoted = text.size() >= 2 && text.starts_with('"') && text.ends_with('"');
  return is_quoted ? text.substr(1, text.size() - 2) : text;
}

std::string plain_number(double number) { return fmt::format("{}", number); }

std::string composed(std::string_view text) {
  if (!needs_locale(text)) return std::string(text);
  return boost::locale::normalize(std::string(text), boost::locale::norm_nfc, unicode_locale());
}

std::string case_folded(std::string_view text) {
  std::string letters(text);
  if (needs_locale(text)) return boost::locale::fold_case(letters, unicode_locale());
  for (char& letter : letters) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return letters;
}

std::string folded(std::string_view text) {
  if (!needs_locale(text)) return case_folded(text);
  const std::string letters =
      boost::locale::normalize(case_folded(text), boost::locale::norm_nfkd, unicode_locale());
  std::string plain;
  for (std::size_t at = 0; at < letters.size(); ++at) {
    if (is_combining_accent(std::string_view(letters).substr(at, 2))) {
      ++at;
    } else {
      plain += letters[at];
    }
  }
  return case_folded(plain);
}

}  // namespace meguri::internal
