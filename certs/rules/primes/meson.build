units += {'certs-rules-primes': files(
  'rules.cpp',
)}
