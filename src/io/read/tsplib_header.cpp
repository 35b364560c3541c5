#include "io/read/tsplib.hpp"

#include <fmt/format.h>

#include <array>

#include "io/cells/strings.hpp"
#include "io/read/constraints.hpp"
#include "model/limits.hpp"
#include "model/message.hpp"

namespace meguri::internal {
namespace {

bool is_letter(char c) { return (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z'); }

constexpr std::array<WeightType, 16> weight_types{{
    {"EUC_2D", Metric::rounded, 2},
    {"EUC_3D", Metric::rounded, 3},
    {"EXACT_2D", Metric::rounded, 2, true},
    {"EXACT_3D", Metric::rounded, 3, true},
    {"CEIL_2D", Metric::ceiling, 2},
    {"CEIL_3D", Metric::ceiling, 3},
    {"MAN_2D", Metric::manhattan, 2},
    {"MAN_3D", Metric::manhattan, 3},
    {"MAX_2D", Metric::maximum, 2},
    {"MAX_3D", Metric::maximum, 3},
    {"ATT", Metric::pseudo_euclidean, 2},
    {"GEO", Metric::sphere_kilometres, 2},
    {"GEOM", Metric::sphere_metres, 2},
    {"XRAY1", Metric::xray_equal_speeds, 3},
    {"XRAY2", Metric::xray_unequal_speeds, 3},
    {"EXPLICIT", Metric::matrix, 0},
}};

constexpr std::string_view salesmen_keys =
    "SALESMEN SALESMAN VEHICLES VEHICLE NUM_SALESMEN NUM_VEHICLES NB_VEHICLES NUMBER_OF_SALESMEN "
    "NUMBER_OF_VEHICLES TRUCKS";

/// Keywords of other problems than the TSP. A value of 0 asks for nothing.
constexpr std::string_view constraint_keys =
    "CAPACITY CAPACITY_VOL DISTANCE MAX_DISTANCE MAX_LENGTH DURATION MAX_DURATION "
    "VEHICLES_MAX_DISTANCE VEHICLES_MAX_DURATION COST_LIMIT TMAX DEMAND_DIMENSION RISK_THRESHOLD "
    "RELAXATION_LEVEL GRID_SIZE GTSP_SETS GVRP_SETS GROUPS MTSP_MIN_SIZE MTSP_MAX_SIZE DRONES "
    "ENDURANCE ENERGY_CAPACITY STATIONS";

/// Keywords that only describe the file.
constexpr std::string_view remark_keys =
    "COMMENT NODE_COORD_TYPE DISPLAY_DATA_TYPE EDGE_DATA_FORMAT AUTHOR SOURCE DATE BEST_KNOWN "
    "OPTIMUM OPTIMAL_VALUE";

std::string first_word(std::string_view value) {
  return upper_case(value.substr(0, value.find_first_of(" \t")));
}

std::int64_t count_in(const Keyword& line, std::string_view things, const WordReader& file) {
  const std::optional<std::int64_t> number = parse_integer(line.value);
  if (!number || *number < 1 || *number > max_cities) {
    file.fail("{} must be a number of {} from 1 to {}, not {}", line.key, things, max_cities,
              quoted_text(line.value));
  }
  return *number;
}

Stated<double> amount_in(const Keyword& line, bool may_be_zero, const WordReader& file) {
  const double amount = parse_real(line.value).value_or(-1);
  if (amount < 0 || (amount == 0 && !may_be_zero) || amount > max_tsplib_coordinate) {
    file.fail("{} must be a number {} 0 and up to {}, not {}", line.key,
              may_be_zero ? "from" : "above", max_tsplib_coordinate, quoted_text(line.value));
  }
  return {amount, file.line_number()};
}

void read_salesmen(const Keyword& line, const WordReader& file, TsplibHeader& header) {
  const auto salesmen = static_cast<int>(count_in(line, "salesmen", file));
  if (header.salesmen.value_or(salesmen) != salesmen) {
    file.fail("{} is {}, but an earlier line asks for {} salesmen", line.key, salesmen,
              *header.salesmen);
  }
  if (!header.salesmen && salesmen > 1) {
    header.notes.push_back({file.line_number(), message("{} asks for {} routes; {} overrides it",
                                                        line.key, salesmen, Option::salesmen)});
  }
  header.salesmen = salesmen;
}

void read_other(const Keyword& line, const WordReader& file, LineNotes& notes) {
  constexpr std::size_t most_notes = 5;
  if (line.key == "MTSP_OBJECTIVE")
    file.fail("MTSP_OBJECTIVE is not read; remove the line, and choose with {}", Option::objective);
  if (is_among(line.key, constraint_keys)) {
    if (parse_real(line.value) == 0) return;
    file.fail(
        "{} asks for more than a TSP, and cannot be obeyed; to solve without it, remove the line{}",
        line.key, other_solvers_for(line.key));
  }
  if (!line.has_colon && line.key != "COMMENT")
    file.fail("expected a TSPLIB keyword, not {}", quoted_text(line.key));
  if (!is_among(line.key, remark_keys) && notes.size() < most_notes) {
    notes.push_back({file.line_number(), fmt::format("the keyword {} is not known, and is ignored",
                                                     quoted_text(line.key))});
  }
}

}  // namespace

bool at_data(WordReader& file) {
  if (!file.rest().empty() && !is_letter(file.rest()[0])) return true;
  if (file.rest().empty() && !file.next_line()) return false;
  if (!is_letter(file.rest()[0])) return true;
  const std::string text = upper_case(file.rest());
  return text != "EOF" && text.find(':') == npos && !has_part(text, "_SECTION");
}

void TsplibHeader::read(const Keyword& line, const WordReader& file) {
  const std::string word = first_word(line.value);
  if (line.key == "NAME") {
    name = printable(line.value);
  } else if (line.key == "TYPE") {
    if (word == "TOUR") file.fail("this is a tour, not an instance");
    if (word != "TSP" && word != "ATSP")
      file.fail("TYPE {} cannot be solved, only TSP and ATSP{}", quoted_text(word),
                other_solvers_for(word));
    is_directed = word == "ATSP";
  } else if (line.key == "DIMENSION") {
    dimension = static_cast<City>(count_in(line, "cities", file));
  } else if (line.key == "EDGE_WEIGHT_TYPE") {
    type = std::ranges::find(weight_types, word, &WeightType::name);
    if (type == weight_types.end())
      file.fail("EDGE_WEIGHT_TYPE {} is not supported", quoted_text(word));
  } else if (line.key == "EDGE_WEIGHT_FORMAT") {
    format = word;
  } else if (line.key == "SCALE") {
    scale = amount_in(line, false, file);
  } else if (line.key == "SERVICE_TIME") {
    service_time = amount_in(line, true, file).value;
  } else if (line.key == "DEPOT") {
    const std::optional<std::int64_t> id = parse_integer(line.value);
    if (!id) file.fail("DEPOT must be a city's id, not {}", quoted_text(line.value));
    depot = {*id, file.line_number()};
  } else if (is_among(line.key, salesmen_keys)) {
    read_salesmen(line, file, *this);
  } else {
    read_other(line, file, notes);
  }
}

}  // namespace meguri::internal
