// Tells the sites which test case is running, and notes how long it took. tests/mutation/run adds this to the
// scratch copy of tests/main.cpp.
#pragma once

#include <doctest/doctest.h>

#include "log.hpp"

namespace mutation {

struct Listener : doctest::IReporter {
  explicit Listener(const doctest::ContextOptions&) {}

  void test_case_start(const doctest::TestCaseData& test) override {
    setenv("MUTATION_CASE", test.m_name, 1);
  }
  void test_case_end(const doctest::CurrentTestCaseStats& stats) override {
    note(std::to_string(stats.seconds));
  }

  void report_query(const doctest::QueryData&) override {}
  void test_run_start() override {}
  void test_run_end(const doctest::TestRunStats&) override {}
  void test_case_reenter(const doctest::TestCaseData&) override {}
  void test_case_exception(const doctest::TestCaseException&) override {}
  void subcase_start(const doctest::SubcaseSignature&) override {}
  void subcase_end() override {}
  void log_assert(const doctest::AssertData&) override {}
  void log_message(const doctest::MessageData&) override {}
  void test_case_skipped(const doctest::TestCaseData&) override {}
};

REGISTER_LISTENER("mutation", 1, Listener);

}  // namespace mutation
