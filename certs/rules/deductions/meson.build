units += {'certs-rules-deductions': files(
  'contradiction.cpp',
  'intervals.cpp',
  'next_prime.cpp',
  'plain_facts.cpp',
  'rules.cpp',
  'whole_numbers.cpp',
)}
