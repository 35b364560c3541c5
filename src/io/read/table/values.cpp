#include "io/read/table/rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/cells/strings.hpp"
#include "io/read/table/columns.hpp"
#include "meguri/error.hpp"
#include "model/limits.hpp"
#include "model/message.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

Message decimal_advice() {
  return message("say which is the decimal mark with {} or {}", mention(Option::decimal, "point"),
                 mention(Option::decimal, "comma"));
}

constexpr std::size_t index_of(Role role) { return static_cast<std::size_t>(role); }

[[noreturn]] void refuse(const RowReader& row, Role role, std::string_view text,
                         const Message& wanted) {
  if (text.empty()) row.fail("{} is missing; fill it in or remove the row", name_of(role));
  row.fail("{} must be {}, not {}{}", name_of(role), wanted, quoted_text(text),
           is_missing_value(text) ? "; fill it in or remove the row" : "");
}

double within_limit(const RowReader& row, Role role, double value) {
  if (!(std::abs(value) <= max_real_number))
    row.fail("{} is past the limit of {}", name_of(role), max_real_number);
  return value;
}

}  // namespace

DecimalMarkDetector::DecimalMarkDetector(const ReadOptions& options) {
  if (options.decimal.empty()) return;
  if (!is_among(options.decimal, "point . comma ,"))
    throw InputError(message("{} must be point or comma", Option::decimal));
  named_ = is_among(options.decimal, "point .") ? '.' : ',';
}

void DecimalMarkDetector::add(std::string_view number, Role role, LineNumber line) {
  const bool has_comma = number.find(',') != npos;
  if (!has_comma && certain_[0].line != 0) return;
  const bool has_point = number.find('.') != npos;
  // Once the comma is certain, another number such as 12,5 shows nothing new.
  if (has_comma && !has_point && certain_[1].line != 0 &&
      std::ranges::all_of(number.substr(number.find(',') + 1), is_digit))
    return;
  Evidence& evidence = evidence_[index_of(role)];
  if (!has_comma && !has_point) {
    if (number.starts_with('-')) number.remove_prefix(1);
    if (number.size() > evidence.most_bare_digits && number != "0" &&
        number.find_first_not_of("0123456789") == npos)
      evidence.most_bare_digits = number.size();
    return;
  }
  const bool suits_point = parse_decimal(number, '.').has_value();
  const bool suits_comma = parse_decimal(number, ',').has_value();
  if (!suits_point && !suits_comma) return;
  has_both_marks_ = has_both_marks_ || (has_point && has_comma);
  const bool is_ambiguous = suits_point && suits_comma;
  if (is_ambiguous) {
    evidence.has_ambiguous = true;
    evidence.has_trailing_zero = evidence.has_trailing_zero || number.ends_with('0');
  }
  Example& first = is_ambiguous ? ambiguous_[has_comma ? 1 : 0] : certain_[suits_comma ? 1 : 0];
  if (first.line == 0) first = {std::string(number), line};
}

/// For a table in which every mark has three digits after it. Beside bare whole numbers, as with
/// "1.000" and "900", the two readings give different tours. Spreadsheets write thousands so, and
/// part their cells with semicolons or tabs.
void DecimalMarkDetector::doubt_decimals(const Text& text, const Example& example, char delimiter,
                                         LineNotes& notes) const {
  const auto is_mixed = [](const Evidence& column) {
    return column.has_ambiguous && column.has_short_bare();
  };
  const auto suggests_thousands = [&](const Evidence& column) {
    return is_mixed(column) && (column.has_trailing_zero || column.most_bare_digits == 3);
  };
  const Evidence& x = evidence_[index_of(Role::x)];
  const Evidence& y = evidence_[index_of(Role::y)];
  const Evidence plane{x.has_ambiguous || y.has_ambiguous,
                       x.has_trailing_zero || y.has_trailing_zero,
                       std::max(x.most_bare_digits, y.most_bare_digits)};
  if (plane.most_bare_digits > 3) return;  // Such a number would have a mark for its thousands.

  const std::string doubt = quoted_text(example.cell) + " may have decimals or thousands";
  if ((delimiter == ';' && suggests_thousands(plane)) ||
      ((delimiter == ';' || delimiter == '\t') &&
       std::ranges::any_of(evidence_, suggests_thousands)))
    fail_at(text.name, example.line, "{}; {}", doubt, decimal_advice());
  if (is_mixed(plane) || std::ranges::any_of(evidence_, is_mixed) ||
      (delimiter == ';' && plane.has_ambiguous)) {
    notes.push_back(
        {example.line, message("{}, and is read with decimals; {}", doubt, decimal_advice())});
  }
}

