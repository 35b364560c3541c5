#include "io/read/constraints.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstddef>

#include "io/cells/strings.hpp"
#include "io/text/text.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

constexpr std::string_view other_solvers =
    "for time windows, demands and capacities, use PyVRP or VROOM";

/// These mean a constraint wherever they stand in a name.
constexpr auto telling_parts = std::to_array<std::string_view>(
    {"WINDOW", "DEMAND", "CAPACIT", "DEADLINE", "ZEITFENSTER", "KAPAZIT"});

/// These do only as the whole name: "delivery_address" and "latest_order" ask for nothing.
constexpr std::string_view telling_names =
    "TW TWS TWSTART TWEND TWBEGIN TWOPEN TWCLOSE TWFROM TWTO TWEARLY TWLATE TWMIN TWMAX STARTTW "
    "ENDTW EARLIEST LATEST EARLIESTTIME LATESTTIME EARLIESTARRIVAL LATESTARRIVAL EARLIESTSTART "
    "LATESTSTART LATESTEND READYTIME RELEASETIME DUE DUETIME DUEDATE NOTBEFORE NOTAFTER OPEN CLOSE "
    "OPENS CLOSES OPENTIME CLOSETIME OPENINGTIME CLOSINGTIME OPENINGHOURS STARTTIME ENDTIME "
    "TIMESTART TIMEEND TIMEFROM TIMETO FROMTIME TOTIME TIMESLOT LOAD LOADS LOADKG MAXLOAD PICKUP "
    "PICKUPS DELIVERY DELIVERIES PICKUPSDELIVERIES SHIPMENTS BEDARF "
    "QUANTITY QUANTITIES QTY PALLETS VOLUME VOLUMEM VOLUMEL WEIGHTKG WEIGHTLB WEIGHTLBS WEIGHTT "
    "OPENFROM OPENTO OPENUNTIL OPENSAT CLOSESAT DELIVERYSTART DELIVERYEND PICKUPSTART PICKUPEND "
    "EARLIESTDELIVERY LATESTDELIVERY EARLIESTPICKUP LATESTPICKUP DELIVERAFTER DELIVERBEFORE "
    "DELIVERBY SERVICEHOURS VISITHOURS VISITINGHOURS BUSINESSHOURS";

std::string capitals_of(std::string_view name) {
  std::string letters = upper_case(name);
  std::erase_if(letters, [](char c) { return c < 'A' || c > 'Z'; });
  return letters;
}

}  // namespace

bool is_constraint_name(std::string_view name) {
  const std::size_t bracket = name.find_first_of("([", 1);
  const std::string letters = capitals_of(name.substr(0, bracket));
  // A weight is a load only with its unit, as in "Weight (kg)".
  return is_among(letters, telling_names) ||
         (letters == "WEIGHT" && is_among(capitals_of(name), telling_names)) ||
         std::ranges::any_of(telling_parts,
                             [&](std::string_view part) { return has_part(letters, part); });
}

std::string other_solvers_for(std::string_view keyword) {
  if (!is_constraint_name(keyword) && !has_part(keyword, "VRP") && !keyword.ends_with("TW"))
    return {};
  return fmt::format("; {}", other_solvers);
}

void ConstraintNames::see(std::string_view name) {
  if (seen_.contains(name)) return;
  const bool is_constraint = is_constraint_name(name);
  if (is_constraint) found_.push_back(quoted_text(name));
  if (is_constraint || seen_.size() < max_properties) seen_.emplace(name);
}

std::optional<Message> ConstraintNames::note() const {
  if (found_.empty()) return std::nullopt;
  return fmt::format("{} {} not obeyed; {}", in_words(found_), found_.size() == 1 ? "is" : "are",
                     other_solvers);
}

}  // namespace meguri::internal
