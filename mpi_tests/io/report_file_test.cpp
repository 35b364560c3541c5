#include <gtest/gtest.h>

#include <string>
#include <utility>

#include "harness/errors.hpp"
#include "harness/files.hpp"
#include "harness/reading.hpp"
#include "io/report_file.hpp"

namespace meguri::internal::test {
namespace {

TEST(ReportFile, NamesWhatIsWrongWithIt) {
  const std::string start = R"({"format":1,"instance":"a","method":"nn","seconds":2,)";
  for (const auto& [text, cause] :
       {std::pair<std::string, const char*>("x,y\n1,2\n", "it is not JSON"),
        {R"({"format":2})", "its format is unknown"},
        {start + R"("trace":[]})", "its trace is empty"},
        {start + R"("trace":[{"seconds":1,"length":"9"}]})", "it has no proper length"}})
    EXPECT_TRUE(mentions(
        error_of([&, &content = text] { read_report(Scratch().write("report", content)); }),
        cause));
}

}  // namespace
}  // namespace meguri::internal::test
