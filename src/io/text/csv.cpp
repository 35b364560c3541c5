#include "io/text/csv.hpp"

#include <algorithm>

#include "io/cells/cells.hpp"
#include "io/cells/strings.hpp"
#include "meguri/error.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

constexpr int tab_width = 8;

bool continues_letter(char byte) { return (static_cast<unsigned char>(byte) & 0xc0) == 0x80; }

/// The size of the blank that a text begins with, or 0. Web pages align with no-break spaces.
std::size_t blank_bytes(std::string_view text) {
  if (text.starts_with("\u00a0")) return 2;
  return text[0] == ' ' || text[0] == '\t' ? 1 : 0;
}

/// Trims blanks, and also the no-break spaces that come with cells copied from a web page.
std::string_view trimmed_cell(std::string_view cell) {
  constexpr std::string_view no_break_space = "\u00a0";
  for (cell = trimmed(cell); cell.starts_with(no_break_space);) cell = trimmed(cell.substr(2));
  while (cell.ends_with(no_break_space)) cell = trimmed(cell.substr(0, cell.size() - 2));
  return cell;
}

bool could_be_formula(std::string_view cell) {
  if (cell.starts_with('\t') || cell.starts_with('\r')) return true;
  const std::string_view text = trimmed(cell);
  return !text.empty() && is_one_of(text[0], "=+-@") && !is_number(text);
}

}  // namespace

std::vector<PlacedWord> placed_words(std::string_view text) {
  text = text.substr(0, text.find_first_of("\r\n"));
  std::vector<PlacedWord> words;
  int position = 0;
  for (std::size_t at = 0; at < text.size();) {
    if (const std::size_t blank = blank_bytes(text.substr(at)); blank > 0) {
      position += text[at] == '\t' ? tab_width - position % tab_width : 1;
      at += blank;
      continue;
    }
    std::size_t end = at;
    while (end < text.size() && blank_bytes(text.substr(end)) == 0) ++end;
    const std::string_view word = text.substr(at, end - at);
    const int letters =
        count(word) - static_cast<int>(std::ranges::count_if(word, continues_letter));
    words.push_back({word, {position, position + letters}});
    position += letters;
    at += word.size();
  }
  return words;
}

std::optional<Cells> cells_in_columns(const std::vector<PlacedWord>& words,
                                      const std::vector<Span>& columns) {
  Cells cells(columns.size());
  int at = 0;
  for (const auto& [text, span] : words) {
    if (text.starts_with('#') && span.begin >= columns.back().end) break;
    while (at + 1 < count(columns) && span.begin >= columns[at].end &&
           columns[at + 1].begin - span.end < span.begin - columns[at].end)
      ++at;
    if (at + 1 < count(columns) && span.overlaps(columns[at + 1])) return std::nullopt;
    cells[at].append(cells[at].empty() ? "" : " ").append(text);
  }
  for (std::string& cell : cells) cell = unquoted(cell);
  return cells;
}

bool RowReader::next() {
  while (at_ < text_.content.size()) {
    read_row();
    if (!std::ranges::all_of(cells_, &std::string::empty)) return true;
  }
  return false;
}

void RowReader::read_row() {
  offset_ = at_;
  line_ = next_line_;
  cells_.clear();
  skip_blanks();
  is_comment_ = dialect_.comment != no_comments && peek() == dialect_.comment;
  if (!dialect_.columns.empty() && !is_comment_) return read_aligned_row();
  while (true) {
    cells_.push_back(read_cell());
    if (dialect_.delimiter == any_blanks) skip_blanks();
    if (at_line_end()) return advance();
    if (dialect_.delimiter != any_blanks) advance();
    skip_blanks();
  }
}

void RowReader::read_aligned_row() {
  while (!at_line_end()) advance();
  const std::string_view line = std::string_view(text_.content).substr(offset_, at_ - offset_);
  std::optional<Cells> cells = cells_in_columns(placed_words(line), dialect_.columns);
  if (!cells) fail("the row is not aligned with the headings, as the rows before it are");
  cells_ = std::move(*cells);
  advance();
}

