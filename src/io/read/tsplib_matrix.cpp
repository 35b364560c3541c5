#include "io/read/tsplib.hpp"

#include <array>
#include <utility>
#include <vector>

#include "io/cells/cells.hpp"
#include "io/cells/strings.hpp"
#include "model/limits.hpp"

namespace meguri::internal {
namespace {

/// An EDGE_WEIGHT_FORMAT: which parts of the matrix the file lists, row by row. A triangle is
/// symmetric, so a column format equals the row format of the opposite triangle.
struct MatrixFormat {
  std::string_view name;
  bool has_lower;
  bool has_diagonal;
  bool has_upper;
};

constexpr std::array<MatrixFormat, 9> matrix_formats{{
    {"FULL_MATRIX", true, true, true},
    {"UPPER_ROW", false, false, true},
    {"LOWER_ROW", true, false, false},
    {"UPPER_DIAG_ROW", false, true, true},
    {"LOWER_DIAG_ROW", true, true, false},
    {"UPPER_COL", true, false, false},
    {"LOWER_COL", false, false, true},
    {"UPPER_DIAG_COL", true, true, false},
    {"LOWER_DIAG_COL", false, true, true},
}};

const MatrixFormat& find_matrix_format(const WordReader& file, std::string_view format) {
  const auto* layout = std::ranges::find(matrix_formats, format, &MatrixFormat::name);
  if (layout != matrix_formats.end()) return *layout;
  file.fail("the matrix needs an EDGE_WEIGHT_FORMAT such as FULL_MATRIX or UPPER_ROW{}",
            format.empty() ? "" : ", not " + quoted_text(format));
}

/// Whether the section has anything but whole numbers, such as 1.5 or inf.
bool has_real_weights(const WordReader& file) {
  for (const std::string_view text : {file.rest(), file.later_lines()}) {
    const auto* odd = std::ranges::find_if_not(
        text, [](char c) { return is_digit(c) || is_blank(c) || c == '-' || c == '+'; });
    if (odd == text.end()) continue;
    const std::string word = upper_case({odd, std::find_if(odd, text.end(), is_blank)});
    return word != "EOF" && !has_part(word, "_SECTION");
  }
  return false;
}

class WeightSection {
 public:
  WeightSection(WordReader& file, City size, std::string_view format, NegativeCosts& negatives)
      : file_(file), negatives_(negatives), size_(size), layout_(find_matrix_format(file, format)) {
    const std::size_t pairs = SearchInstance::weight_index(size, 0) - size;
    promised_ = pairs * (is_full() ? 2 : 1) + (layout_.has_diagonal ? size : 0);
    if (promised_ > file.bytes()) {
      file.fail("DIMENSION {} needs {} weights, more than the file can hold", size, promised_);
    }
  }

  bool is_full() const { return layout_.has_lower && layout_.has_upper; }

  SearchInstance read_whole() {
    const auto max_weight = static_cast<Length>(max_total_length / size_);
    std::vector<Length> weights(SearchInstance::weight_index(size_, 0));
    for_each_cell([&](City row, City column) {
      const Length weight = file_.integer("a weight");
      if (row == column) return;
      negatives_.see(static_cast<double>(weight));
      if (weight > max_weight || weight < -max_weight)
        file_.fail("the weight {} is past the limit of {}", weight, max_weight);
      Length& cell = weights[SearchInstance::weight_index(row, column)];
      if (layout_.has_upper && column < row && cell != weight)
        refuse_asymmetry({column, row}, cell, weight, file_.line_number());
      cell = weight;
    });
    return whole_instance(size_, std::move(weights));
  }

  CostMatrix read_real(bool may_be_directed) {
    if (size_ > max_matrix_cities) {
      file_.fail("a matrix of real or directed costs may have at most {} cities",
                 max_matrix_cities);
    }
    CostMatrix costs = CostMatrix::filled(size_, 0);
    std::vector<LineNumber> lines(size_);
    for_each_cell([&](City row, City column) {
      if (column == 0) lines[row] = file_.line_number();
      const double cost = costs.at(row, column) = next_cost();
      if (row != column) negatives_.see(cost);
      if (!is_full()) costs.at(column, row) = cost;
    });
    if (const std::optional<Edge> pair = may_be_directed ? std::nullopt : find_asymmetry(costs))
      refuse_asymmetry(*pair, costs.at(pair->a, pair->b), costs.at(pair->b, pair->a),
                       lines[pair->b]);
    return costs;
  }

 private:
  /// Calls `read` whenever the file stands before the weight of a row and a column.
  template <class Read>
  void for_each_cell(Read read) {
    const City diagonal = layout_.has_diagonal ? 1 : 0;
    std::size_t found = 0;
    for (City row = 0; row < size_; ++row) {
      const City end = layout_.has_upper ? size_ : row + diagonal;
      for (City column = layout_.has_lower ? 0 : row + 1 - diagonal; column < end; ++column) {
        if ((file_.rest().empty() || file_.rest()[0] > '9') && !at_data(file_)) {
          file_.fail("DIMENSION {} needs {} weights, but {} were found", size_, promised_, found);
        }
        read(row, column);
        ++found;
      }
    }
    if (at_data(file_))
      file_.fail("more than the {} weights that DIMENSION {} needs", promised_, size_);
  }

  double next_cost() {
    double cost = 0;
    if (const char* end = scan_cost(&file_.rest().front(), '.', cost);
        end != nullptr && is_blank(*end)) {
      file_.skip_to(end);
      return cost;
    }
    const std::string_view word = file_.word();
    const std::optional<double> parsed = word.find(',') == npos ? parse_cost(word) : std::nullopt;
    if (!parsed) file_.fail("{}", no_cost_message(word));
    return *parsed;
  }

  template <class Weight>
  [[noreturn]] void refuse_asymmetry(Edge pair, Weight there, Weight back, LineNumber line) const {
    fail_at(file_.name(), line,
            "the costs between {} and {} differ by direction ({} and {}); if that is meant, write "
            "TYPE : ATSP above them",
            pair.a + 1, pair.b + 1, there, back);
  }

  WordReader& file_;
  NegativeCosts& negatives_;
  City size_;
  const MatrixFormat& layout_;
  std::size_t promised_ = 0;
};

}  // namespace

TsplibWeights read_tsplib_matrix(WordReader& file, const TsplibHeader& header,
                                 NegativeCosts& negatives) {
  const bool implies_format = header.is_directed && header.format.empty();
  WeightSection section(file, header.dimension.value_or(0),
                        implies_format ? "FULL_MATRIX" : header.format, negatives);
  if (header.is_directed || has_real_weights(file)) return section.read_real(header.is_directed);
  return section.read_whole();
}

}  // namespace meguri::internal
