#pragma once

#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace meguri::internal {

inline constexpr std::size_t npos = std::string_view::npos;

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool has_part(std::string_view text, std::string_view part) {
  return text.find(part) != npos;
}
inline bool is_one_of(char c, std::string_view letters) { return letters.find(c) != npos; }

/// Removes the first of the prefixes that the text begins with, and returns whether there was one.
/// No prefix may be empty.
inline bool take_prefix(std::string_view& text, std::initializer_list<std::string_view> prefixes) {
  for (const std::string_view prefix : prefixes) {
    // Comparing the first letters saves most calls of memcmp.
    if (!text.starts_with(prefix[0]) || !text.starts_with(prefix)) continue;
    text.remove_prefix(prefix.size());
    return true;
  }
  return false;
}

/// Splits at a separator and trims the parts. Empty ones are dropped if the separator is a blank.
std::vector<std::string_view> parts_of(std::string_view text, std::string_view separator);
std::string join(std::span<const std::string> parts, std::string_view separator);
/// Joins names for a message, as in "a, b and c". Of many, only the first few are given.
std::string in_words(std::span<const std::string> names, std::string_view last_joint = "and");
/// The text with `substitute` in place of each of the letters.
std::string replaced(std::string text, std::string_view letters, char substitute);
/// The text without a pair of double quotes around it.
std::string_view unquoted(std::string_view text);
/// The shortest text that parses back to the number.
std::string plain_number(double number);

/// The text in Unicode's composed normal form (NFC), in which equal-looking texts are equal. Text
/// that is not UTF-8 is returned as it is.
std::string composed(std::string_view text);

/// The text in lower case, for finding names that differ only in the case of their letters.
std::string case_folded(std::string_view text);

/// The text in lower case and without accents, for finding names that are alike.
std::string folded(std::string_view text);

/// Takes a cell apart from the left. Blanks after each part are skipped.
class Scanner {
 public:
  explicit Scanner(std::string_view text) : rest_(text) { skip_blanks(); }

  std::string_view rest() const { return rest_; }
  bool at_end() const { return rest_.empty(); }

  /// Consumes the first of the words that comes next. Returns whether one did.
  bool take(std::initializer_list<std::string_view> words) {
    if (!take_prefix(rest_, words)) return false;
    skip_blanks();
    return true;
  }

  /// Consumes digits and decimal marks. Returns them, or an empty string if no digit comes next.
  std::string_view take_number() {
    if (at_end() || !is_digit(rest_[0])) return {};
    const std::string_view number = rest_.substr(0, rest_.find_first_not_of("0123456789.,"));
    take({number});
    return number;
  }

 private:
  void skip_blanks() {
    while (take_prefix(rest_, {" ", "\t", "\u00a0", "\u202f", "\u2009"})) continue;
  }

  std::string_view rest_;
};

}  // namespace meguri::internal
