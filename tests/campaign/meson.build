# The short form. docs/trust.md gives the long one.
test(
  'campaign-claims',
  executable('campaign-claims', 'far_out.cpp', 'main.cpp', 'small_primes.cpp', dependencies: engine, build_by_default: false),
  args: '600',
  protocol: 'tap',
  timeout: 600,
)
