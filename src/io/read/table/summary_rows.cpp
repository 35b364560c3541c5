#include "io/read/table/rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/cells/strings.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

/// Every row of a table up to this size is looked at; of a larger one, the first and the last few.
constexpr City rows_all_looked_at = 1000;
constexpr City last_rows_looked_at = 12;

// Words that label a summary. Some are also the names of places, so the numbers must agree.
constexpr std::string_view total_labels =
    "TOTAL TOTALS TOTALE TOTAAL TOTALT TOTAUX SUBTOTAL SUM SUMS SUMME SUMMA SUMA SOMA SOMME SOM "
    "GESAMT GESAMTSUMME GESAMTERGEBNIS ERGEBNIS RAZEM CELKEM ALL Σ ∑ 合計 総計 計 合计 总计 합계 "
    "Итого Всего Сумма";
constexpr std::string_view statistic_labels =
    "AVERAGE AVERAGES AVG MEAN MEANS MITTEL MITTELWERT DURCHSCHNITT Ø ⌀ MOYENNE "
    "PROMEDIO MEDIA MéDIA MÉDIA GEMIDDELDE MEDEL ŚREDNIA 平均 平均値 平均值 평균 Среднее MEDIAN "
    "MéDIANE MEDIANA 中央値 MIN MINIMUM MAX MAXIMUM";
/// Those that no place is called.
constexpr std::string_view sure_labels =
    "TOTALS SUBTOTAL GESAMTSUMME GESAMTERGEBNIS AVERAGE AVERAGES AVG MEAN MITTELWERT DURCHSCHNITT "
    "MOYENNE PROMEDIO GEMIDDELDE 合計 平均 STDEV STD VARIANCE";

bool has_word_of(const Cells& cells, std::string_view list) {
  return std::ranges::any_of(cells, [&](const std::string& cell) {
    const std::string text = replaced(upper_case(cell), ".:_-()", ' ');
    return std::ranges::any_of(split(text, ' '),
                               [&](std::string_view word) { return is_among(word, list); });
  });
}

/// Running statistics of the rows seen so far.
struct Statistics {
  City rows = 0;
  Point sum;
  Box box;

  void add(const Point& point) {
    ++rows;
    sum = sum + point;
    box.include(point);
  }
  Point mean() const { return sum * (1.0 / rows); }
};

Point median_of(std::span<const Point> points) {
  Point median;
  std::vector<double> values(points.size());
  for (const Axis axis : {&Point::x, &Point::y}) {
    std::ranges::transform(points, values.begin(), axis);
    std::ranges::sort(values);
    median.*axis = (values[values.size() / 2] + values[(values.size() - 1) / 2]) / 2;
  }
  return median;
}

/// Whether `shown` is `exact`, rounded to as many decimals as it has.
bool is_rounding_of(double shown, double exact) {
  double step = 1;
  for (int decimals = 0; decimals < 6 && std::abs(std::remainder(shown, step)) > 1e-9; ++decimals)
    step /= 10;
  return std::abs(shown - exact) <= 0.51 * step + 1e-9 * std::abs(exact);
}

bool is_rounding_of(const Point& shown, const Point& exact) {
  return is_rounding_of(shown.x, exact.x) && is_rounding_of(shown.y, exact.y);
}

/// Sums of rounded numbers drift, so a total is allowed a thousandth of its size.
bool is_near_sum(const Point& point, const Statistics& others) {
  return others.rows >= 2 &&
         squared_distance(point, others.sum) <= 1e-6 * dot(others.sum, others.sum);
}

/// Judges one row by the rows that it may sum up.
std::optional<SummaryRow> judge(const Table& table, City city, const Point& point,
                                std::span<const Point> others, const Statistics& statistics,
                                bool is_last) {
  if (statistics.rows < 2) return std::nullopt;
  const Cells cells = table.row(city);
  const bool is_sum = is_near_sum(point, statistics);
  const bool is_mean = is_rounding_of(point, statistics.mean());
  const std::string_view kind = is_sum ? "totals" : is_mean ? "averages" : "statistics";
  const auto certain = [&] {
    return SummaryRow{
        city, true,
        fmt::format("this row holds the {} of the other rows, not a city; remove it", kind)};
  };
  if (has_summary_label(cells)) {
    const Box& box = statistics.box;
    const bool is_extreme = (point == box.low || point == box.high) && box.low != box.high &&
                            has_word_of(cells, "MIN MINIMUM MAX MAXIMUM");
    if (is_sum || (is_mean && !has_word_of(cells, "TOTAL ALL MIN MAX")) || is_extreme ||
        (has_word_of(cells, "MEDIAN MéDIANE MEDIANA 中央値") &&
         is_rounding_of(point, median_of(others))))
      return certain();
  }
  if (has_word_of(cells, sure_labels) || (is_mean && has_summary_label(cells))) {
    return SummaryRow{city, false,
                      "it is taken for a city; if it sums up other rows, as its label suggests, "
                      "remove it"};
  }
  constexpr City fewest_rows_beyond_chance = 4;
  if (!is_last || statistics.rows < fewest_rows_beyond_chance || !(is_sum || is_mean) ||
      statistics.box.low == statistics.box.high)
    return std::nullopt;
  for (const Role role : {Role::name, Role::id}) {
    const Columns::Index at = table.columns[role];
    if (at != Columns::none && cells[at].empty() && !table.row(city - 1)[at].empty())
      return certain();
  }
  return SummaryRow{
      city, false,
      fmt::format("it is taken for a city, but its numbers are the {} of the rows above; if it is "
                  "no city, remove it",
                  kind)};
}

}  // namespace

bool has_summary_label(const Cells& cells) {
  return has_word_of(cells, total_labels) || has_word_of(cells, statistic_labels);
}

bool is_total(std::string_view label) {
  const std::string upper = upper_case(label);
  return is_among(upper, total_labels) || upper == "GRAND TOTAL";
}

std::optional<SummaryRow> find_summary_row(const Table& table, std::span<const Point> points) {
  const City rows = count(points);
  std::optional<SummaryRow> doubted;
  Statistics above;
  Statistics after_first;
  for (City city = 0; city < rows; ++city) {
    if (rows <= rows_all_looked_at || city >= rows - last_rows_looked_at ||
        is_near_sum(points[city], above)) {
      std::optional<SummaryRow> found =
          judge(table, city, points[city], points.first(city), above, city == rows - 1);
      if (found && found->is_certain) return found;
      if (!doubted) doubted = found;
    }
    above.add(points[city]);
    if (city > 0) after_first.add(points[city]);
  }
  const std::optional<SummaryRow> first =
      judge(table, 0, points[0], points.subspan(1), after_first, false);
  return first && (first->is_certain || !doubted) ? first : doubted;
}

}  // namespace meguri::internal
