// Sums, integrals and the like, built by spelling them in the plain language and having its parser read that.
// So the pasted forms allow just what the plain language does, and are refused in its words.
#pragma once

#include <string>
#include <vector>

#include "core/language/expr.hpp"

namespace pntcert {

class PlainForm {
 public:
  // The text of a part. Its free letters get names that the parser can read and that no binder has.
  std::string part(const Expr& expr);
  // Says what a letter is called in the parts that follow, since this form binds it.
  void bind(const Expr& letter, const std::string& name) { bound_.emplace_back(letter.name(), name); }
  // Throws InputError.
  Expr read(const std::string& text) const;

 private:
  Expr renamed(const Expr& expr);

  std::vector<std::pair<std::string, std::string>> bound_;
  std::vector<std::string> free_;
};

// The first letter from t on that no integral within the body binds.
std::string name_for_dummy(const Expr& body);

}  // namespace pntcert
