# e2e/c-library.spec.ts runs these against a real Mullion.
executable(
  'client-tests',
  'details-test.c',
  'events-test.c',
  'harness.c',
  'process-test.c',
  'threads-test.c',
  'calls-test.c',
  dependencies: client,
)

executable('client-bench', 'bench.c', dependencies: [client, dependency('libzmq')])
