units += {'app-cluster': files(
  'checkpoint.cpp',
  'plan.cpp',
  'sealed.cpp',
  'shards.cpp',
  'sieve_file.cpp',
  'slurm.cpp',
  'state.cpp',
  'stretches.cpp',
)}
