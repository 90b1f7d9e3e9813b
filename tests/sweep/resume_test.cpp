#include "sweep_test.hpp"

namespace zerodim {
namespace {

class SweepResume : public SweepTest {
 protected:
  void expect_refusal(const std::string& table, const std::string& options, const char* cause) const {
    const std::string before = read("out") + read("out.resume");
    const Outcome outcome = sweep(table, "--output out " + options);
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr(cause));
    EXPECT_TRUE(read("out") + read("out.resume") == before);
  }

  /// Starts a sweep on a pipe that stays open, and runs `line` once its first 300 rows are written.
  Outcome while_running(const std::string& line) const {
    write("first.csv", many_rows(300));
    return run(R"(rm -f in out out.resume; mkfifo in
      zerodim sweep s.txt in --output out &
      exec 3> in; cat first.csv >&3
      timeout 20 sh -c 'until grep -qs ^300, out; do sleep 0.01; done'
      )" + line);
  }
};

TEST_F(SweepResume, AfterASignal) {
  const Outcome whole = sweep(many_rows(600));
  for (const auto& [signal, status] : {std::pair("KILL", 137), std::pair("TERM", 4)}) {
    EXPECT_EQ(while_running(std::string("kill -") + signal + " $!; wait $!").status, status);
    const Outcome outcome = sweep(many_rows(600), "--output out");
    EXPECT_EQ(outcome.status, whole.status);
    EXPECT_THAT(outcome.err, HasSubstr("600 rows"));
    EXPECT_THAT(outcome.err, HasSubstr("6 with an error; resumed after row"));
    EXPECT_TRUE(read("out") == whole.out);
  }
}

TEST_F(SweepResume, FromACutAnywhereWithAnyCheckpoint) {
  for (const std::string options : {"", "--json"}) {
    const std::string whole = sweep(many_rows(8), options).out;
    for (const int rows_in_checkpoint : {-1, 3, 8}) {
      run("rm -f out out.resume");
      if (rows_in_checkpoint >= 0) sweep(many_rows(rows_in_checkpoint), options + " --output out");
      const std::string checkpoint = read("out.resume");
      for (const std::size_t size : {std::size_t{0}, std::size_t{7}, whole.find('\n') + 1, whole.size() / 2,
                                     whole.size() - 1, whole.size()}) {
        write("out", whole.substr(0, size));
        write("out.resume", checkpoint);
        EXPECT_EQ(sweep(many_rows(8), options + " --output out").status, 0);
        EXPECT_EQ(read("out"), whole) << size << ' ' << rows_in_checkpoint;
      }
    }
  }
}

// The files in checkpoint1 are as release 0.1.0 wrote them. Every later release must resume them: never edit
// them.
TEST_F(SweepResume, AfterAnUpgrade) {
  for (const auto& [ending, options] : {std::pair<std::string, std::string>(".csv", ""),
                                        {".jsonl", "--json --real --keep label --digits 20"}}) {
    // A killed run may have written past its checkpoint.
    for (const std::size_t extra : {0, 70}) {
      ASSERT_EQ(run("cp '" ZERODIM_TEST_FOLDER "'/checkpoint1/* .").status, 0);
      const std::string half = "half" + ending;
      const std::string whole = read("whole" + ending);
      write(half, read(half) + whole.substr(read(half).size(), extra));
      const Outcome outcome =
          run(("zerodim sweep system.txt rows.csv --output " + half).append(" ").append(options));
      EXPECT_THAT(outcome.err, HasSubstr("1 with an error; resumed after row 4"));
      EXPECT_EQ(read(half), whole);
    }
  }
}

TEST_F(SweepResume, CreatesNothingBesideAForeignCheckpoint) {
  write("out.resume", "my career\n");
  expect_refusal(many_rows(4), "", "is not a checkpoint");
  EXPECT_NE(run("test -e out").status, 0);
  run("rm out.resume; mkdir out.resume");
  EXPECT_THAT(sweep(many_rows(4), "--output out").err, HasSubstr("cannot write out.resume"));
  EXPECT_NE(run("test -e out").status, 0);
}

TEST_F(SweepResume, AfterTheDiskFilled) {
  const Outcome whole = sweep(many_rows(300));
  EXPECT_EQ(run("ulimit -f 20; zerodim sweep s.txt p.csv --output out").status, 1);
  sweep(many_rows(300), "--output out");
  EXPECT_TRUE(read("out") == whole.out);
}

TEST_F(SweepResume, RefusesAnotherSweepsOutput) {
  const std::string table = "a,b\n4,1\n9,1\n";
  ASSERT_EQ(sweep(table, "--output out").status, 0);
  for (const bool has_checkpoint : {true, false}) {
    if (!has_checkpoint) run("rm out.resume");
    const auto cause = [&](const char* known) { return has_checkpoint ? known : "the output of this sweep"; };
    expect_refusal(table, "--digits 20", cause("other options"));
    expect_refusal(table, "--json", cause("other options"));
    expect_refusal("a,b\n4,1\n9,2\n16,1\n", "", cause("other rows"));
    expect_refusal("a,b\n4,1\n", "", cause("other rows"));
    run("cp s.txt same.txt; sed -i 's/= a/= 2*a/' s.txt");
    expect_refusal(table, "", cause("another system"));
    run("mv same.txt s.txt");
  }
}

TEST_F(SweepResume, LeavesOtherFilesAlone) {
  const std::string table = many_rows(4);
  write("out", "my thesis\n");
  expect_refusal(table, "", "is not the output of this sweep");
  EXPECT_EQ(sweep(table, "--output p.csv").status, 2);
  EXPECT_EQ(read("p.csv"), table);

  write("out", "");
  write("out.resume", "my career\n");
  expect_refusal(table, "", "is not a checkpoint");

  run("rm out.resume");
  sweep(table, "--output out");
  const std::string written = read("out");
  write("out", written + "my note\n");
  expect_refusal(table, "", "holds more");
  expect_refusal(many_rows(5), "", "beyond its first");
  write("out", 'R' + written.substr(1));
  expect_refusal(table, "", "has changed");
}

TEST_F(SweepResume, RefusesASecondWriter) {
  const Outcome outcome = while_running("zerodim sweep s.txt first.csv --output out; exec 3>&-; wait");
  EXPECT_THAT(outcome.err, HasSubstr("another sweep is writing out"));
  EXPECT_TRUE(read("out") == sweep(many_rows(300)).out);
}

}  // namespace
}  // namespace zerodim
