#include "verify/proof/formula.hpp"

#include "core/compare/cell.hpp"
#include "core/compare/normal_form.hpp"

namespace pntcert {

struct Formula::Form {
  symbolic::Algebra algebra{0, 20'000'000};
  symbolic::Quotient quotient{};
};

Formula::Formula(const Expr& expr) : form_(std::make_unique<Form>()) {
  form_->quotient = symbolic::NormalForm(form_->algebra, 2).of(expr);
}

Formula::~Formula() = default;

Ball Formula::at(const Ball& log_x) const {
  symbolic::Cell point = symbolic::Cell::at(form_->algebra, log_x.middle());
  return point.enclose(form_->quotient.top) / point.enclose(form_->quotient.bottom);
}

}  // namespace pntcert
