#include <gmock/gmock.h>

#include <array>
#include <cmath>
#include <stdexcept>
#include <string>
#include <thread>

#include "../common/texts.hpp"
#include "zerodim/zerodim.h"

namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class CApi : public testing::Test {
 protected:
  void SetUp() override { ASSERT_EQ(zerodim_options_create(&options), ZERODIM_OK); }
  void TearDown() override {
    zerodim_options_free(options);
    zerodim_system_free(system);
    zerodim_family_free(family);
    zerodim_workspace_free(workspace);
    zerodim_solution_free(solution);
  }

  int solve(const std::string& text) {
    zerodim_system_free(system);
    zerodim_solution_free(solution);
    EXPECT_EQ(zerodim_system_parse(text.c_str(), options, &system), ZERODIM_OK) << zerodim_last_error();
    return zerodim_solve(system, options, &solution);
  }

  zerodim_options* options = nullptr;
  zerodim_system* system = nullptr;
  zerodim_solution* solution = nullptr;
  zerodim_family* family = nullptr;
  zerodim_workspace* workspace = nullptr;
};

TEST_F(CApi, ListsRootsWithTheirMultiplicities) {
  ASSERT_EQ(solve("(x - 3)^2 (x^2 + 4); y = 2x"), ZERODIM_OK);
  EXPECT_STREQ(zerodim_system_variable(system, 1), "y");
  EXPECT_EQ(zerodim_system_variable(system, 2), nullptr);
  EXPECT_EQ(zerodim_solution_status(solution), ZERODIM_SOLVED);
  EXPECT_EQ(zerodim_solution_count(solution), 4);
  EXPECT_EQ(zerodim_solution_size(solution), 3);
  EXPECT_EQ(zerodim_solution_real_size(solution), 1);

  std::array<double, 4> centres{};
  size_t multiplicity = 0;
  ASSERT_EQ(zerodim_solution_root(solution, 0, centres.data(), nullptr, &multiplicity), ZERODIM_OK);
  EXPECT_THAT(centres, ElementsAre(3, 0, 6, 0));
  EXPECT_EQ(multiplicity, 2);
  ASSERT_EQ(zerodim_solution_root(solution, 2, centres.data(), nullptr, nullptr), ZERODIM_OK);
  EXPECT_THAT(centres, ElementsAre(0, 2, 0, 4));
  EXPECT_EQ(zerodim_solution_root(solution, 3, nullptr, nullptr, nullptr), ZERODIM_ERROR_INPUT);
  EXPECT_EQ(zerodim_solution_decimals(solution, 0, 2, nullptr, nullptr, nullptr), ZERODIM_ERROR_INPUT);
}

TEST_F(CApi, RadiiCoverTheRoundingToDoubles) {
  zerodim_options_set_digits(options, 400);
  ASSERT_EQ(solve("3x = 1; y = 1e-400; z = 1e400"), ZERODIM_OK);
  std::array<double, 6> centres{};
  std::array<double, 3> radii{};
  ASSERT_EQ(zerodim_solution_root(solution, 0, centres.data(), radii.data(), nullptr), ZERODIM_OK);
  EXPECT_LE(std::abs(std::fma(3, centres[0], -1)), 3 * radii[0]);
  EXPECT_LT(radii[0], 1e-15);
  EXPECT_GT(radii[1], 0);
  EXPECT_EQ(radii[2], HUGE_VAL);

  const char* digits = nullptr;
  ASSERT_EQ(zerodim_solution_decimals(solution, 0, 0, &digits, nullptr, nullptr), ZERODIM_OK);
  EXPECT_THAT(digits, HasSubstr(std::string(399, '3')));
}

TEST_F(CApi, OutcomesAreStatuses) {
  ASSERT_EQ(solve("x = 1; x = 2"), ZERODIM_OK);
  EXPECT_EQ(zerodim_solution_status(solution), ZERODIM_NO_SOLUTIONS);
  ASSERT_EQ(solve("x y = 1"), ZERODIM_OK);
  EXPECT_EQ(zerodim_solution_dimension(solution), 1);
  zerodim_options_set_flags(options, ZERODIM_REAL_ONLY | ZERODIM_PROVE);
  ASSERT_EQ(solve("x^5 = 1"), ZERODIM_OK);
  EXPECT_EQ(zerodim_solution_size(solution), 1);
  EXPECT_EQ(zerodim_solution_completeness(solution), ZERODIM_PROVED);
  zerodim_options_set_limit(options, ZERODIM_LIMIT_ROOTS, 4);
  ASSERT_EQ(solve("x^5 = 1"), ZERODIM_OK);
  EXPECT_EQ(zerodim_solution_status(solution), ZERODIM_STOPPED);
  EXPECT_THAT(zerodim_solution_reason(solution), HasSubstr("limit"));
}

