units += { 'verify-proof' : files('error_estimate.cpp', 'formula.cpp', 'prime_powers.cpp', 'progressions.cpp', 'proof.cpp', ) }
