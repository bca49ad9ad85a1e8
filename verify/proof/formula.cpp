#include "verify/proof/formula.hpp"

#include "core/compare/cell.hpp"
#include "core/compare/normal_form.hpp"

namespace pntcert {

struct Formula::Form {
  symbolic::Algebra algebra{1, 20'000'000};
  symbolic::Quotient quotient{};
};

// The normal form takes as many terms as suit the log x that it is given.
Formula::Formula(const Expr& expr, long li_terms) : form_(std::make_shared<Form>()) {
  form_->quotient = symbolic::NormalForm(form_->algebra, 2 * li_terms + 2).of(expr);
}

Ball Formula::at(const Ball& log_x) const {
  symbolic::Cell point = symbolic::Cell::at(form_->algebra, log_x.middle());
  return point.enclose(form_->quotient.top) / point.enclose(form_->quotient.bottom);
}

}  // namespace pntcert
