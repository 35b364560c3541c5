#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/text/aligned_line.hpp"
#include "io/text/load_text.hpp"
#include "model/problem/table.hpp"

namespace meguri::internal {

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
  /// A comment line is split into cells too; its first cell keeps the comment character.
  bool is_comment() const { return is_comment_; }
  /// The byte offset at which the current row starts.
  std::size_t offset() const { return offset_; }
  LineNumber line() const { return line_; }
  /// Where the next row starts.
  std::size_t next_offset() const { return at_; }
  LineNumber next_line() const { return next_line_; }

  [[noreturn]] void fail(std::string_view cause) const;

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

/// The number of the line that holds the byte at `offset`. It takes time in proportion to `offset`.
LineNumber line_at(const Text& text, std::size_t offset);

/// Throws InputError with the message "FILE: line N: cause".
[[noreturn]] void fail_at(const Text& text, LineNumber line, std::string_view cause);

}  // namespace meguri::internal
