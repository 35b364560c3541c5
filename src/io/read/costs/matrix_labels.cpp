#include "io/read/costs/cost_table.hpp"

#include <algorithm>
#include <set>
#include <span>
#include <unordered_map>
#include <utility>

#include "io/cells/strings.hpp"
#include "io/common/city_rows.hpp"
#include "model/message.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

/// A label as R spells it in a heading, with a point for each blank or punctuation mark.
std::string without_punctuation(std::string_view label) {
  return replaced(upper_case(label), " -/'(),&_", '.');
}

void require_distinct(const std::string& name, const Cells& labels, std::string_view what) {
  std::set<std::string_view> seen;
  for (const std::string& label : labels) {
    if (label.empty()) fail_in(name, "{} {} of the matrix has no label", what, seen.size() + 1);
    if (!seen.insert(label).second)
      fail_in(name, "two {}s of the matrix are called {}", what, quoted_text(label));
  }
}

void order_columns_as_rows(const std::string& name, CostMatrix& matrix,
                           const MatrixLabels& labels) {
  if (std::ranges::equal(labels.columns, labels.rows, {}, without_punctuation, without_punctuation))
    return;
  std::unordered_map<std::string_view, City> column_of;
  for (const std::string& label : labels.columns) column_of.emplace(label, count(column_of));
  std::vector<City> order;
  for (const std::string& label : labels.rows) {
    const auto found = column_of.find(label);
    if (found == column_of.end())
      fail_in(name, "the labels name different cities: the matrix has a row {}, but no such column",
              quoted_text(label));
    order.push_back(found->second);
  }
  std::vector<double> costs(matrix.size);
  for (City row = 0; row < matrix.size; ++row) {
    for (City column = 0; column < matrix.size; ++column)
      costs[column] = matrix.at(row, order[column]);
    std::ranges::copy(costs, &matrix.at(row, 0));
  }
}

/// A triangle without its diagonal has no row for its first city and no column for its last, or
/// the other way round. Returns all labels in that case.
Cells joined_labels(const Cells& early, const Cells& late) {
  if (early.size() != late.size() || early.size() < 2 ||
      std::ranges::count(early, late.back()) > 0 ||
      !std::equal(early.begin() + 1, early.end(), late.begin()))
    return {};
  Cells all = early;
  all.push_back(late.back());
  return all;
}

/// Whether labels such as V1, V2 of R or [1,], [2,] only number the cities.
bool are_generic(const Cells& labels) {
  Cells numbers = labels;
  for (std::string& label : numbers) {
    if (label.starts_with('V') || label.starts_with('X')) label.erase(0, 1);
    std::erase_if(label, [](char c) { return c == '[' || c == ']' || c == ','; });
  }
  return are_positions(numbers);
}

/// The city that a label names, without a word for its side, as in "from_A", or the X that R puts
/// before a digit. `_city_key` in python/meguri/_labels.py follows the same rule.
std::string city_key(std::string_view label) {
  constexpr std::string_view sides = "FROM TO ORIGIN DESTINATION DEST SOURCE TARGET SRC DST";
  std::string key = without_punctuation(label);
  const std::size_t first = key.find('.');
  const std::size_t last = key.rfind('.');
  if (first != npos && is_among(key.substr(0, first), sides)) {
    key.erase(0, first + 1);
  } else if (last != npos && is_among(key.substr(last + 1), sides)) {
    key.erase(last);
  }
  if (key.size() > 1 && key[0] == 'X' && is_digit(key[1])) key.erase(0, 1);
  return key;
}

/// Gives the columns the labels of the rows, if both name the same cities in some order.
void spell_columns_as_rows(MatrixLabels& labels) {
  if (labels.columns.size() != labels.rows.size() || are_generic(labels.columns)) return;
  std::unordered_map<std::string, std::string_view> row_of;
  for (const std::string& label : labels.rows) row_of.emplace(city_key(label), label);
  Cells columns;
  for (const std::string& label : labels.columns) {
    const auto row = row_of.extract(city_key(label));
    if (row.empty()) return;
    columns.emplace_back(row.mapped());
  }
  labels.columns = std::move(columns);
}

