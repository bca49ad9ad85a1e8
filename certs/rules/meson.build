units += {'certs-rules': files(
  'rule.cpp',
)}
subdir('general')
subdir('paper')
subdir('primes')
subdir('zeros')
subdir('sums')
subdir('progressions')
subdir('deductions')
