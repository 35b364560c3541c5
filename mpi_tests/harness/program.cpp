#include "harness/program.hpp"

#include <fmt/format.h>
#include <sys/wait.h>

#include <algorithm>
#include <cstdlib>
#include <sstream>

namespace meguri::internal::test {
namespace {

/// Launchers and their libraries now and then print warnings of their own, such as "[warn] Epoll
/// MOD(1) on fd 23 failed". Those lines begin with a bracket, and none of the program's does.
/// MPICH's launcher gives its errors in such lines too, and those are kept.
std::string without_launcher_warnings(const std::string& text) {
  std::string kept;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    if (!line.starts_with('[') || line.starts_with("[mpiexec") || line.starts_with("[proxy"))
      kept += lines.eof() ? line : line + '\n';
  }
  return kept;
}

}  // namespace

std::string Printed::own_err() const {
  const std::size_t boxes = err.find("-----");
  EXPECT_EQ(err.find("meguri: ", boxes), std::string::npos) << err;
  return err.substr(0, boxes);
}

Amount Printed::amount() const {
  const std::size_t line = out.rfind("length ");
  EXPECT_EQ(status, 0) << err;
  if (line == std::string::npos || out.find('\n', line) != out.size() - 1) {
    ADD_FAILURE() << "the last line is not the length: " << out;
    return -1;
  }
  return std::stold(out.substr(out.find(' ', line)));
}

std::string shell_word(const std::filesystem::path& path) {
  return fmt::format("'{}'", path.string());
}

std::string ProgramTest::command(int ranks) {
  return fmt::format("{} {}", ranks == 0 ? "" : launcher(ranks), shell_word(MEGURI_PROGRAM));
}

std::string ProgramTest::launcher(int ranks) {
  return fmt::format("{} -n {}", shell_word(MEGURI_MPIEXEC), ranks);
}

bool ProgramTest::is_open_mpi() const {
  return shell(shell_word(MEGURI_MPIEXEC) + " --version | grep -qE 'Open ?(MPI|RTE)'").status == 0;
}

Printed ProgramTest::shell(const std::string& script) const {
  scratch.write(".script", script);
  const std::string line = fmt::format(
      "cd '{}' && timeout 600 bash .script </dev/null >.out 2>.err", scratch.folder().string());
  // NOLINTNEXTLINE(bugprone-command-processor): these tests are shell scripts.
  const int status = std::system(line.c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, scratch.read(".out"),
          without_launcher_warnings(scratch.read(".err"))};
}

Printed ProgramTest::run(const std::string& arguments, int ranks) const {
  return shell(command(ranks) + " " + arguments);
}

Printed ProgramTest::meddle(const std::string& launcher, const std::string& arguments,
                            const std::string& ready, const std::string& then) const {
  return shell(fmt::format(
      "set -m; rm -f log; {} sh -c 'echo $$ >pid.$OMPI_COMM_WORLD_RANK$PMI_RANK; exec \"$@\"' "
      "- {} {} 2>log &\nuntil {} || ! kill -0 $!; do sleep 0.02; done; {}; wait $!",
      launcher, command(0), arguments, ready, then));
}

void ProgramTest::generate(City cities) const {
  ASSERT_EQ(run(fmt::format("generate clustered {} -o cities.tsp", cities)).status, 0);
}

void ProgramTest::expect_refusal(const std::string& arguments, const std::string& cause,
                                 int ranks) const {
  SCOPED_TRACE(arguments);
  const Printed result = run(arguments, ranks);
  EXPECT_EQ(result.status, 2);
  EXPECT_EQ(std::ranges::count(result.own_err(), '\n'), 1) << result.err;
  EXPECT_NE(result.err.find(cause), std::string::npos) << result.err;
}

}  // namespace meguri::internal::test
