#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/cells/cells.hpp"
#include "io/read/costs/cost_file.hpp"
#include "io/read/costs/cost_rows.hpp"
#include "io/read/table/layout.hpp"
#include "io/text/csv.hpp"
#include "io/text/text.hpp"
#include "meguri/error.hpp"

namespace meguri::internal {

/// It stands above and below a table that was copied from Markdown.
inline constexpr std::string_view markdown_fence = "```";

/// The first rows of a table that may hold costs, split by the delimiter that suits costs best.
struct CostSample {
  Dialect dialect;
  std::vector<SampledRow> rows;  // Without comments.
  /// Whether some row has headings such as x and y.
  bool names_coordinates = false;
};

/// Whether a cell is a number with either decimal mark, or says that there is no edge.
inline bool is_cost(std::string_view cell) { return is_number(cell) || is_no_edge(cell); }

/// How much a table looks like an edge list.
enum class EdgeLikeness : std::uint8_t {
  none,
  numbers,   // Two whole numbers and a third number, which may also be a point in space.
  names,     // Two names and a number.
  headings,  // Such as "from" and "to".
};

EdgeLikeness edge_likeness(const CostSample& sample);

/// Parses a table with two cities and a cost in each row. Throws InputError.
CostFile read_edge_table(const Text& text, const CostSample& sample, const ReadOptions& options);

/// What the first rows of a table say, if it is a matrix.
struct MatrixTop {
  Dialect dialect;

  /// The first row of costs. It may still turn out to be a header of numbers.
  SampledRow first_row{};
  Cells header{};  // A header with text in it, if there is one.
  std::optional<CountLine> count_line{};
  LineNotes notes{};

  City widest = 0;
  /// Whether the rows are too few to rule out a square or a triangle.
  bool may_be_square = false;
  /// Whether the labels of the rows head columns too.
  bool has_matching_labels = false;
  /// Whether the first rows have zeros along a diagonal.
  bool has_zero_diagonal = false;
};

/// Returns nothing if no row is made of costs.
std::optional<MatrixTop> find_matrix_top(const CostSample& sample, const ReadOptions& options);

/// A row's cells as `label_key` gives them, without the empty ones at its end.
Cells label_keys(const SampledRow& row);

/// Adds a note if two of the file's labels differ only in the case of their letters.
void note_case_twins(CostFile& file);

/// The labels above and beside a matrix, as `label_key` gives them. Either may be empty.
struct MatrixLabels {
  Cells columns{};
  Cells rows{};

  /// Whether most labels of the rows head a column too.
  bool overlap() const;
};

/// The table is a whole square of costs, but its rows and its columns name different cities.
class OtherLabelsError : public InputError {
 public:
  using InputError::InputError;
};

/// Makes a file of a matrix from `laid_out`, with the columns in the order of the rows. Throws
/// InputError if labels repeat, or if the rows and the columns name different cities.
CostFile labelled_matrix_file(const std::string& name, CostMatrix matrix, MatrixLabels labels,
                              const EdgeOptions& options);

/// Reads a matrix or one triangle from a table, with or without labels. A large text may come in
/// blocks of whole lines, so that it is never held beside the matrix. Throws InputError.
class MatrixTable {
 public:
  /// `first_block` is what was sampled, and `bytes` the size of the whole text.
  MatrixTable(const Text& first_block, const CostSample& sample, MatrixTop top, std::size_t bytes,
              const ReadOptions& options);

  void add_block(const Text& block) { add_rows(block, 0); }

  struct Result {
    CostFile file;
    /// Whether labels, a blank diagonal or symmetry show that the square is a matrix of costs.
    bool is_evident = false;
  };
  Result finish() &&;

 private:
  void add_rows(const Text& block, std::size_t offset);
  std::size_t add_unusual_row(const Text& block, std::size_t offset);
  void end_row(std::string_view first_cell);
  void check_width() const;
  bool is_first_row_header();
  bool has_row_labels(const Cells& header) const;
  void check_first_column() const;
  Cells column_labels(Cells header, const Cells& row_labels, City size);

  const ReadOptions& options_;
  MatrixTop top_;
  char mark_ = '.';
  std::size_t bytes_;
  LineNumber line_;
  CostRows rows_;
  Cells first_cells_;
};

inline constexpr std::size_t matrix_block_bytes = 4 << 20;

/// Reads a large plain file block by block if it is a matrix, and otherwise returns nothing.
/// `is_table` tells from the first block that the file is of no other format.
std::optional<CostFile> read_large_matrix(const std::filesystem::path& path,
                                          const ReadOptions& options,
                                          bool (*is_table)(std::string_view));

}  // namespace meguri::internal