char DecimalMarkDetector::decimal_mark(const Text& text, char delimiter, bool has_places,
                                       LineNotes& notes) const {
  if (named_) return *named_;
  const auto refuse = [&](const Example& example, std::string_view why) {
    fail_at(text.name, example.line, "{} {}; {}", quoted_text(example.cell), why, decimal_advice());
  };
  if (certain_[0].line != 0 && certain_[1].line != 0) {
    refuse(certain_[certain_[0].line > certain_[1].line ? 0 : 1],
           "has another decimal mark than the numbers before it");
  }

  const bool expects_comma = delimiter == ';' || has_places;
  const bool is_comma =
      certain_[1].line != 0 || (certain_[0].line == 0 && ambiguous_[1].line != 0 && expects_comma);
  if (const Example& other = ambiguous_[is_comma ? 0 : 1]; other.line != 0 && !has_both_marks_)
    refuse(other, "may have decimals or thousands");
  const int mark = is_comma ? 1 : 0;
  if (!has_places && certain_[mark].line == 0 && ambiguous_[mark].line != 0)
    doubt_decimals(text, ambiguous_[mark], delimiter, notes);
  return is_comma ? ',' : '.';
}

NumericCells::NumericCells(const Cells& cells, const TableLayout& layout) {
  for (const Role role : numeric_roles) {
    std::string_view& text = texts_[index_of(role)] = cell_at(cells, layout.columns[role]);
    if (text.starts_with('\'')) text = without_formula_guard(text);
  }
  if (layout.columns.is_joined()) split_joined(layout);
}

void NumericCells::split_joined(const TableLayout& layout) {
  const auto [first, second] = layout.columns.coordinates();
  const std::optional<JoinedPoint> point = split_point((*this)[first]);
  if (!point) return;
  bool is_reversed = point->is_wkt ? first == Role::latitude : layout.is_pair_reversed;
  if (const std::optional<Angle> angle = parse_angle(point->parts[0]);
      angle && angle->compass != Compass::unknown)
    is_reversed = angle->compass == Compass::east_west;
  texts_[index_of(first)] = point->parts[is_reversed ? 1 : 0];
  texts_[index_of(second)] = point->parts[is_reversed ? 0 : 1];
  if (layout.columns[Role::z] == layout.columns[first]) texts_[index_of(Role::z)] = point->parts[2];
}

TableValues::TableValues(const Text& text, TableLayout& layout, const ReadOptions& options,
                         char decimal_mark, const LengthUnit* first_cell_unit)
    : layout_(layout),
      mark_(decimal_mark),
      unit_(first_cell_unit),
      visit_costs_(text, layout.header, layout.columns, options, layout.notes, decimal_mark,
                   VisitCostColumn::Mixture::refused) {
  if (!layout.columns.has_points()) return;
  const auto unit_of = [&](Role role) {
    return layout.columns.has(role) ? heading_unit(layout.header[layout.columns[role]]) : nullptr;
  };
  if (unit_of(Role::x) != nullptr) unit_ = unit_of(Role::x);
  for (const Role role : {Role::x, Role::y, Role::z}) {
    if (unit_ != nullptr)
      bare_units_[index_of(role)] = unit_of(role) != nullptr ? unit_of(role) : unit_of(Role::x);
  }
}