/// Whether one label is the other with letters left out, as "Hbg" is of "Hamburg".
bool is_abbreviation(const std::string& one, const std::string& other) {
  std::string brief = folded(one);
  std::string full = folded(other);
  std::erase(brief, '.');
  std::erase(full, '.');
  if (brief.size() > full.size()) std::swap(brief, full);
  std::size_t matched = 0;
  for (const char letter : full)
    matched += matched < brief.size() && brief[matched] == letter ? 1 : 0;
  return matched == brief.size();
}

[[noreturn]] void refuse_other_labels(const std::string& name, const MatrixLabels& labels) {
  const std::set<std::string_view> columns(labels.columns.begin(), labels.columns.end());
  const auto row = std::ranges::find_if(
      labels.rows, [&](const std::string& label) { return !columns.contains(label); });
  throw OtherLabelsError(located(
      name, 0,
      message(
          "the labels of the rows and the columns name different cities: there is a row {}, but no "
          "such column; if they are the same cities in the same order, add {}",
          quoted_text(row == labels.rows.end() ? labels.rows[0] : *row),
          mention(Option::header, "no"))));
}

using Rows = std::span<const SampledRow>;

/// A row that begins with a number may have a few faults, which must not make it a header.
bool holds_costs(const SampledRow& row) {
  const auto numbers = std::ranges::count_if(row.cells, is_number);
  const auto texts = std::count_if(row.cells.begin() + 1, row.cells.end(),
                                   [](const std::string& cell) { return !is_cost(cell); });
  if (texts > 0) {
    const auto is_fraction = [](const std::string& cell) {
      return is_number(cell) && !parse_integer(cell);
    };
    return numbers > 2 * texts &&
           (is_number(row.cells[0]) || std::ranges::any_of(row.cells, is_fraction));
  }
  return numbers > 0 || std::ranges::all_of(row.cells, is_cost);
}

/// Such a row is the first of the matrix, even if it has a fault or, in a triangle, only its label.
/// A header below a title may repeat a word of it, but then has no numbers.
bool is_labelled_by(const SampledRow& header, const SampledRow& row) {
  return header.width() > 2 && !row.cells[0].empty() && (row.numbers > 0 || row.width() <= 2) &&
         std::ranges::count(header.cells, row.cells[0]) > 0;
}

/// A lone number is no count if it is the tip of a triangle.
bool is_count(Rows rows) {
  return rows.size() > 1 && rows[0].width() < 4 && promised_cities(rows[0]) &&
         (rows[1].width() != rows[0].width() + 1 || promised_cities(rows[0]) == 2) &&
         rows[1].width() != rows[0].width() - 1 &&
         (rows[0].width() == 1 || rows[1].width() > 3 ||
          !is_number(rows[0].cell(rows[0].width() - 1)));
}

bool has_zero_diagonal(Rows rows) {
  constexpr int rows_tested = 3;
  for (const int top : {0, 1}) {
    for (const int left : {0, 1}) {
      int at = 0;
      while (at < rows_tested && top + at < count(rows) &&
             (parse_cost(rows[top + at].cell(left + at)) == 0 ||
              parse_cost(rows[top + at].cell(left + at), ',') == 0))
        ++at;
      if (at == rows_tested) return true;
    }
  }
  return false;
}

}  // namespace

bool MatrixLabels::overlap() const {
  std::set<std::string> heads;
  for (const std::string& label : columns) heads.insert(without_punctuation(label));
  return 2 * std::ranges::count_if(rows,
                                   [&](const std::string& label) {
                                     return heads.contains(without_punctuation(label));
                                   }) >
         count(rows);
}

