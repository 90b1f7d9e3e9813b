// What grows during a call counts against the limit on memory.
#include <gmock/gmock.h>
#include <malloc.h>

#include <list>
#include <thread>

#include "groebner/matrix_builder.hpp"
#include "support/memory.hpp"

namespace zerodim::core {
namespace {

Options with_spare_mebibytes(double mebibytes) {
  malloc_trim(0);
  Options options;
  options.limits.memory_bytes = static_cast<std::size_t>(memory_state(0).resident + mebibytes * kMebibyte);
  return options;
}

auto throws_limit(const char* words) { return testing::ThrowsMessage<LimitError>(testing::HasSubstr(words)); }

TEST(Memory, TheMonomialTableIsCharged) {
  // With few variables the buckets outgrow the limit first, and with many the exponents.
  for (const std::size_t variables : {2, 500}) {
    const Options options = with_spare_mebibytes(12);
    const Context context(options);
    MonomialTable table(variables, 32, Order(), context);
    const auto fill = [&] {
      for (Exponent k = 0; k < 4'000'000 / variables; ++k) table.insert(Monomial::power(variables, 0, k));
    };
    EXPECT_THAT(fill, throws_limit("the monomials of the Gröbner basis"));
    EXPECT_GT(table.size(), 1000);
    EXPECT_LT(memory_state(0).resident, static_cast<double>(options.limits.memory_bytes) + kMebibyte);
  }
}

TEST(Memory, CriticalPairsAreCharged) {
  // No two of the monomials x0 * xk are coprime, and no criterion removes a pair of them.
  constexpr std::uint32_t kVariables = 400;
  const Context unlimited;
  MonomialTable table(kVariables, 8, Order(), unlimited);
  const Context context(with_spare_mebibytes(0));
  PairSet pairs(table, context);
  const auto fill = [&] {
    for (std::uint32_t k = 1; k < kVariables; ++k)
      pairs.add({k, table.insert(Monomial::power(kVariables, 0) * Monomial::power(kVariables, k))});
  };
  EXPECT_THAT(fill, throws_limit("the critical pairs"));
}

TEST(Memory, TheRowsAndColumnsOfAMatrixAreCharged) {
  const Context unlimited;
  MonomialTable table(1, 32, Order(), unlimited);
  const MonomialTable::Id x = table.insert(Monomial{1});
  const SlotMonomials monomials{{{x}}, {0}};
  Trace trace;
  trace.slots = {{0}};
  const Context context(with_spare_mebibytes(0));

  MatrixBuilder many_rows(table, monomials, trace, context);
  const auto add_rows = [&] {
    for (int k = 0; k < 300'000; ++k) many_rows.add_row({0, x}, x);
  };
  EXPECT_THAT(add_rows, throws_limit("a matrix"));

  // The builder keeps a column number for each monomial of the table.
  for (Exponent k = 0; k < 300'000; ++k) table.insert(Monomial{k});
  MatrixBuilder one_row(table, monomials, trace, context);
  EXPECT_THAT([&] { one_row.add_row({0, x}, x); }, throws_limit("a matrix"));
}

TEST(Memory, SmallAllocationsAddUp) {
  const Context context(with_spare_mebibytes(8));
  std::list<std::string> blocks;
  const auto fill = [&] {
    for (int k = 0; k < 1000; ++k) {
      blocks.emplace_back(100'000, 'x');
      std::this_thread::sleep_for(std::chrono::microseconds(100));
      context.check();
    }
  };
  EXPECT_THAT(fill, throws_limit("memory"));
  EXPECT_GT(blocks.size(), 60);
  EXPECT_LT(blocks.size(), 120);
}

TEST(Memory, ACallThatTakesLittleRunsInAHostPastTheLimit) {
  Options options;
  options.limits.memory_bytes = 1;
  const Context context(options);
  for (int k = 0; k < 3; ++k) {
    EXPECT_NO_THROW(context.check());
    std::this_thread::sleep_for(std::chrono::milliseconds(6));
  }
}

}  // namespace
}  // namespace zerodim::core
