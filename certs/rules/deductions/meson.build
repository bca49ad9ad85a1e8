units += {'certs-rules-deductions': files(
  'contradiction.cpp',
  'intervals.cpp',
  'next_prime.cpp',
  'rules.cpp',
  'whole_numbers.cpp',
)}
