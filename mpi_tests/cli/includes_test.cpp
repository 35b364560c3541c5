#include <fmt/format.h>

#include <string>

#include "harness/program.hpp"

namespace meguri::internal::test {
namespace {

class IncludeCheck : public ProgramTest {
 protected:
  Printed check(const std::string& folder, const std::string& header) const {
    return shell(fmt::format("rm -rf s; mkdir -p s/{0}; echo '#include {1}' >s/{0}/a.cpp; {2} s",
                             folder, header, shell_word(project_file("scripts/check-includes"))));
  }
};

TEST_F(IncludeCheck, AllowsOnlyTheFoldersBelow) {
  EXPECT_EQ(check("solve/stages", "\"improve/lk.hpp\"").status, 0);
  EXPECT_EQ(check("parallel/mpi", "<mpi.h>").status, 0);
  for (const auto& [folder, header] : {std::pair("solve/stages", "\"io/read/tour.hpp\""),
                                       {"io/read", "\"io/write/tour.hpp\""},
                                       {"io", "\"geometry/plane.hpp\""},
                                       {"model", "\"model/../solve/run.hpp\""},
                                       {"improve", "<boost/mpi.hpp>"},
                                       {"parallel", "<mpi.h>"},
                                       {"unknown", "<vector>"}}) {
    const Printed result = check(folder, header);
    EXPECT_EQ(result.status, 1) << folder << " " << header;
    EXPECT_NE(result.err.find("/a.cpp:1: "), std::string::npos) << result.err;
  }
}

}  // namespace
}  // namespace meguri::internal::test