double TableValues::converted(const RowReader& row, std::string_view text, Quantity length,
                              const LengthUnit* target) {
  if (length.unit == target || length.value == 0) return length.value;
  if (length.unit == nullptr) {
    row.fail("{} has no unit, but other cells are in {}; give it one", quoted_text(text),
             target->symbol);
  }
  if (target == nullptr || length.unit->nanometres == 0 || target->nanometres == 0) {
    row.fail("{} is in {}, which cannot be converted to the unit of the coordinates",
             quoted_text(text), length.unit->symbol);
  }
  if (!std::exchange(has_converted_, true)) {
    layout_.notes.push_back(
        {row.line(), fmt::format("{} is in {}; all lengths are converted to {}", quoted_text(text),
                                 length.unit->symbol, target->symbol)});
  }
  return length.value * length.unit->nanometres / target->nanometres;
}

double TableValues::length(const RowReader& row, Role role, std::string_view text) {
  std::optional<Quantity> length = parse_length(text, mark_);
  if (!length) {
    refuse(row, role, text,
           parse_angle(text).value_or(Angle{}).is_evident
               ? message("a length, unless {} and {} name the columns", Option::latitude,
                         Option::longitude)
               : "a finite number");
  }
  if (length->unit == nullptr) length->unit = bare_units_[index_of(role)];
  return within_limit(row, role,
                      length->unit == unit_ ? length->value : converted(row, text, *length, unit_));
}

double TableValues::degrees(const RowReader& row, Role role, std::string_view text) const {
  std::string with_hemisphere;
  if (layout_.has_hemisphere_columns && !text.empty()) {
    with_hemisphere = fmt::format("{} {}", text, row.cell(layout_.columns[role] + 1));
    text = with_hemisphere;
  }
  if (const std::optional<double> plain = parse_decimal(text, mark_)) return *plain;
  const std::optional<Angle> angle = parse_angle(text);
  if (!angle && (text.ends_with('O') || text.starts_with('O')))
    refuse(row, role, text, "marked E or W, since O is east in some languages and west in others");
  if (!angle) refuse(row, role, text, "degrees, such as 54.32 or 54°19'12\"N");
  if (angle->compass == (role == Role::latitude ? Compass::east_west : Compass::north_south)) {
    row.fail("{} cannot be {}; are the columns swapped? Name them with {} and {}", name_of(role),
             quoted_text(text), Option::latitude, Option::longitude);
  }
  return angle->degrees;
}

Point TableValues::point(const RowReader& row, const NumericCells& cells) {
  const Columns& columns = layout_.columns;
  const auto [first, second] = columns.coordinates();
  // Both roles still have the whole cell if it could not be split.
  if (columns.is_joined() && cells[first].data() == cells[second].data()) {
    row.fail("{}", cells[first].empty()
                       ? "the coordinates are missing; fill them in or remove the row"
                       : fmt::format("{} is not one point with two coordinates",
                                     quoted_text(cells[first])));
  }
  if (columns.has_places())
    return {degrees(row, first, cells[first]), degrees(row, second, cells[second])};
  return {length(row, first, cells[first]), length(row, second, cells[second]),
          columns.has(Role::z) ? length(row, Role::z, cells[Role::z]) : 0};
}

double TableValues::visit_cost(const RowReader& row, const NumericCells& cells) {
  const std::string_view text = cells[Role::visit_cost];
  std::optional<double> number =
      text.empty() && visit_costs_.may_be_empty() ? 0 : parse_decimal(text, mark_);
  if (!number && !parse_seconds(text, mark_) && !visit_costs_.is_guessed()) {
    const std::optional<Quantity> length = parse_length(text, mark_);
    if (!length) {
      row.fail("the visit cost {}; mend it, or add {}",
               text.empty()
                   ? "is missing"
                   : "must be a finite number, or a time such as 00:10, not " + quoted_text(text),
               mention(Option::visit_cost, "none"));
    }
    number =
        converted(row, text, *length, layout_.columns.has_places() ? length_unit("km") : unit_);
  }
  return visit_costs_.read(text, number, row.line());
}

}  // namespace meguri::internal
