#include "sweep_test.hpp"

namespace zerodim {
namespace {

class SweepCsv : public SweepTest {
 protected:
  /// The values of b as they were read, where x = a leaves one line for each row.
  Texts values(const std::string& table, const std::string& options = "") const {
    write("s.txt", "parameters a, b\nx = a + b\n");
    return column(sweep(table, options).out, "b");
  }
};

TEST_F(SweepCsv, ReadsWhatSpreadsheetsSave) {
  const Outcome clean = sweep("a,b\n2.25,-0.5\n4,1e-3\n");
  ASSERT_EQ(clean.status, 0);
  for (const char* table : {
           "\uFEFFa,b\r\n2.25,-0.5\r\n4,1e-3",
           "a,b\r2.25,-0.5\r4,1e-3\r\x1A",
           "a;b\n2,25;-0,5\n4;1E-3\n",
           "a\tb\n2,25\t-,5\n4\t1D-3\n",
           "sep=:\na:b\n2.25:-0.5\n4:1e-3\n",
           "\"a\", \"b\"\n\"2,25\" , \"-0,5\"\n\"4\",\"1e-3\"\n",
           "Run 7: a, then b\n\"Two\nlines\",,\n,,\na,b,\n\n2.25,-0.5,\n , ,\n4,1e-3,\n\n",
           "note,b,,a\n\"say \"\"hi\"\",\nthen go\",-0.5,x,2.25\n5\" pipe,1e-3,,4\n",
           "H\xF6he \x80;a;b\n\xE9;2,25\xA0;\x96,5\n;4;1e-3\n",
           "```csv\na,b\n２．２５,0.50-\n0.04e+02,00.001\n```\n",
           "# A , B \n+2.25,\u22120.5,\n'4,=\"1e-3\",\n",
       }) {
    EXPECT_EQ(sweep(table).out, clean.out) << table;
  }
}

TEST_F(SweepCsv, ReadsWideEncodingsAcrossBlocks) {
  write("s.txt", "parameters θ\nx = θ\n");
  std::string table = "θ\tnote\r\n";
  for (int k = 1; k <= 300; ++k) table += std::to_string(k) + ",5\t\"é€😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀\"\r\n";
  const Outcome clean = sweep(table, "--keep note");
  ASSERT_EQ(column(clean.out, "θ").back(), "300.5");
  EXPECT_THAT(column(clean.out, "note"), testing::Each("é€😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀"));
  for (const std::string encoding : {"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"}) {
    for (const char* start : {"\uFEFF", "Title\n"}) {
      write("p.csv", start + table);
      EXPECT_EQ(run("iconv -f UTF-8 -t " + encoding + " p.csv | zerodim sweep s.txt - --keep note").out,
                clean.out)
          << encoding;
    }
  }
}

TEST_F(SweepCsv, ReadsNumbersThatHaveOneReading) {
  EXPECT_THAT(values("a;b\n1;1.234,5\n1;1,234.5\n1;1 234,5\n1;1'234.5\n1;1.234.567\n1;0.123\n1;1234,567\n"),
              ElementsAre("1234.5", "1234.5", "1234.5", "1234.5", "1234567", "0.123", "1234.567"));
  EXPECT_THAT(values("a;b\n1;1.2.3\n1;12 34\n1;50%\n1;1/2\n1;NaN\n1;inf\n1;0x10\n1;1e\n1;-\n1;#N/A\n1;(5)\n"),
              testing::AllOf(testing::SizeIs(11), testing::Each("")));
  EXPECT_THAT(values("a;b\n1;+1-\n"), ElementsAre(""));
}

TEST_F(SweepCsv, SpellsEachValueOneWay) {
  EXPECT_THAT(
      values("a,b\n1,-0.0\n1,12e2\n1,120e-2\n1,-.012\n1,5.\n1,0.5e-400\n1,1250e30\n1,1e99999999999\n"),
      ElementsAre("0", "1200", "1.2", "-0.012", "5", "5e-401", "1.25e33", ""));
}

TEST_F(SweepCsv, WarnsOfATotalRow) {
  EXPECT_THAT(sweep("name,a,b\nx,1,2\nTotal,1,2\n").err, HasSubstr("looks like a total"));
}

TEST_F(SweepCsv, NeverTakesAMarkForThousandsUnasked) {
  EXPECT_THAT(values("a,b\n1,1.234\n1,\"1,234\"\n"), ElementsAre("1.234", ""));
  EXPECT_THAT(values("a;b\n1;1.234\n1;1,234\n"), ElementsAre("", "1.234"));
  // A later row shows the mark.
  EXPECT_THAT(values("a;b\n1;1.234\n1;1,234\n0.5;1\n"), ElementsAre("1.234", "", "1"));
  EXPECT_THAT(values("a,b\n1,1.234\n1,\"1,234\"\n\"0,5\",1\n"), ElementsAre("", "1.234", "1"));
  EXPECT_THAT(values("a;b\n1;1.234\n1;1,234\n1;0.5\n", "--decimal comma"), ElementsAre("1234", "1.234", ""));
  EXPECT_THAT(values("a;b\n1;1.234\n1;1,234\n1;0,5\n", "--decimal point"), ElementsAre("1.234", "1234", ""));
  EXPECT_THAT(sweep("a;b\n1;1.234\n").out,
              HasSubstr("1.234 with --decimal point and 1234 with --decimal comma"));
}

TEST_F(SweepCsv, OtherColumnsShowTheMarkWhereTheParametersDoNot) {
  EXPECT_THAT(values("a\tb\tw\n5\t1.234\t0,5\n5\t1,234\t7\n"), ElementsAre("", "1.234"));
  EXPECT_THAT(values("a;b;w\n5;1,234;0.5\n"), ElementsAre(""));
  EXPECT_THAT(values("a;b;version\n0,5;1,234;0.5\n"), ElementsAre("1.234"));
}

TEST_F(SweepCsv, FollowsALaterHeader) {
  EXPECT_THAT(values("# a, b\n\nb;a\n1;2\n"), ElementsAre("1"));
  EXPECT_THAT(values("a,b\n1,2\nb,a\n3,4\na,b\n5,6\n"), ElementsAre("2", "3", "6"));
  EXPECT_THAT(values("a,b,grade,note\n1,2,,\n?,?,A,B\n3,4,5,6\n"), ElementsAre("2", "", "4"));
  write("s.txt", "parameters a\nx = a\n");
  EXPECT_THAT(column(sweep("A\nid,a\n1,2\n3,4\n").out, "a"), ElementsAre("2", "4"));
  // A is the ampere here.
  EXPECT_THAT(column(sweep("a,current\nm,A\n1,2\n").out, "a"), ElementsAre("", "1"));
  EXPECT_THAT(column(sweep("a,w\n1,70\nW,A\n80,2\n").out, "a"), ElementsAre("1", "2"));
}

TEST_F(SweepCsv, NoticesCellsThatSlipped) {
  EXPECT_THAT(values("a,b\n1,5,2\n1,2,\n"), ElementsAre("", "2"));
  EXPECT_THAT(values("a,b,note\n1,5,2,\n1,2,x,\n1,2\n"), ElementsAre("", "2", "2"));
}

TEST_F(SweepCsv, StrayQuotationMarkSpoilsOneRow) {
  EXPECT_THAT(values("a,b,note\n1,2,\"open\n1,3,\n1,4,\"closed\"\n1,5,\"open"),
              ElementsAre("", "3", "4", ""));
}

TEST_F(SweepCsv, WarnsOfQuotationMarksThatJoinRows) {
  for (const char* table : {"a,b,note\n1,2,\"big\n1,3,x\n1,4,5\"\n", "note,a,b\n\"big,1,2\n5\",1,3\n"})
    EXPECT_THAT(sweep(table).err, HasSubstr("quotation marks from line 2")) << table;
  EXPECT_EQ(sweep("note,a,b\n\"two\nlines\",1,3\n").err, "");
}

TEST_F(SweepCsv, OverlongRowSpoilsOneRow) {
  EXPECT_THAT(values("a,b\n1," + std::string(5'000'000, '7') + "\n1,2\n"), ElementsAre("", "2"));
}

TEST_F(SweepCsv, ReadsASingleColumn) {
  write("s.txt", "parameters t\nx = t\n");
  EXPECT_THAT(column(sweep("t\n1,5\n\n2,125\n").out, "t"), ElementsAre("1.5", "2.125"));
}

TEST_F(SweepCsv, TellsLetterCasesApartWhereTheyMatter) {
  write("s.txt", "parameters r, R\nx = R - r\n");
  EXPECT_THAT(column(sweep("R,r\n5,1\n").out, "r"), ElementsAre("1"));
  EXPECT_THAT(sweep("R\n5\n").err, HasSubstr("no column named r"));
}

TEST_F(SweepCsv, RefusesFilesWithoutAUsableHeader) {
  const std::pair<const char*, const char*> faults[] = {
      {"", "has no header"},
      {"1,2\n3,4\n", "has no header"},
      {"Title\na;c\n1;2\n", "line 2: the header has no column named b"},
      {"a,b,a\n1,2,3\n", "columns 1 and 3 are both named a"},
      {"PK\3\4rest", "save a sheet as CSV"}};
  for (const auto& [table, cause] : faults) {
    const Outcome outcome = sweep(table, "--output out.csv");
    EXPECT_EQ(outcome.status, 2) << table;
    EXPECT_THAT(outcome.err, HasSubstr(cause));
    EXPECT_NE(run("test -e out.csv").status, 0);
  }
}

TEST_F(SweepCsv, CopiedTextIsNoFormula) {
  write("s.txt", "parameters a\nx = a\n");
  const Outcome outcome = sweep(
      "=n,a\n=1+1,1\n+A1,1\n-2+3,1\n@SUM(A1),1\n\"\t=1\",1\n\"x\n=1\",1\nx; =1,1\n-2.5,1\n", "--keep =n");
  EXPECT_THAT(column(outcome.out, "'=n"),
              ElementsAre("'=1+1", "'+A1", "'-2+3", "'@SUM(A1)", "'=1", "x =1", "\"x;' =1\"", "-2.5"));
  EXPECT_THAT(sweep("a\n=1;=2\n").out, HasSubstr(",\"line 2: column a: '=1;'=2' is not a number\"\n"));
}

}  // namespace
}  // namespace zerodim
