// FLINT 3 holds Arb under flint/, while Arb 2.23 installs its headers beside FLINT 2.9's folder.
// This is the one place that knows the difference.
#pragma once

#include <gmp.h>
#include <mpfr.h>

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpz.h>

#if __FLINT_RELEASE >= 30000
#include <flint/arb.h>
#else
#include <arb.h>
#endif
