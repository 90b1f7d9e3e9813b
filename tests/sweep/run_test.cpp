#include <cmath>

#include "sweep_test.hpp"

namespace zerodim {
namespace {

TEST_F(SweepTest, EnclosesThePlantedRootsInRowOrder) {
  const Outcome outcome = sweep(many_rows(80), "--threads 3");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_EQ(outcome.err, "");
  const Texts rows = column(outcome.out, "row");
  const Texts centres = column(outcome.out, "y_re");
  const Texts radii = column(outcome.out, "y_radius");
  ASSERT_EQ(rows.size(), 160U);
  for (std::size_t line = 0; line < rows.size(); ++line) {
    const std::size_t row = line / 2 + 1;
    const double truth = static_cast<double>(row) * (line % 2 == 0 ? -0.5 : 0.5);
    EXPECT_EQ(rows[line], std::to_string(row));
    EXPECT_LE(std::abs(std::stod(centres[line]) - truth), std::stod(radii[line]));
    EXPECT_LE(std::stod(radii[line]), 1e-10 * std::abs(truth));
  }
}

TEST_F(SweepTest, CellsAreExactDecimals) {
  write("s.txt", "parameters a, b\nx^2 - 2*a*x + b\n");
  // In doubles, neither discriminant has its true sign.
  const Outcome outcome = sweep("a,b\n0.1,0.01\n0.1,0.0100000000000000000000001\n");
  EXPECT_THAT(column(outcome.out, "multiplicity"), ElementsAre("2", "1", "1"));
  EXPECT_THAT(column(outcome.out, "real"), ElementsAre("true", "false", "false"));
  EXPECT_THAT(column(sweep("a,b\n0,-2\n", "--digits 30").out, "x_re")[1],
              StartsWith("1.4142135623730950488016887242"));
}

TEST_F(SweepTest, EveryOutcomeHasARecordAndAnExitStatus) {
  write("s.txt", "parameters a, b\na*x^2 = b\n");
  std::string table = "a,b\n1,-1\n0,1\n";
  EXPECT_EQ(sweep(table).status, 0);
  EXPECT_EQ(sweep(table += "0,0\n").status, 3);
  EXPECT_EQ(sweep(table, "--row-timeout 1e-9").status, 4);
  EXPECT_THAT(column(sweep("a,b\n0,0\n1,4\n", "--row-timeout 1e-9").out, "status"),
              ElementsAre("stopped", "solved", "solved"));
  const Outcome outcome = sweep(table + "\n1,one\n1,4\n", "--real");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(column(outcome.out, "status"),
              ElementsAre("solved", "no_solutions", "positive_dimensional", "error", "solved", "solved"));
  EXPECT_THAT(column(outcome.out, "count"), ElementsAre("2", "0", "", "", "2", "2"));
  EXPECT_EQ(column(outcome.out, "reason")[3], "line 6: column b: 'one' is not a number");
  EXPECT_THAT(outcome.err, HasSubstr("1 with infinitely many solutions; first error at line 6"));
}

TEST_F(SweepTest, JsonLinesAreAnswersOfSolve) {
  const Outcome outcome = sweep("id,a,b\n\"A \"\"1\"\"\",2,0.3\nB,,1\n", "--json --keep id");
  EXPECT_EQ(std::count(outcome.out.begin(), outcome.out.end(), '\n'), 2);
  EXPECT_THAT(
      outcome.out,
      StartsWith(R"({"row": 1, "columns": {"id": "A \"1\""}, "format_version": 1, "status": "solved")"));
  EXPECT_THAT(outcome.out,
              HasSubstr(R"("status": "error", "reason": "line 3: column a: the cell is empty")"));
  write("out.jsonl", outcome.out);
  write("first.txt", "x^2 = 2; y = 0.3*x");
  EXPECT_THAT(run("head -1 out.jsonl | zerodim verify first.txt -").out, StartsWith("confirmed"));
}

TEST_F(SweepTest, HeadingsStayDistinct) {
  write("s.txt", "parameters count\nx = count\n");
  EXPECT_THAT(sweep("count\n").out, StartsWith("row,count_,status,completeness,count,root,"));
}

TEST_F(SweepTest, AnswersARowBeforeTheNextArrives) {
  const Outcome outcome = run(R"(mkfifo in out
    timeout 20 zerodim sweep s.txt in --json > out &
    exec 4< out 3> in
    printf 'a,b\n4,1\n\n' >&3; head -1 <&4
    printf '9,1\n' >&3; head -1 <&4
    exec 3>&-; wait $!)");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.out, HasSubstr("\n{\"row\": 2,"));
}

TEST_F(SweepTest, RefusesASystemWithoutParameters) {
  write("s.txt", "x^2 = a");
  const Outcome outcome = sweep("a\n1\n");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("has no parameters"));
}

TEST_F(SweepTest, ReportsAFullDisk) { EXPECT_EQ(sweep(many_rows(5), "--output /dev/full").status, 1); }

TEST_F(SweepTest, ThreadsChangeNothing) {
  const Outcome one = sweep(many_rows(2000), "--threads 1");
  EXPECT_EQ(column(one.out, "row").back(), "2000");
  EXPECT_TRUE(sweep(many_rows(2000), "--threads 4").out == one.out);
}

TEST_F(SweepTest, SaysSoUnderMpirunWithoutMpi) {
  write("p.csv", many_rows(2));
  // The copy has no module beside it.
  const std::string line =
      "cp \"$(command -v zerodim)\" . && OMPI_COMM_WORLD_SIZE=2 ./zerodim sweep s.txt p.csv";
  const Outcome outcome = run(line);
  EXPECT_EQ(outcome.status, 2);
  EXPECT_EQ(outcome.out, "");
  EXPECT_THAT(outcome.err, HasSubstr("no MPI support"));
  EXPECT_EQ(run(line + " --no-mpi").out, sweep(many_rows(2)).out);
}

#ifdef ZERODIM_MPIEXEC
/// Local ranks, which talk through shared memory.
constexpr const char* kOnRanks =
    "OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_rmaps_base_oversubscribe=1 "
    "OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader timeout 60 '" ZERODIM_MPIEXEC
    "' -n 3 zerodim sweep s.txt p.csv ";

TEST_F(SweepTest, RanksChangeNothingAndResume) {
  const Outcome alone = sweep(many_rows(3000));
  const Outcome together = run(kOnRanks + std::string("--threads 2"));
  EXPECT_EQ(together.status, alone.status);
  EXPECT_TRUE(together.out == alone.out);
  sweep(many_rows(1000), "--output out.csv");
  write("p.csv", many_rows(3000));
  EXPECT_THAT(run(kOnRanks + std::string("--output out.csv")).err, HasSubstr("resumed after row 1,000"));
  EXPECT_TRUE(read("out.csv") == alone.out);
}

TEST_F(SweepTest, RanksRefuseOnceAndEnd) {
  write("p.csv", many_rows(3000));
  write("other.txt", "mine\n");
  const Outcome outcome = run(kOnRanks + std::string("--json --output other.txt"));
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("other.txt exists"));
  EXPECT_EQ(outcome.err.find("other.txt exists"), outcome.err.rfind("other.txt exists"));
}
#endif

}  // namespace
}  // namespace zerodim
