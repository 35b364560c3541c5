#include "io/read/costs/cost_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <optional>
#include <utility>

#include "io/cells/cells.hpp"
#include "io/cells/strings.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

bool is_opener(char c) { return c == '[' || c == '(' || c == '{'; }
bool is_closer(char c) { return c == ']' || c == ')' || c == '}'; }
bool ends_word(char c) { return is_blank(c) || is_closer(c) || c == ',' || c == ';' || c == '\0'; }
bool is_name_part(char c) {
  return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || c == '.';
}

bool begins_comment(std::string_view text) {
  return text.starts_with('#') || text.starts_with("//") || text.starts_with('%') ||
         text.starts_with("```");
}

std::string_view after_remarks(std::string_view text) {
  while (true) {
    text.remove_prefix(std::ranges::find_if_not(text, is_blank) - text.begin());
    if (!begins_comment(text)) return text;
    text.remove_prefix(line_end(text, 0));
  }
}

/// Skips what a program has before the list, such as `data["d"] = np.array(`.
std::string_view at_list(std::string_view text) {
  constexpr std::size_t longest_assignment = 100;
  text = after_remarks(text);
  const std::string_view start = text.substr(0, longest_assignment);
  if (const std::size_t sign = start.substr(0, start.find_first_of("\r\n,")).find('=');
      sign != npos && !is_opener(text[0]))
    text = after_remarks(text.substr(sign + 1));
  if (text.starts_with("new ")) return text.substr(std::min(text.find('{'), text.size()));
  while (!text.empty() && std::isalpha(static_cast<unsigned char>(text[0])) != 0) {
    const auto name =
        static_cast<std::size_t>(std::ranges::find_if_not(text, is_name_part) - text.begin());
    if (!text.substr(name).starts_with('(')) break;
    text = after_remarks(text.substr(name + 1));
  }
  return text;
}

/// The word at the start of the text, with any brackets within it, as in `float("inf")`.
std::string_view word_at(std::string_view text) {
  std::size_t end = 0;
  for (bool is_within = false;
       end < text.size() && (is_within ? !is_blank(text[end]) : !ends_word(text[end])); ++end)
    is_within = text[end] == '(' || (is_within && text[end] != ')');
  return text.substr(0, end);
}

std::optional<double> cost_of(std::string_view word) {
  if (const std::size_t open = word.find('('); open != npos && word.ends_with(')'))
    word = word.substr(open + 1, word.size() - open - 2);
  if (word.size() > 2 && (word[0] == '"' || word[0] == '\'') && word.back() == word[0])
    word = word.substr(1, word.size() - 2);
  return word.empty() ? std::nullopt : parse_cost(word);
}

/// Walks through the brackets. A row is what an innermost pair holds; if there is only one pair, a
/// semicolon or a line end ends a row too.
class ListParser {
 public:
  ListParser(const Text& text, std::string_view list) : text_(text), rest_(list), rows_{text.name} {
    line_ = line_at(text, rest_.data() - text.content.data());
    row_depth_ = is_opener(after_remarks(rest_.substr(1))[0]) ? 2 : 1;
  }

  CostRows parse() {
    while (!rest_.empty() && !is_over_) step();
    if (depth_ > 0) fail("a closing bracket is missing; the file may be cut short");
    if (rows_.rows.empty()) fail("the list is empty");
    return std::move(rows_);
  }

  /// The rest of the list's last line belongs to the program, but nothing else may follow.
  void require_end() {
    const std::string_view tail = after_remarks(rest_.substr(line_end(rest_, 0)));
    if (tail.find_first_not_of(" \t\r\n);`") != npos && !tail.starts_with("dtype")) {
      line_ = line_at(text_, tail.data() - text_.content.data());
      fail("more text follows the list; keep only the list in the file");
    }
  }

 private:
  [[noreturn]] void fail(const Message& cause) const { fail_at(text_.name, line_, cause); }