void RowReader::skip_to_cell_end() {
  const char delimiter = dialect_.delimiter;
  const char tab = delimiter == any_blanks ? '\t' : delimiter;
  const std::string_view rest =
      std::string_view(text_.content).substr(std::min(at_, text_.content.size()));
  at_ += std::ranges::find_if(
             rest, [=](char c) { return c == delimiter || c == tab || c == '\n' || c == '\r'; }) -
         rest.begin();
}

void RowReader::skip_blanks() {
  while (peek() == ' ' || (peek() == '\t' && dialect_.delimiter != '\t')) advance();
}

void RowReader::advance() {
  const char consumed = peek();
  ++at_;
  if (consumed == '\r' && peek() == '\n') ++at_;
  if (consumed == '\r' || consumed == '\n') ++next_line_;
  if (at_ - offset_ > max_row_bytes) {
    fail("the row is longer than the limit of {} MiB; is a closing quote missing?",
         max_row_bytes >> 20);
  }
}

std::string RowReader::read_cell() {
  const LineNumber first_line = next_line_;
  std::string cell = peek() == '"' && !is_comment_ ? read_quoted() : std::string();
  const std::size_t start = at_;

  skip_to_cell_end();
  const std::string_view rest =
      start == at_ ? "" : std::string_view(text_.content).substr(start, at_ - start);

  const std::string_view letters = trimmed_cell(rest);
  if (letters.empty()) return cell;
  // A stray quote would otherwise swallow the rows up to the next one.
  if (next_line_ != first_line) fail("a quote opens here and closes in the middle of a later cell");
  if (cell.empty()) return std::string(letters);
  cell += rest;
  return cell;
}

std::string RowReader::read_quoted() {
  std::string cell;
  for (advance(); at_ < text_.content.size(); advance()) {
    if (peek() == '"') {
      advance();
      if (peek() != '"') return cell;
    }
    cell += peek() == '\r' ? '\n' : peek();
  }
  fail("the closing quote is missing");
}

void append_csv_row(std::string& text, const Cells& cells) {
  for (const std::string& cell : cells) {
    if (&cell != cells.data()) text += ',';
    const bool needs_quotes = cell.find_first_of(",;\"\n\r\t#") != npos || trimmed(cell) != cell;
    if (needs_quotes) text += '"';
    if (could_be_formula(cell)) text += '\'';
    for (const char letter : cell) text.append(letter == '"' ? 2 : 1, letter);
    if (needs_quotes) text += '"';
  }
  text += '\n';
}

std::string_view without_formula_guard(std::string_view cell) {
  return cell.starts_with('\'') && could_be_formula(cell.substr(1)) ? cell.substr(1) : cell;
}

int filled_width(const Cells& cells) {
  int width = count(cells);
  while (width > 0 && cells[width - 1].empty()) --width;
  return width;
}

std::optional<std::size_t> find_column(const Cells& header, std::string_view name) {
  const auto found = std::ranges::find(
      header, upper_case(composed(name)),
      [](const std::string& cell) { return upper_case(composed(without_formula_guard(cell))); });
  return found == header.end() ? std::nullopt : std::optional<std::size_t>(found - header.begin());
}

std::optional<RowReader> find_header(const Text& text, std::string_view column) {
  constexpr int rows_searched = 20;
  for (const char delimiter : {',', ';', '\t'}) {
    try {
      RowReader reader(text, {delimiter});
      for (int left = rows_searched; left > 0 && reader.next(); --left) {
        if (reader.cells().size() > 1 && find_column(reader.cells(), column)) return reader;
      }
    } catch (const InputError&) {
      continue;  // The text does not parse with this delimiter.
    }
  }
  return std::nullopt;
}

}  // namespace meguri::internal
