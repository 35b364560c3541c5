#include "io/checkpoint_file.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include <bit>
#include <cerrno>
#include <cmath>
#include <cstring>
#include <fstream>
#include <limits>
#include <string_view>
#include <system_error>
#include <utility>

#include "io/text/text.hpp"
#include "meguri/error.hpp"
#include "model/costs/shortest_paths.hpp"
#include "model/problem/itinerary.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

static_assert(std::endian::native == std::endian::little, "the format is little-endian");

constexpr std::string_view magic = "meguri checkpoint\n";
constexpr std::uint32_t format_version = 2;  // Format 1 ends after the population.
constexpr Seconds most_effort = 1e30;

std::uint32_t checksum(std::string_view bytes) {
  return static_cast<std::uint32_t>(
      crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
}

/// Hashes the instance and the goal: FNV-1a over 64-bit words, with each product's high half folded
/// into its low half.
std::uint64_t fingerprint_of(const Problem& problem, const Goal& goal) {
  const SearchInstance& instance = problem.instance;
  std::uint64_t hash = 0xcbf29ce484222325;
  const auto mix = [&](auto word) {
    hash = (hash ^ static_cast<std::uint64_t>(word)) * 0x100000001b3;
    hash ^= hash >> 32;
  };
  // Points on the sphere are rounded, because the last bits of sines differ between libraries.
  const double scale = instance.metric() == Metric::globe ? 0x1p24 / globe_radius : 0x1p24;
  mix(instance.metric());
  for (const auto& [x, y, z] : instance.points()) {
    for (const double value : {x, y, z}) {
      mix(is_spherical(instance.metric()) ? std::llround(value * scale)
                                          : std::bit_cast<std::int64_t>(value + 0.0));
    }
  }
  const Length* weight = instance.weights().data();
  for (City from = 0; weight != nullptr && from < instance.size(); ++from) {
    for (City to = 0; to < (instance.is_directed() ? instance.size() : from + 1); ++to)
      mix(*weight++ + (to == from ? 0 : instance.base()));
  }
  for (const auto& [from, to, length] : instance.arcs().all()) {
    for (const Length value : {Length{from}, Length{to}, length + instance.base()}) mix(value);
  }
  if (problem.awaits_paths) {
    const ShortestPaths& paths = *problem.paths;
    for (City city = 0; city < paths.cities(); ++city) mix(paths.nodes()[paths.address_of(city)]);
    for (Node node = 0; node < paths.graph().size(); ++node) {
      for (const auto& [cost, other] : paths.graph().roads(node, Way::out)) {
        mix(std::int64_t{node} << 32 | other);
        mix(std::bit_cast<std::int64_t>(cost / paths.graph().factor()));
      }
    }
  }
  for (const auto& [a, b] : instance.fixed_edges()) mix(std::int64_t{a} << 32 | b);
  if (goal.salesmen > 1 || goal.is_open) {
    for (const int word : {goal.salesmen, goal.start.value_or(no_city), goal.end.value_or(no_city)})
      mix(word);
  }
  return hash;
}

/// Format 1 hashed lengths, which were made from some costs in another way than now.
bool may_have_other_lengths(const Problem& problem) {
  const SearchInstance& instance = problem.instance;
  const bool was_rounded = std::abs(instance.base()) + instance.allowed_bound() >
                           SearchInstance::longest_allowed_edge(instance.size());
  return problem.units.own_cost != nullptr ||
         (instance.base() != 0 && (instance.has_forbidden_edges() || was_rounded));
}

/// Loads a checkpoint file, verifies its checksum and version, and parses its fields in order.
class CheckpointReader {
 public:
  explicit CheckpointReader(const std::filesystem::path& path) : name_(path.string()) {
    std::error_code error;
    const std::uintmax_t size = std::filesystem::file_size(path, error);
    std::ifstream file(path, std::ios::binary);
    if (error || !file)
      refuse("cannot read it: " + (error ? error.message() : std::strerror(errno)));
    bytes_.resize(magic.size());
    file.read(bytes_.data(), std::ssize(magic));
    if (bytes_ != magic) refuse("this is not a meguri checkpoint");
    if (size > max_text_bytes) refuse("the checkpoint is larger than any that meguri writes");
    bytes_.resize(size);
    file.read(bytes_.data() + magic.size(), std::ssize(bytes_) - std::ssize(magic));
    rest_ = std::string_view(bytes_).substr(magic.size());
    verify();
  }

  template <class Number>
  Number take() {
    Number number{};
    const std::string_view bytes = take_bytes(sizeof number);
    std::memcpy(&number, bytes.data(), bytes.size());
    return number;
  }

  template <class Number>
  Number take_count() {
    const auto number = take<Number>();
    require(number >= 0 && number <= std::numeric_limits<Number>::max() / 2);
    return number;
  }

  std::string take_text() { return std::string(take_bytes(take<std::uint32_t>())); }

  Tour take_tour(const Problem& problem, Goal goal) {
    Tour tour(problem.instance.size() + goal.salesmen - 1);
    const std::string_view bytes = take_bytes(tour.size() * sizeof(City));
    std::memcpy(tour.data(), bytes.data(), bytes.size());
    if (goal.salesmen == 1 && !goal.is_open) goal.start.reset();  // A cycle may begin anywhere.
    require(!why_invalid(problem, goal, routes_for(goal, tour)));
    return tour;
  }

  /// At least 0 and at most `most`.
  double take_real(double most) {
    const auto number = take<double>();
    require(number >= 0 && number <= most);
    return number;
  }

  /// The length of a list, each of whose entries takes at least a byte.
  std::size_t take_size() {
    const auto size = take<std::uint32_t>();
    require(size <= rest_.size());
    return size;
  }

  PackedTour take_packed_tour() {
    const std::string_view bytes = take_bytes(take_size());
    return {bytes.begin(), bytes.end()};
  }

  /// What to say from now on if a field makes no sense.
  void blame_faults_on(std::string cause) { fault_ = std::move(cause); }
  std::uint32_t version() const { return version_; }
  void finish() const { require(rest_.size() == sizeof(std::uint32_t)); }

  [[noreturn]] void refuse(const std::string& cause) const {
    throw InputError(fmt::format("{}: {}. It is left as it is; move it away or name another file",
                                 name_, cause));
  }

 private:
  void verify() {
    version_ = take<std::uint32_t>();
    std::uint32_t stored = 0;
    const std::size_t checked_bytes = bytes_.size() - sizeof stored;
    std::memcpy(&stored, bytes_.data() + checked_bytes, sizeof stored);
    require(stored == checksum(std::string_view(bytes_).substr(0, checked_bytes)));
    if (version_ < 1 || version_ > format_version) {
      refuse(fmt::format("the checkpoint has format {}, which needs a later meguri", version_));
    }
  }

  std::string_view take_bytes(std::size_t size) {
    require(size <= rest_.size());
    const std::string_view bytes = rest_.substr(0, size);
    rest_.remove_prefix(size);
    return bytes;
  }

  void require(bool is_valid) const {
    if (!is_valid) refuse(fault_);
  }

  std::string name_;
  std::string fault_ = "the checkpoint is damaged";
  std::uint32_t version_ = 0;
  std::string bytes_;
  std::string_view rest_;
};

class CheckpointWriter {
 public:
  void put(auto number) { bytes_.append(reinterpret_cast<const char*>(&number), sizeof number); }
  /// Text, or a packed tour.
  void put_sized(const auto& letters) {
    put(static_cast<std::uint32_t>(letters.size()));
    bytes_.append(letters.data(), letters.size());
  }
  void put_tour(const Tour& tour) {
    bytes_.append(reinterpret_cast<const char*>(tour.data()), tour.size() * sizeof(City));
  }
  std::string finish() && {
    put(checksum(bytes_));
    return std::move(bytes_);
  }

 private:
  std::string bytes_{magic};
};

void put_round(CheckpointWriter& file, const SavedRound& round) {
  file.put_tour(round.tour);
  file.put(round.effort);
  file.put(round.effort_left);
  file.put(round.most_tours);
  file.put(round.ascent_steps);
  file.put(round.seed_of_borders);
  file.put(count(round.sizes_of_regions));
  for (const double size : round.sizes_of_regions) file.put(size);
  file.put(count(round.visits));
  for (const auto& [piece, cities] : round.visits) {
    file.put(piece);
    file.put(cities);
  }
  file.put(count(round.pieces));
  for (int piece = 0; piece < count(round.pieces); ++piece) {
    const PackedIslands& population = round.populations[piece];
    file.put(static_cast<std::uint8_t>(round.pieces[piece].is_done));
    file.put_sized(round.pieces[piece].best);
    file.put(population.progress);
    file.put(population.time_used);
    file.put(count(population.tours));
    for (const PackedTour& tour : population.tours) file.put_sized(tour);
  }
}

SavedRound take_round(CheckpointReader& file, const Problem& problem, const Goal& goal) {
  SavedRound round{file.take_tour(problem, goal), {}, {}, {}};
  round.effort = file.take_real(most_effort);
  round.effort_left = file.take_real(round.effort);
  round.most_tours = file.take_count<std::int32_t>();
  round.ascent_steps = file.take_count<std::int32_t>();
  round.seed_of_borders = file.take<Seed>();
  for (auto left = file.take_size(); left > 0; --left)
    round.sizes_of_regions.push_back(file.take_real(1));
  for (auto left = file.take_size(); left > 0; --left)
    round.visits.push_back({file.take_count<std::int32_t>(), file.take_count<City>()});
  for (auto left = file.take_size(); left > 0; --left) {
    round.pieces.push_back({file.take<std::uint8_t>() != 0, file.take_packed_tour()});
    PackedIslands& population = round.populations.emplace_back();
    population.progress = file.take_count<std::int64_t>();
    population.time_used = file.take_real(1);
    for (auto tours = file.take_size(); tours > 0; --tours)
      population.tours.push_back(file.take_packed_tour());
  }
  return round;
}

}  // namespace

