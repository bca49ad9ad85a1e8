// Input files, for the reader of jobs, which names them relative to its own folder.
#pragma once

#include "app/read/shipped.hpp"
#include "certs/assumptions/assumption.hpp"

namespace pntcert {

// Throws InputError.
InputSet read_inputs(const Source& source);

}  // namespace pntcert
