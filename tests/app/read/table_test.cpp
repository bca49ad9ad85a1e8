// Numbers and tables as people save them.
#include "app/read/table.hpp"

#include "app/io/text.hpp"
#include "certs/assumptions/assumption.hpp"
#include "tests/app/read/scratch.hpp"

namespace pntcert::testing {
namespace {

std::string joined(const Rows& rows) {
  std::string text;
  for (const std::vector<std::string>& row : rows) text += row[0] + " " + row[1] + "; ";
  return text;
}

std::string table(const std::string& bytes, const TableChoice& choice = {PrimeFunction::theta}) {
  const Rows rows = table_from_text(decode(bytes, "t.csv"), "t.csv", choice);
  CHECK(parse_table(rows).size() == rows.size());
  return joined(rows);
}

std::string log_points(const std::string& list_or_path) {
  std::string text;
  for (const Point& point : read_log_points(list_or_path)) text += log_x_text(point) + " ";
  return text;
}

}  // namespace

TEST_CASE("numbers as they are printed") {
  const Pairs numbers{
      {"7.0361 e-5", "7.0361e-5"},
      {"7,0361E-05", "7.0361e-5"},
      {"1\\,000", "1000"},
      {"$20\\,000$", "20000"},
      {"1\u202F000", "1000"},
      {"1'000", "1000"},
      {"1_000.5", "1000.5"},
      {"1,000,000", "1000000"},
      {"1.000.000", "1000000"},
      {"1,234.5", "1234.5"},
      {"1.234,5", "1234.5"},
      {"0,123", "0.123"},
      {"1234,567", "1234.567"},
      {"1,234e3", "1234"},
      {"1{,}5", "1.5"},
      {"4.896", "4.896"},
      {"0.847 683 63", "0.84768363"},
      {"1.2×10^-5", "1.2e-5"},
      {"1.2 x 10^(−5)", "1.2e-5"},
      {"1.2·10⁻¹⁵", "1.2e-15"},
      {"1.2\\cdot10^{-5}", "1.2e-5"},
      {"1.2 \\times 10^{-359}", "1.2e-359"},
      {"1.2*10**-5", "1.2e-5"},
      {"+.5", "0.5"},
      {"−5.", "-5"},
      {"1.7060e-3669000", "1.706e-3669000"},
  };
  for (const auto& [text, value] : numbers) CHECK(read_number(text).value().text() == value);
  for (const char* text : {"", ".", "e5", "1e", "1 2", "44 1.2", "1,2,3", "1.2.3", "0.5 1", "1.2×10-5",
                           "2*10^3^2", "5%", "1x", "--1"}) {
    CAPTURE(text);
    CHECK_FALSE(read_number(text).has_value());
  }
  CHECK(read_decimal("10^6").text() == "1000000");
  CHECK(read_decimal("3/2").text() == "1.5");
  for (const char* text : {"1/3", "pi", "x"})
    check_holds(failure([&] { read_decimal(text); }), "finitely many decimals");
}

TEST_CASE("one table, saved in many ways") {
  const std::vector<std::string> savings{
      "log_x,eps_theta\n22.5,7.0361e-5\nlog(10^19),1.2e-8\n1000,1.5e-12\n",
      "\xEF\xBB\xBFlog_x,eps\r\n22.5,7.0361e-5\r\nlog(10^19),1.2e-8\r\n1000,1.5e-12",
      "log_x,eps\r22.5,7.0361e-5\rlog(10^19),1.2e-8\r1000,1.5e-12\r",
      bytes_of(u"\uFEFFLog X\tε_θ\r\n22.5\t7.0361e-5\r\nlog(10^19)\t1.2×10^-8\r\n1000\t1.5e-12\r\n"),
      "sep=;\nLOG_X;EPS_THETA;;\n22,5;7,0361E-05;;\n;;;\nlog(10^19);1,2E-08;;\n1.000;1,5E-12;;\n",
      "\"log_x\",\"eps\"\n\"22,5\",\"7,0361e-5\"\nlog(10^19),\"1,2e-8\"\n1000,\"1,5e-12\"\n",
      ("B\xFCthe's \"bounds\", for large x\n\n , \nlog(x) , eps \n\n1\\,000 , 1.5 e-12\n22.5 , 7.0361 "
       "e-5\nln(10¹⁹) , 1.2e-8\n"),
      ("note,eps_psi,eps_theta,log_x\n\"two\nlines, "
       "\"\"quoted\"\"\",1,7.0361e-5,22.5\n,,1.2e-8,log(10^19)\n,1,1.5e-12,\"1,000\"\n"),
      ("x,bound\ne^22.5,7.0361e-5\n10^19,1.2e-8\n# a remark, "
       "\"open\nx,bound\nexp(1000),1.5e-12\n1e19,1.20e-8\n"),
      "eps for large x\nlog_x   eps\n 22.5   7.0361e-5\nlog(10^19) 1.2e-8\n 1000   1.5e-12\n",
      "# log_x,eps\n22.5,7.0361e-5\n#30,1e-7\nlog(10^19),1.2e-8\n1.0e+03,1.5e-12\n",
      ("| $\\log x_0$ | $\\varepsilon_{\\theta,num}$ |\n|--:|---|\n| 22.5 | 7.0361e-5 |\n| log(10^19) | "
       "1.2e-8 |\n| 1000 | 1.5e-12 |\n"),
  };
  constexpr std::array<Replacement, 1> one_spelling{{{"e^22.5", "exp(22.5)"}}};
  for (const std::string& bytes : savings) {
    CAPTURE(bytes);
    CHECK(replaced(table(bytes), one_spelling) == "exp(22.5) 7.0361e-5; 10^19 1.2e-8; exp(1000) 1.5e-12; ");
  }
}

TEST_CASE("a column and a least point can be chosen") {
  const std::string text = "log_x,eps,eps_psi,mine\n10,0.1,,0.5\n44,0.2,0.3,0.6\n";
  CHECK(table(text) == "exp(10) 0.1; exp(44) 0.2; ");
  CHECK(table(text, {PrimeFunction::psi, "Mine"}) == "exp(10) 0.5; exp(44) 0.6; ");
  CHECK(table(text, {PrimeFunction::psi, "", Point::parse("exp(44)")}) == "exp(44) 0.3; ");
  check_holds(failure([&] { table(text, {PrimeFunction::psi, "mien"}); }), "did you mean 'mine'?");
  check_holds(failure([&] { table(text, {PrimeFunction::psi, "log_x"}); }), "no column 'log_x'");
  check_holds(failure([&] {
                table(text, {PrimeFunction::pi, "", Point::parse("exp(45)")});
              }),
              "no rows from x = exp(45)");
}

TEST_CASE("a faulty or ambiguous table is refused with the file, the line and the cause") {
  const Pairs faults{
      {"", "t.csv: no header"},
      {"44,1e-8\n", "t.csv: no header"},
      {"log_x,eps\n", "t.csv: the table has no rows"},
      {"title\nlog_x,eps_psi\n44,1e-8\n", "t.csv:2: there is no column 'eps_theta' or 'eps'"},
      {"log_x,x,eps\n", "t.csv:1: there is a column for x and one for log x"},
      {"log_x,eps,EPS\n", "t.csv:1: the columns 'eps' and 'EPS' mean the same"},
      {"log_x,eps\n\n44,1,5e-8\n", "t.csv:3: the row has 3 cells and the header 2"},
      {"log_x,eps,note\n4,1,\"a\nb\"\n44\n", "t.csv:4: the cell under 'eps' is empty"},
      {"log_x,eps\n44,n/a\n", "t.csv:2: under 'eps', 'n/a' is not a number"},
      {"log_x,eps\n#REF!,1e-8\n", "t.csv:2: under 'log_x', '#REF!' is not a number"},
      {"log_x,eps\n44,0\n", "t.csv:2: eps must be positive"},
      {"log_x,eps\n0.5,1\n", "t.csv:2: under 'log_x', x = 'exp(0.5)' is not at least 2"},
      {"log_x,eps\n44,1e-8\n45,1e-8\n44.0,2e-8\n", "t.csv:4: log x = 44 has another eps on line 2"},
      {"log_x,eps\n19*log(10),1\nlog(10^19),1\n", "t.csv:3: log x = log(10^19) cannot be told apart"},
      {"log_x,eps\n44,\"1e-8\n45,1e-9\n", "t.csv:2: a quotation mark is never closed"},
      {"log_x;eps\n1,000;1e-12\n", "t.csv:2: under 'log_x', '1,000' is ambiguous: write 1000 or 1.0000"},
      {"log_x;eps\n1.000;1e-12\n", "'1.000' is ambiguous"},
      {"log_x;eps\n1.000;1.5e-12\n3.000;1.2e-13\n", "t.csv:2: under 'log_x', '1.000' is ambiguous"},
      {"log_x;eps\n44;1,5e-8\n3.000;1,2e-13\n", "t.csv:3: under 'log_x', '3.000' is ambiguous"},
      {"log_x;eps\n22,955;1.5e-3\n", "'22,955' is ambiguous"},
      {"log_x\teps\n22.955\t1,5e-3\n", "'22.955' is ambiguous"},
      {"PK\3\4", "t.csv: this is a workbook"},
  };
  for (const auto& fault : faults) check_holds(failure([&] { table(fault.first); }), fault.second);
  CHECK(table("log_x;eps\n22,955;1,5e-3\n") == "exp(22.955) 0.0015; ");
  CHECK_THROWS_AS(table("log_x,eps\n44,1e999999999999\n"), LimitError);
}

TEST_CASE("the shipped tables are those of the paper") {
  const Rows second = read_table("table2", {PrimeFunction::theta});
  CHECK(joined({second[0], second[1], second.back()}) ==
        "exp(37) 1.9537e-9; 10^19 1.9537e-9; exp(75) 2.1928e-12; ");
  CHECK(joined({read_table("table3", {PrimeFunction::theta}).back()}) == "exp(100000000) 1.706e-3669; ");
  CHECK(joined({read_table("table5", {PrimeFunction::pi}).front()}) == "exp(100) 2.0495e-12; ");
}

TEST_CASE("values of log x come from a list or a file") {
  const Scratch folder;
  const std::string expected = "log(10^19) 44.5 1000 ";
  CHECK(log_points("1e3, 44.5,log(10^19),1\\,000") == expected);
  CHECK(log_points(folder.save("a", "1000\r\n\r\n44,5\r\nlog(10^19)\r\n")) == expected);
  CHECK(log_points(folder.save("b", "44.5,1000,log(10^19)\n")) == expected);
  CHECK(log_points(folder.save("c", "My points\nLog_X\n44,5\n1000\nlog(10^19)\n")) == expected);
  CHECK(log_points(folder.save("d", "x;eps\ne^44.5;\nexp(1000);1\n10^19;2\n")) == expected);
  CHECK(log_points("100,200") == "100 200 ");
  check_holds(failure([&] { log_points(folder.save("e", "44\nfifty\n")); }), "e:2: ");
  check_holds(failure([] { log_points("missing.csv"); }), "no file 'missing.csv'");
  check_holds(failure([] { log_points(" , "); }), "there is no value");
}

}  // namespace pntcert::testing
