units += {'verify-proof': files(
  'error_estimate.cpp',
  'proof.cpp',
)}