CostFile labelled_matrix_file(const std::string& name, CostMatrix matrix, MatrixLabels labels,
                              const EdgeOptions& options) {
  require_distinct(name, labels.columns, "column");
  require_distinct(name, labels.rows, "row");
  spell_columns_as_rows(labels);
  const bool overlap = labels.overlap();
  Cells all = joined_labels(labels.columns, labels.rows);
  if (all.empty()) all = joined_labels(labels.rows, labels.columns);
  if (overlap && all.empty() && labels.columns.size() == labels.rows.size())
    order_columns_as_rows(name, matrix, labels);
  const bool is_abbreviated = !overlap && has_blank_diagonal(matrix) &&
                              std::ranges::equal(labels.columns, labels.rows, is_abbreviation);
  CostFile file = matrix_file(name, std::move(matrix), options);
  if (labels.columns.empty() && labels.rows.empty()) return file;
  const bool are_both_own = !are_generic(labels.columns) && !are_generic(labels.rows);
  // Labels that are shifted by one are those of a triangle only if that has made the matrix grow.
  const bool are_shifted = !all.empty() && count(all) != file.size() &&
                           !(are_generic(labels.columns) && are_generic(labels.rows));
  if (are_shifted || (!overlap && are_both_own && all.empty() && !is_abbreviated))
    refuse_other_labels(name, labels);
  const bool prefers_columns = count(labels.rows) != file.size() ||
                               (are_generic(labels.rows) && !are_generic(labels.columns));
  const std::size_t most_labels = std::max(labels.columns.size(), labels.rows.size());
  file.labels = count(all) == file.size() ? std::move(all)
                : prefers_columns         ? std::move(labels.columns)
                                          : std::move(labels.rows);
  if (count(file.labels) != file.size()) {
    fail_in(name, "the matrix has {} cities, but {} labels", file.size(), most_labels);
  }
  if (file.labels[0].starts_with('[') && are_generic(file.labels)) file.labels.clear();
  if (is_abbreviated && are_both_own)
    file.notes.push_back(
        {0, "its rows and columns have different labels, and are taken to be in the same order"});
  note_case_twins(file);
  return file;
}

void note_case_twins(CostFile& file) {
  std::unordered_map<std::string, const std::string*> first_of;
  for (const std::string& label : file.labels) {
    if (std::ranges::all_of(label, is_digit)) continue;
    const auto [first, is_new] = first_of.emplace(case_folded(label), &label);
    if (is_new) continue;
    return file.notes.push_back(
        {0, message("{} and {} differ only in letter case, and are taken for two cities; if they "
                    "are one, spell them alike",
                    quoted_text(*first->second), quoted_text(label))});
  }
}

Cells label_keys(const SampledRow& row) {
  Cells keys;
  for (int at = 0; at < row.width(); ++at) keys.push_back(label_key(row.cells[at]));
  return keys;
}

std::optional<MatrixTop> find_matrix_top(const CostSample& sample, const ReadOptions& options) {
  MatrixTop top{sample.dialect};
  Rows rows = sample.rows;
  std::vector<const SampledRow*> above;
  for (; !rows.empty() && (is_count(rows) || !holds_costs(rows[0])); rows = rows.subspan(1)) {
    if (is_count(rows)) {
      top.count_line = {rows[0].line, promised_cities(rows[0]).value_or(0), ""};
    } else if (!above.empty() && is_labelled_by(*above.back(), rows[0])) {
      break;
    } else {
      above.push_back(rows.data());
    }
  }
  if (rows.empty()) return std::nullopt;
  for (const SampledRow& row : rows) top.widest = std::max(top.widest, row.width());
  if (!above.empty() && options.has_header != false &&
      above.back()->width() >= std::max(2, top.widest - 1)) {
    top.header = label_keys(*above.back());
    above.pop_back();
  }
  for (const SampledRow* title : above) top.notes.push_back({title->line, title_note});
  top.first_row = rows[0];
  top.may_be_square = count(rows) <= std::max(top.widest, count(top.header)) + 2;
  MatrixLabels labels{top.header};
  for (const SampledRow& row : rows) labels.rows.push_back(label_key(row.cells[0]));
  top.has_matching_labels = rows.size() > 1 && labels.overlap();
  top.has_zero_diagonal = has_zero_diagonal(rows);
  return top;
}

}  // namespace meguri::internal
