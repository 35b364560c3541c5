#include "io/read/costs/cost_table.hpp"

#include <algorithm>
#include <exception>
#include <fstream>
#include <system_error>
#include <utility>

#include "io/cells/strings.hpp"
#include "io/read/instance_format.hpp"
#include "io/read/table/columns.hpp"
#include "io/read/table/rows.hpp"
#include "meguri/error.hpp"
#include "model/limits.hpp"
#include "model/message.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

/// The first lines. A matrix's are long, so there may be only a few.
Text head_of(const Text& text) {
  constexpr int fewest_lines = 8;
  constexpr std::size_t enough_bytes = 1 << 17;
  constexpr std::size_t most_bytes = 4 << 20;
  const std::string_view content = std::string_view(text.content).substr(0, most_bytes);
  std::size_t end = 0;
  for (int lines = 0; end < content.size() && (lines < fewest_lines || end < enough_bytes);) {
    const std::size_t next = line_end(content, end) + 1;
    lines += next > end + 1 ? 1 : 0;
    end = next;
  }
  return {text.name, std::string(content.substr(0, end))};
}

/// Counts the rows of several cells and their numbers. A blank or a comma may also stand within a
/// label or a number, so those count for less.
std::int64_t fit(const TableSample& sample) {
  std::int64_t rows = 0;
  std::int64_t numbers = 1;
  for (const SampledRow& row : sample.rows()) {
    if (row.is_comment || row.cells.size() < 2) continue;
    ++rows;
    numbers += row.numbers;
  }
  const char delimiter = sample.dialect().delimiter;
  return rows * numbers * (delimiter == any_blanks ? 2 : delimiter == ',' ? 5 : 12);
}

/// Throws InputError for a bad option or a first row that cannot be split.
CostSample sample_costs(const Text& text, const ReadOptions& options) {
  const Text head = head_of(text);
  const std::vector<TableSample> samples = samples_of(head, options);
  const TableSample& best = *std::ranges::max_element(samples, {}, fit);
  CostSample found{best.dialect(), {}};
  bool has_data = false;
  for (const SampledRow& row : best.rows()) {
    if (!has_data && row.numbers < 2 && match_columns(row.cells, {}).columns.has_coordinates())
      found.names_coordinates = true;
    has_data = has_data || (!row.is_comment && row.numbers >= 2);
    if (!row.is_comment && !row.cells[0].starts_with(markdown_fence)) found.rows.push_back(row);
  }
  return found;
}

/// Without headings, a table of points has at most an id and three coordinates.
constexpr City most_numbers_of_a_point = 4;
/// A table of something else is hardly square by chance with this many columns of numbers.
constexpr City surely_square = 12;

bool may_be_matrix(const CostSample& sample, const std::optional<MatrixTop>& top) {
  return top && top->may_be_square && (!sample.names_coordinates || top->has_matching_labels);
}

/// Whether a fault in the table is a matrix's fault.
bool looks_like_matrix(const MatrixTop& top) {
  return top.has_matching_labels || top.has_zero_diagonal || top.widest > max_matrix_cities ||
         (top.count_line && top.widest > most_numbers_of_a_point);
}

/// The outcome of reading a table as a matrix, on trial.
struct MatrixTrial {
  std::optional<MatrixTable::Result> result{};
  std::exception_ptr failure{};  // Only if the table looks like a matrix.
  bool is_beyond_doubt = false;
};

MatrixTrial try_matrix(const Text& text, const CostSample& sample, const ReadOptions& options) {
  const std::optional<MatrixTop> top = find_matrix_top(sample, options);
  if (!top || !may_be_matrix(sample, top)) return {};
  const auto failure = [&]() -> MatrixTrial {
    return {
        {}, std::current_exception(), top->widest >= surely_square && !sample.names_coordinates};
  };
  try {
    MatrixTable::Result result =
        MatrixTable(text, sample, *top, text.content.size(), options).finish();
    const City size = result.file.size();
    const bool is_sure = top->has_matching_labels || size >= surely_square ||
                         (result.is_evident && size > most_numbers_of_a_point);
    return {std::move(result), {}, is_sure};
  } catch (const OtherLabelsError&) {
    // A labelled square of three or more cities is likely a matrix, even with wrong labels.
    return looks_like_matrix(*top) || top->widest > 3 ? failure() : MatrixTrial{};
  } catch (const InputError&) {
    return looks_like_matrix(*top) ? failure() : MatrixTrial{};
  }
}

CostFile taken(MatrixTrial trial) {
  if (!trial.result) std::rethrow_exception(trial.failure);
  CostFile& file = trial.result->file;
  if (!trial.result->is_evident)
    file.notes.push_back({0, "it is square, so it is taken for a matrix; its diagonal is ignored"});
  return std::move(file);
}

