// meguri._core: the library's functions as they are, for the package around it. Whatever can take
// long releases the interpreter's lock and never calls back into Python.

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include <algorithm>
#include <cstdint>
#include <meguri/internal.hpp>
#include <meguri/meguri.hpp>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "watch.hpp"
#include "without_lock.hpp"

namespace meguri::python {
namespace {

namespace nb = nanobind;

using Table = nb::ndarray<const double, nb::ndim<2>, nb::c_contig, nb::device::cpu>;
using Indices = nb::ndarray<nb::numpy, std::int64_t, nb::ndim<1>>;
using Unlocked = nb::call_guard<WithoutLock>;

/// A result, with what is needed to draw it.
struct Outcome {
  Instance instance;
  Result result;
  std::vector<std::string> notes;
};

Instance from_points(const Table& table) {
  std::vector<Point> points(table.shape(0));
  for (std::size_t row = 0; row < points.size(); ++row)
    points[row] = {table(row, 0), table(row, 1), table.shape(1) > 2 ? table(row, 2) : 0};
  return Instance::from_points(points).numbered_from(0);
}

Instance from_places(const Table& table) {
  std::vector<Place> places(table.shape(0));
  for (std::size_t row = 0; row < places.size(); ++row)
    places[row] = {table(row, 0), table(row, 1)};
  return Instance::from_places(places).numbered_from(0);
}

Instance from_matrix(const Table& table, std::optional<double> no_edge) {
  return internal::read_flat_costs({table.data(), table.size()}, no_edge).numbered_from(0);
}

std::vector<std::string> notes_of(const Instance& instance) {
  return internal::notes_of(instance, internal::Front::python);
}

Outcome solve_watched(const Instance& instance, Options options, Watch& watch) {
  std::vector<std::string> notes = notes_of(instance);
  options.front = internal::Front::python;
  options.on_note = [&](std::string_view note) { notes.emplace_back(note); };
  options.on_progress = [&](const Progress& progress) {
    return watch.record(progress) && !WithoutLock::is_exiting();
  };
  Result result = solve(instance, options);
  return {instance, std::move(result), std::move(notes)};
}

std::vector<Indices> routes_of(const Outcome& outcome) {
  std::vector<Indices> routes;
  for (const Route& route : outcome.result.tour.routes) {
    auto* const cities = new std::int64_t[route.size()];
    const nb::capsule owner(cities,
                            [](void* data) noexcept { delete[] static_cast<std::int64_t*>(data); });
    std::ranges::copy(route, cities);
    routes.push_back(Indices(cities, {route.size()}, owner));
  }
  return routes;
}

/// A message may quote a file's name, which need not be UTF-8.
void translate_error(const std::exception_ptr& error, void* /*payload*/) {
  const auto raise = [](PyObject* type, const std::string& message) {
    const nb::object text =
        nb::steal(PyUnicode_DecodeUTF8(message.data(), std::ssize(message), "backslashreplace"));
    PyErr_SetObject(type, text.ptr());
  };
  try {
    std::rethrow_exception(error);
  } catch (const InputError& refusal) {
    raise(PyExc_ValueError, internal::error_text(refusal, internal::Front::python));
  } catch (const NoTourFound& failure) {
    const nb::object type = nb::module_::import_("meguri").attr("NoTourFound");
    raise(type.ptr(), failure.what());
  }
}

void bind_instance(nb::module_& core) {
  nb::enum_<Norm>(core, "Norm")
      .value("euclidean", Norm::euclidean)
      .value("manhattan", Norm::manhattan)
      .value("chebyshev", Norm::chebyshev);
  nb::enum_<TableKind>(core, "TableKind")
      .value("points", TableKind::points)
      .value("matrix", TableKind::matrix)
      .value("edges", TableKind::edges);
  nb::enum_<CostUnit>(core, "CostUnit")
      .value("s", CostUnit::s)
      .value("min", CostUnit::min)
      .value("h", CostUnit::h)
      .value("m", CostUnit::m)
      .value("km", CostUnit::km)
      .value("mi", CostUnit::mi);
  nb::class_<EdgeOptions>(core, "EdgeOptions")
      .def_rw("directed", &EdgeOptions::is_directed)
      .def_rw("via_paths", &EdgeOptions::via_paths)
      .def_rw("no_edge", &EdgeOptions::no_edge);
  nb::class_<ReadOptions>(core, "ReadOptions")
      .def(nb::init())
      .def_rw("x", &ReadOptions::x)
      .def_rw("y", &ReadOptions::y)
      .def_rw("z", &ReadOptions::z)
      .def_rw("lat", &ReadOptions::latitude)
      .def_rw("lon", &ReadOptions::longitude)
      .def_rw("id", &ReadOptions::id)
      .def_rw("visit_cost", &ReadOptions::visit_cost)
      .def_rw("delimiter", &ReadOptions::delimiter)
      .def_rw("decimal", &ReadOptions::decimal)
      .def_rw("comment", &ReadOptions::comment)
      .def_rw("encoding", &ReadOptions::encoding)
      .def_rw("header", &ReadOptions::has_header)
      .def_rw("metric", &ReadOptions::metric)
      .def_rw("format", &ReadOptions::format)
      .def_rw("edges", &ReadOptions::edges)
      .def_rw("costs", &ReadOptions::costs)
      .def_rw("cost_column", &ReadOptions::cost_column)
      .def_rw("node", &ReadOptions::node);
  nb::class_<Instance>(core, "Instance")
      .def_static("from_points", from_points, Unlocked())
      .def_static("from_places", from_places, Unlocked())
      .def_static("from_matrix", from_matrix, nb::arg(), nb::arg().none(), Unlocked())
      .def_static("read", Instance::read, Unlocked())
      .def("with_metric", &Instance::with_metric, Unlocked())
      .def("with_costs", &Instance::with_costs, Unlocked())
      .def("with_cost_unit", &Instance::with_cost_unit, Unlocked())
      .def("city", &Instance::city, Unlocked())
      .def_prop_ro("size", &Instance::size)
      .def_prop_ro("salesmen", &Instance::salesmen)
      .def_prop_ro("has_coordinates", &Instance::has_coordinates)
      .def_prop_ro("notes", notes_of);
}

void bind_options(nb::module_& core) {
  nb::enum_<Objective>(core, "Objective")
      .value("minmax", Objective::minmax)
      .value("balanced", Objective::balanced)
      .value("total", Objective::total);
  nb::class_<Goal>(core, "Goal")
      .def_rw("salesmen", &Goal::salesmen)
      .def_rw("start", &Goal::start)
      .def_rw("end", &Goal::end)
      .def_rw("is_open", &Goal::is_open)
      .def_rw("objective", &Goal::objective)
      .def_rw("departure", &Goal::departure);
  nb::class_<Options>(core, "Options")
      .def(nb::init())
      .def_rw("goal", &Options::goal)
      .def_rw("method", &Options::method)
      .def_rw("time_limit", &Options::time_limit)
      .def_rw("time_spent", &Options::time_spent)
      .def_rw("rounds", &Options::rounds)
      .def_rw("target", &Options::target)
      .def_rw("seed", &Options::seed)
      .def_rw("slaves", &Options::slaves)
      .def_rw("threads", &Options::threads)
      .def_rw("initial_routes", &Options::initial_routes)
      .def_rw("bound", &Options::bound)
      .def_rw("gap", &Options::gap);
}

void bind_results(nb::module_& core) {
  nb::enum_<StopReason>(core, "StopReason")
      .value("finished", StopReason::finished)
      .value("time_limit", StopReason::time_limit)
      .value("rounds", StopReason::rounds)
      .value("target", StopReason::target)
      .value("stalled", StopReason::stalled)
      .value("cancelled", StopReason::cancelled)
      .value("optimal", StopReason::optimal)
      .value("gap", StopReason::gap);
  nb::class_<Itinerary>(core, "Itinerary")
      .def_ro("is_open", &Itinerary::is_open)
      .def_ro("length", &Itinerary::length)
      .def_ro("costs", &Itinerary::costs)
      .def_ro("arrivals", &Itinerary::arrivals);
  nb::class_<Result>(core, "Result")
      .def_ro("tour", &Result::tour)
      .def_ro("seconds", &Result::seconds)
      .def_ro("stopped_by", &Result::stopped_by)
      .def_ro("lower_bound", &Result::lower_bound)
      .def_ro("is_optimal", &Result::is_optimal);
  nb::class_<Outcome>(core, "Outcome")
      .def_ro("instance", &Outcome::instance)
      .def_ro("result", &Outcome::result)
      .def_ro("notes", &Outcome::notes)
      .def("routes", routes_of)
      .def(
          "svg",
          [](const Outcome& outcome) { return format_plot(outcome.instance, outcome.result.tour); },
          Unlocked());
}

void bind_watch(nb::module_& core) {
  nb::class_<Snapshot>(core, "Snapshot")
      .def_ro("activity", &Snapshot::activity)
      .def_ro("length", &Snapshot::length)
      .def_ro("lower_bound", &Snapshot::lower_bound)
      .def_ro("round", &Snapshot::round)
      .def_ro("busy", &Snapshot::busy)
      .def_ro("seconds_left", &Snapshot::seconds_left);
  nb::class_<Watch>(core, "Watch")
      .def(nb::init())
      .def("cancel", &Watch::cancel)
      .def("latest", &Watch::latest)
      .def_prop_ro("is_cancelled", &Watch::is_cancelled);
}

}  // namespace
}  // namespace meguri::python

NB_MODULE(_core, core) {  // NOLINT(performance-unnecessary-value-param): nanobind's signature.
  using namespace meguri::python;
  nb::set_leak_warnings(false);  // Results that live until the interpreter ends are no leak.
  nb::register_exception_translator(translate_error);
  Py_AtExit(WithoutLock::await_all);
  bind_instance(core);
  bind_options(core);
  bind_results(core);
  bind_watch(core);
  core.def("solve", solve_watched, Unlocked());
  core.def("validate", meguri::validate, Unlocked());
  core.def("is_solved_at_once", meguri::internal::is_solved_at_once);
  core.def("coordinate_columns", meguri::internal::coordinate_columns);
  core.def("usable_cores", meguri::usable_cores);
  core.attr("version") = meguri::version;
}