TEST_F(CApi, FailuresAreCodesWithAMessageForEachThread) {
  EXPECT_EQ(zerodim_system_parse("x = 1\ny = (", nullptr, &system), ZERODIM_ERROR_INPUT);
  EXPECT_EQ(system, nullptr);
  std::thread([] { EXPECT_EQ(zerodim_options_create(nullptr), ZERODIM_ERROR_INPUT); }).join();
  EXPECT_THAT(zerodim_last_error(), HasSubstr("line 2"));

  EXPECT_EQ(zerodim_system_read("no such file", nullptr, &system), ZERODIM_ERROR_INPUT);
  EXPECT_EQ(zerodim_system_parse("x^999999999", nullptr, &system), ZERODIM_ERROR_LIMIT);
  EXPECT_EQ(zerodim_system_parse(nullptr, nullptr, &system), ZERODIM_ERROR_INPUT);
  EXPECT_EQ(zerodim_solve(nullptr, nullptr, &solution), ZERODIM_ERROR_INPUT);
  EXPECT_EQ(zerodim_solution_status(solution), ZERODIM_STOPPED);
  EXPECT_EQ(zerodim_options_set_digits(options, 0), ZERODIM_ERROR_INPUT);
  EXPECT_EQ(zerodim_options_set_method(options, -1), ZERODIM_ERROR_INPUT);
  EXPECT_EQ(zerodim_options_set_flags(options, 8), ZERODIM_ERROR_INPUT);
  EXPECT_EQ(zerodim_options_set_timeout(options, NAN), ZERODIM_ERROR_INPUT);
  EXPECT_EQ(zerodim_options_set_limit(options, 8, 1), ZERODIM_ERROR_INPUT);
}

TEST_F(CApi, ProgressMayCancel) {
  const auto cancel = [](const char*, size_t, size_t, void* data) {
    zerodim_options_cancel(static_cast<zerodim_options*>(data));
  };
  zerodim_options_set_progress(options, cancel, options);
  ASSERT_EQ(solve(zerodim::texts::cyclic(10)), ZERODIM_OK);
  EXPECT_THAT(zerodim_solution_reason(solution), HasSubstr("cancelled"));
}

TEST_F(CApi, NoExceptionEscapes) {
  const auto raise = [](const char*, size_t, size_t, void*) { throw std::logic_error("from the host"); };
  zerodim_options_set_progress(options, raise, nullptr);
  EXPECT_EQ(solve(zerodim::texts::cyclic(10)), ZERODIM_ERROR_INTERNAL);
  EXPECT_STREQ(zerodim_last_error(), "from the host");
}

TEST_F(CApi, SolvesInstancesOfAFamily) {
  ASSERT_EQ(zerodim_system_parse("parameters a, b\nx^2 = a; y = b x", nullptr, &system), ZERODIM_OK);
  ASSERT_EQ(zerodim_family_create(system, nullptr, &family), ZERODIM_OK);
  EXPECT_EQ(zerodim_family_generic_count(family), 2);
  ASSERT_EQ(zerodim_workspace_create(family, nullptr, &workspace), ZERODIM_OK);

  const zerodim_solution* instance = nullptr;
  std::array<double, 2> values{4, 3};
  ASSERT_EQ(zerodim_workspace_solve(workspace, values.data(), 2, 0, &instance), ZERODIM_OK);
  EXPECT_EQ(zerodim_workspace_on_fast_path(workspace), 1);
  std::array<double, 4> centres{};
  std::array<double, 2> radii{};
  ASSERT_EQ(zerodim_solution_root(instance, 1, centres.data(), radii.data(), nullptr), ZERODIM_OK);
  EXPECT_LE(std::abs(centres[2] - 6), radii[1]);
  EXPECT_EQ(zerodim_solution_decimals(instance, 0, 0, nullptr, nullptr, nullptr), ZERODIM_ERROR_INPUT);
  std::array<double, 8> derivatives{};
  ASSERT_EQ(zerodim_workspace_derivative(workspace, 1, derivatives.data()), ZERODIM_OK);
  const std::array<double, 8> expected{0.25, 0, 0, 0, 0.75, 0, 2, 0};
  EXPECT_THAT(derivatives, testing::Pointwise(testing::DoubleNear(1e-12), expected));

  values[0] = 0;
  ASSERT_EQ(zerodim_workspace_solve(workspace, values.data(), 2, 0, &instance), ZERODIM_OK);
  EXPECT_EQ(zerodim_solution_status(instance), ZERODIM_STOPPED);
  ASSERT_EQ(zerodim_workspace_solve(workspace, values.data(), 2, 1, &instance), ZERODIM_OK);
  EXPECT_EQ(zerodim_solution_size(instance), 1);
  EXPECT_EQ(zerodim_workspace_solve(workspace, values.data(), 1, 1, &instance), ZERODIM_ERROR_INPUT);
  EXPECT_EQ(instance, nullptr);
}

}  // namespace
