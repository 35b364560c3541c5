#include "support/program.hpp"

#include <fmt/format.h>
#include <sys/wait.h>

#include <algorithm>
#include <cstdlib>

namespace meguri::internal::test {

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

Printed ProgramTest::shell(const std::string& script) const {
  scratch.write(".script", script);
  const std::string line = fmt::format(
      "cd '{}' && timeout 600 bash .script </dev/null >.out 2>.err", scratch.folder().string());
  const int status = std::system(line.c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, scratch.read(".out"), scratch.read(".err")};
}

Printed ProgramTest::run(const std::string& arguments, int ranks) const {
  return shell(command(ranks) + " " + arguments);
}

void ProgramTest::generate(City cities) const {
  ASSERT_EQ(run(fmt::format("generate clustered {} -o cities.tsp", cities)).status, 0);
}

void ProgramTest::expect_refusal(const std::string& arguments, const std::string& cause,
                                 int ranks) const {
  SCOPED_TRACE(arguments);
  const Printed result = run(arguments, ranks);
  EXPECT_EQ(result.status, 2);
  EXPECT_EQ(std::ranges::count(result.err, '\n'), 1) << result.err;
  EXPECT_NE(result.err.find(cause), std::string::npos) << result.err;
}

}  // namespace meguri::internal::test