InstanceIdentity::InstanceIdentity(const Problem& problem, const Goal& goal)
    : name(problem.name),
      cities(problem.instance.size()),
      fingerprint(fingerprint_of(problem, goal)) {}

std::string format_checkpoint(const InstanceIdentity& identity, const Checkpoint& checkpoint) {
  const ResumePoint& resume_point = checkpoint.resume_point;
  CheckpointWriter file;
  file.put(format_version);
  file.put_sized(identity.name);
  file.put(identity.cities);
  file.put(identity.fingerprint);
  file.put_sized(checkpoint.method);
  file.put(resume_point.stage);
  file.put(resume_point.rounds);
  file.put(resume_point.streams);
  file.put_tour(checkpoint.tour);
  file.put(resume_point.population.progress);
  file.put(count(resume_point.population.tours));
  for (const Tour& tour : resume_point.population.tours) file.put_tour(tour);
  file.put(resume_point.population.time_used);
  file.put(resume_point.effort_of_population);
  file.put(static_cast<std::uint8_t>(resume_point.round.has_value()));
  if (resume_point.round) put_round(file, *resume_point.round);
  return std::move(file).finish();
}

Checkpoint read_checkpoint(const std::filesystem::path& path, const Problem& problem,
                           const Goal& goal) {
  CheckpointReader file(path);
  const std::string name = file.take_text();
  const auto cities = file.take<City>();
  const bool is_same = file.take<std::uint64_t>() == fingerprint_of(problem, goal);
  const bool is_known_by_name =
      !is_same && file.version() == 1 && name == problem.name && may_have_other_lengths(problem);
  const std::string misfit =
      fmt::format("the checkpoint is for another instance, metric or goal: {} with {} cities",
                  quoted_text(name), cities);
  if (!(is_same || is_known_by_name) || cities != problem.instance.size()) file.refuse(misfit);
  if (is_known_by_name) file.blame_faults_on(misfit);
  Checkpoint checkpoint{.is_known_by_name = is_known_by_name};
  ResumePoint& resume_point = checkpoint.resume_point;
  checkpoint.method = file.take_text();
  resume_point.stage = file.take_count<std::int32_t>();
  resume_point.rounds = file.take_count<std::int64_t>();
  resume_point.streams = file.take_count<std::int64_t>();
  checkpoint.tour = file.take_tour(problem, goal);
  resume_point.population.progress = file.take_count<std::int64_t>();
  for (auto left = file.take_count<std::int32_t>(); left > 0; --left) {
    resume_point.population.tours.push_back(file.take_tour(problem, goal));
  }
  if (file.version() > 1) {
    resume_point.population.time_used = file.take_real(1);
    resume_point.effort_of_population = file.take_real(most_effort);
    if (file.take<std::uint8_t>() != 0) resume_point.round = take_round(file, problem, goal);
  }
  file.finish();
  return checkpoint;
}

}  // namespace meguri::internal
