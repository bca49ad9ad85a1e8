// The works that a piece of LaTeX cites. An input set gives a citation as free text. Where that names a work
// of the table in bibliography.cpp, the work is cited by its key; any other text becomes an entry of its own.
#pragma once

#include <string>
#include <vector>

namespace pntcert::results {

class Bibliography {
 public:
  struct Work {
    std::string key;
    std::string type;  // of BibTeX
    // The rest is LaTeX, and may be empty.
    std::string author{}, title{}, journal{}, volume{}, year{}, pages{}, note{};
  };

  // Each returns LaTeX with \cite in it.
  std::string cite(const std::string& citation);
  std::string cite_pntcert();
  std::string cite_fks2();

  // All that has been cited: the environment thebibliography, or a BibTeX file.
  std::string environment() const;
  std::string bibtex() const;

 private:
  std::string cite(const Work& work, const std::string& place = "");

  std::vector<Work> cited_;
};

}  // namespace pntcert::results
