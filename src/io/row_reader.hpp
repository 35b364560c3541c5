#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "io/load_text.hpp"

namespace meguri::internal {

using Cells = std::vector<std::string>;

inline constexpr char any_blanks = ' ';
inline constexpr char no_comments = '\0';

/// How a table's text parts into cells.
struct Dialect {
  char delimiter = ',';
  char comment = '#';
};

/// Reads a table row by row, with any line end. A cell in double quotes may hold anything, and any
/// other loses the blanks around it. Throws InputError.
class RowReader {
 public:
  /// The text must outlive this.
  RowReader(const Text& text, Dialect dialect, std::size_t offset = 0)
      : text_(text), dialect_(dialect), at_(offset) {}

  /// Moves to the next row that has something in it; false at the end.
  bool next();

  const Cells& cells() const { return cells_; }
  /// A comment's cells are those of its line, with the mark.
  bool is_comment() const { return is_comment_; }
  std::size_t offset() const { return offset_; }
  LineNumber line() const { return line_; }

  [[noreturn]] void fail(std::string_view cause) const;

 private:
  char peek() const { return at_ < text_.content.size() ? text_.content[at_] : '\n'; }
  bool at_line_end() const { return peek() == '\n' || peek() == '\r'; }
  bool at_cell_end() const;
  void skip_blanks();
  void advance();
  void read_row();
  std::string read_cell();
  std::string read_quoted();

  const Text& text_;
  Dialect dialect_;
  std::size_t at_;
  std::size_t offset_ = 0;
  LineNumber line_ = 0;
  LineNumber next_line_ = 1;
  bool is_comment_ = false;
  Cells cells_;
};

[[noreturn]] void fail_at(const Text& text, LineNumber line, std::string_view cause);

}  // namespace meguri::internal
