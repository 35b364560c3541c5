#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/text/text.hpp"
#include "model/message.hpp"
#include "model/problem/table.hpp"

namespace meguri::internal {

/// The positions from `begin` up to `end` in a line, counted in letters from 0.
struct Span {
  int begin = 0;
  int end = 0;

  bool overlaps(Span other) const { return begin < other.end && other.begin < end; }
};

struct PlacedWord {
  std::string_view text;
  Span span;
};

/// The words of the first line of `text`, with their positions. Tab stops are 8 letters apart.
std::vector<PlacedWord> placed_words(std::string_view text);

/// Makes a cell of the words in each of the columns, which must be in order and not empty. A word
/// outside them joins the nearest. Returns nothing if a word reaches into two columns.
std::optional<Cells> cells_in_columns(const std::vector<PlacedWord>& words,
                                      const std::vector<Span>& columns);

/// The cell in a column, or an empty one if the row is shorter.
inline std::string_view cell_at(const Cells& cells, Columns::Index column) {
  return column >= 0 && column < count(cells) ? std::string_view(cells[column]) : "";
}

/// The number of cells, not counting trailing empty ones.
int filled_width(const Cells& cells);

inline constexpr char any_blanks = ' ';  // As a delimiter: any run of spaces and tabs.
inline constexpr char no_comments = '\0';

/// The characters that split a table's text into cells and that start a comment line.
struct Dialect {
  char delimiter = ',';
  char comment = '#';
  /// If there are any, a word's position in its line decides its column, and not the delimiter.
  std::vector<Span> columns{};
};

/// Parses delimited text such as CSV row by row, accepting LF, CRLF and CR line ends. A cell in
/// double quotes may contain any character; other cells are trimmed. Throws InputError.
class RowReader {
 public:
  /// Starts at byte `offset`, which begins line `line`. The text must outlive the reader.
  RowReader(const Text& text, Dialect dialect, std::size_t offset = 0, LineNumber line = 1)
      : text_(text), dialect_(std::move(dialect)), at_(offset), next_line_(line) {}

  /// Moves to the next row with a non-empty cell. Returns false at the end of the text.
  bool next();
  /// Moves to the next row, even if it is empty. The text must not be at its end.
  void read_row();

  const Cells& cells() const { return cells_; }
  std::string_view cell(Columns::Index column) const { return cell_at(cells_, column); }
  /// A comment line is split into cells too; its first cell keeps the comment character.
  bool is_comment() const { return is_comment_; }
  /// The byte offset at which the current row starts.
  std::size_t offset() const { return offset_; }
  LineNumber line() const { return line_; }
  /// Where the next row starts.
  std::size_t next_offset() const { return at_; }
  LineNumber next_line() const { return next_line_; }

  template <class... Args>
  [[noreturn]] void fail(MessageFormat<Args...> format, const Args&... args) const {
    fail_at(text_.name, line_, message(format, args...));
  }

 private:
  char peek() const { return at_ < text_.content.size() ? text_.content[at_] : '\n'; }
  bool at_line_end() const { return peek() == '\n' || peek() == '\r'; }
  void skip_to_cell_end();
  void skip_blanks();
  void advance();
  void read_aligned_row();
  std::string read_cell();
  std::string read_quoted();

  const Text& text_;
  Dialect dialect_;
  std::size_t at_;
  std::size_t offset_ = 0;
  LineNumber line_ = 0;
  LineNumber next_line_;
  bool is_comment_ = false;
  Cells cells_;
};

/// Appends one CSV row, quoting cells where needed. A cell that a spreadsheet would run as a
/// formula is guarded with a leading apostrophe.
void append_csv_row(std::string& text, const Cells& cells);

/// Removes the apostrophe that append_csv_row puts before a formula-like cell.
std::string_view without_formula_guard(std::string_view cell);

/// Searches the first rows for a header with the named column, ignoring case, and trying comma,
/// semicolon and tab as the delimiter. Returns a reader positioned on that header, or nullopt.
std::optional<RowReader> find_header(const Text& text, std::string_view column);

/// Returns the index of the named column in a header, ignoring case.
std::optional<std::size_t> find_column(const Cells& header, std::string_view name);

}  // namespace meguri::internal