  void step() {
    const char next = rest_[0];
    if (next == ' ' || next == ',') return rest_.remove_prefix(1);
    if (double cost = 0; depth_ == row_depth_) {
      if (const char* end = scan_cost(&rest_.front(), '.', cost); end != nullptr && ends_word(*end))
        return add(cost, end - rest_.data());
    }
    if (begins_comment(rest_)) return rest_.remove_prefix(line_end(rest_, 0));
    if (is_opener(next) || ends_word(next)) return take_mark(next);
    const std::string_view word = word_at(rest_);
    const std::optional<double> cost = cost_of(word);
    if (!cost) fail(no_cost_message(word));
    if (depth_ != row_depth_) fail(fmt::format("{} stands outside the rows", quoted_text(word)));
    add(*cost, word.size());
  }

  void take_mark(char mark) {
    rest_.remove_prefix(1);
    const bool ends_line = mark == '\n' || (mark == '\r' && !rest_.starts_with('\n'));
    if (is_opener(mark)) {
      if (++depth_ > row_depth_) fail("the lists are nested too deeply for a matrix");
      if (depth_ == 2) begin_row();
    } else if (is_closer(mark)) {
      end_row();
      // A program that prints row by row leaves out the outer brackets.
      const std::string_view after =
          --depth_ > 0 ? "" : after_remarks(rest_.substr(rest_.starts_with(',') ? 1 : 0));
      is_over_ = depth_ <= 0 && (row_depth_ == 2 || after.empty() || !is_opener(after[0]));
      has_bracketed_rows_ = true;
    } else if (row_depth_ == 1 && !has_bracketed_rows_ && (mark == ';' || ends_line)) {
      end_row();
    }
    line_ += ends_line ? 1 : 0;
  }

  void begin_row() {
    rows_.begin_row(line_);
    is_in_row_ = true;
  }

  void add(double cost, std::size_t bytes) {
    if (!is_in_row_) begin_row();
    rows_.values.push_back(cost);
    rest_.remove_prefix(bytes);
  }

  void end_row() {
    if (!std::exchange(is_in_row_, false)) return;
    rows_.end_row();
    check_matrix_size(rows_.name, rows_.rows.back().width);
    if (rows_.rows.size() == 1) rows_.reserve_square(text_.content.size());
  }

  const Text& text_;
  std::string_view rest_;
  CostRows rows_;
  LineNumber line_ = 1;
  int row_depth_ = 2;
  int depth_ = 0;
  bool is_in_row_ = false;
  bool has_bracketed_rows_ = false;
  bool is_over_ = false;
};

/// Whether the content is a list of lists as programs write or print one, such as
/// "d = np.array([[0, 5], [5, 0]])", or a matrix of MATLAB or Julia, such as "[0 5; 5 0]".
bool is_nested_list(std::string_view content) {
  constexpr int most_coordinates = 3;
  const std::string_view list = at_list(content);
  if (list.empty() || !is_opener(list[0])) return false;
  const std::string_view inside = after_remarks(list.substr(1));
  if (inside.empty()) return false;
  if (is_opener(inside[0])) {
    const std::string_view row = after_remarks(inside.substr(1));
    return cost_of(word_at(row)) ||
           (row.starts_with(']') && after_remarks(row.substr(1)).starts_with(','));
  }
  if (list[0] != '[' || !cost_of(word_at(inside))) return false;
  // With a pair of brackets on each line, a few numbers are a point in a table's cell.
  const std::string_view first = inside.substr(0, inside.find(']'));
  const std::string_view after =
      after_remarks(inside.substr(std::min(first.size() + 1, inside.size())));
  if (after.find('[') == npos) return first.find_first_of(";\r\n") != npos && after.size() <= 2;
  int words = 0;
  for (std::size_t at = 0; at < first.size(); ++at)
    words += !ends_word(first[at]) && (at == 0 || ends_word(first[at - 1])) ? 1 : 0;
  return words > most_coordinates && first.find(';') == npos;
}

Input read_nested_list(Text text, const ReadOptions& options, Purpose purpose) {
  ListParser parser(text, at_list(text.content));
  CostRows rows = parser.parse();
  parser.require_end();
  std::string().swap(text.content);
  return read_array(std::move(rows), options, purpose);
}

}  // namespace

InstanceFormat nested_list_instance_format() { return {is_nested_list, read_nested_list}; }

CostRows read_list_at(const Text& text, std::size_t offset) {
  return ListParser(text, std::string_view(text.content).substr(offset)).parse();
}

}  // namespace meguri::internal
