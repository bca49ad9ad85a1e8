// Results as part of a paper: each assumption once, each result a theorem with a label, and each source a
// \cite. The file needs no package. It compiles on its own, with its references; a paper that inputs it takes
// those from the BibTeX file.
#pragma once

#include <cstddef>
#include <set>
#include <string>
#include <vector>

#include "app/results/audited.hpp"
#include "app/results/bibliography.hpp"
#include "app/results/theorem.hpp"

namespace pntcert::results {

// LaTeX broken into lines.
std::string latex_lines(const std::string& latex);

class LatexPaper {
 public:
  enum class Assumptions { first, last };

  struct Added {
    std::string label;
    // The number of each assumption of the certificate.
    std::vector<std::size_t> numbers;
  };

  Added add_theorem(const Audited& result);
  // `statement` is LaTeX.
  Added add_theorem(const ClaimText& claim, const std::string& statement, const Basis& basis,
                    const std::vector<Assumption>& assumptions);
  // LaTeX that follows the last theorem, or that goes to the end.
  void add_text(const std::string& latex) { body_ += latex; }
  void add_appendix(const std::string& latex) { appendix_ += latex; }

  // `numbers` are those of the theorem that it belongs to.
  std::string prose(const Prose& prose, const std::vector<std::size_t>& numbers = {});

  std::string text(Assumptions place = Assumptions::first);
  std::string bibtex();

 private:
  // The theorems of which a sentence at the end speaks, by their numbers.
  struct Remarks {
    std::vector<std::size_t> unrefereed, whole_in_coq;
  };

  std::string new_label(const std::string& prefix, const std::string& id);
  std::string references_to(const std::vector<std::size_t>& assumptions) const;
  std::string theorems_named(const std::vector<std::size_t>& theorems) const;
  std::string assumption_environments();
  std::string closing_remarks();

  NumberedAssumptions assumed_;
  Bibliography bibliography_;
  std::vector<std::string> statements_, assumption_labels_, theorem_labels_;
  std::set<std::string> labels_;
  Remarks remarks_;
  std::string body_, appendix_;
};

}  // namespace pntcert::results