Input read_guessed_table(Text text, const CostSample& sample, const ReadOptions& options,
                         Purpose purpose) {
  const EdgeLikeness edges = edge_likeness(sample);
  if (edges == EdgeLikeness::headings) return read_edge_table(text, sample, options);
  MatrixTrial matrix = try_matrix(text, sample, options);
  if (matrix.is_beyond_doubt) return taken(std::move(matrix));
  const bool is_evident = matrix.result && matrix.result->is_evident;
  const bool asks_for_costs =
      purpose == Purpose::costs || is_any_set(options.edges) || !options.cost_column.empty();
  if (asks_for_costs && is_evident) return taken(std::move(matrix));
  if (asks_for_costs && edges != EdgeLikeness::none) return read_edge_table(text, sample, options);
  if (purpose == Purpose::costs) {
    if (matrix.result || matrix.failure) return taken(std::move(matrix));
    fail_at(text.name, 1,
            "this is neither a square matrix nor an edge list; to see why, add {} or {}",
            mention(Option::format, "matrix"), mention(Option::format, "edges"));
  }
  const std::string name = text.name;
  try {
    Problem points = read_points_table(
        edges == EdgeLikeness::names ? Text(text) : std::exchange(text, {}), options, purpose);
    if (is_evident && points.instance.size() > 2)
      points.notes.push_back(
          located(name, 0,
                  message("its rows are taken for points; if they are costs, add {}",
                          mention(Option::format, "matrix"))));
    return points;
  } catch (const InputError& error) {
    if (edges == EdgeLikeness::names && !is_evident) return read_edge_table(text, sample, options);
    if ((is_evident && matrix.result->file.size() > 2) || matrix.failure)
      return taken(std::move(matrix));
    const bool lacks_columns = message_of(error).mentions(Option::x);
    if (!lacks_columns || (!matrix.result && edges == EdgeLikeness::none)) throw;
    throw InputError(
        message("{}. If the rows are {}", message_of(error),
                edges == EdgeLikeness::none
                    ? message("those of a matrix, add {}", mention(Option::format, "matrix"))
                    : message("edges (from, to, cost), add {}", mention(Option::format, "edges"))));
  }
}

/// Reads a table as what the options say it is, or else as what it looks like: points, a matrix or
/// edges. What can be read as points is points, unless labels or headings say otherwise.
Input read_any_table(Text text, const ReadOptions& options, Purpose purpose) {
  refuse_foreign_costs(text, options, purpose);
  const bool is_points =
      options.format ? options.format == TableKind::points : names_coordinates(options);
  if (is_points && purpose != Purpose::costs)
    return read_points_table(std::move(text), options, purpose);
  std::optional<CostSample> sample;
  try {
    sample = sample_costs(text, options);
  } catch (const InputError&) {
    if (options.format || purpose == Purpose::costs) throw;
    return read_points_table(std::move(text), options,
                             purpose);  // It may know the file's kind, and so say more.
  }
  if (options.format == TableKind::edges) return read_edge_table(text, *sample, options);
  if (options.format != TableKind::matrix)
    return read_guessed_table(std::move(text), *sample, options, purpose);
  const std::optional<MatrixTop> top = find_matrix_top(*sample, options);
  if (!top) fail_at(text.name, 1, "a matrix needs rows of numbers, but there are none");
  return MatrixTable(text, *sample, *top, text.content.size(), options).finish().file;
}

/// Reads a large file of plain UTF-8 in blocks of whole lines. It gives up on any other file, for
/// `load_text` to read or refuse: a small or compressed one, a pipe, or one in another encoding.
class TextBlocks {
 public:
  explicit TextBlocks(const std::filesystem::path& path);

  /// Returns false at the end of the file, or on giving up.
  bool next();
  bool is_finished() const { return bytes_ > 0 && given_ == bytes_; }
  const Text& text() const { return text_; }
  std::size_t bytes() const { return bytes_; }

 private:
  std::ifstream file_;
  Text text_;
  std::size_t bytes_ = 0;
  std::size_t given_ = 0;
};

TextBlocks::TextBlocks(const std::filesystem::path& path) : text_{printable(path.string()), {}} {
  std::error_code error;
  const std::size_t bytes = path == "-" ? 0 : std::filesystem::file_size(path, error);
  if (error || bytes <= matrix_block_bytes) return;
  file_.open(path, std::ios::binary);
  bytes_ = bytes;
}

bool TextBlocks::next() {
  std::string& content = text_.content;
  content.resize(std::min(matrix_block_bytes, bytes_ - given_));
  if (content.empty() || !file_.seekg(static_cast<std::streamoff>(given_)) ||
      !file_.read(content.data(), std::ssize(content)))
    return false;
  if (given_ + content.size() < bytes_) content.resize(content.rfind('\n') + 1);
  if (content.empty() || content.find('\0') != npos || !is_utf8(content)) return false;
  const bool has_mark = given_ == 0 && content.starts_with(byte_order_mark);
  given_ += content.size();
  if (has_mark) content.erase(0, byte_order_mark.size());
  return true;
}

}  // namespace

/// A table has no signature, so any text of no other format is read as one.
InstanceFormat table_instance_format() {
  return {[](std::string_view /*content*/) { return true; }, read_any_table};
}

std::optional<CostFile> read_large_matrix(const std::filesystem::path& path,
                                          const ReadOptions& options,
                                          bool (*is_table)(std::string_view)) {
  if (options.format.value_or(TableKind::matrix) != TableKind::matrix ||
      names_coordinates(options) || !options.encoding.empty())
    return std::nullopt;
  TextBlocks blocks(path);
  if (!blocks.next() || !is_table(blocks.text().content)) return std::nullopt;
  std::optional<MatrixTop> top;
  try {
    const CostSample sample = sample_costs(blocks.text(), options);
    top = find_matrix_top(sample, options);
    if (!top || !may_be_matrix(sample, top) || top->widest < surely_square) return std::nullopt;
    MatrixTable table(blocks.text(), sample, *top, blocks.bytes(), options);
    while (blocks.next()) table.add_block(blocks.text());
    if (!blocks.is_finished()) return std::nullopt;
    return taken({std::move(table).finish()});
  } catch (const InputError&) {
    if (top && looks_like_matrix(*top)) throw;
    return std::nullopt;
  }
}

}  // namespace meguri::internal
