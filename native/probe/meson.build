shared_library(
  'mullion-probe',
  'probe.c',
  'fake-devices.c',
  'frames.c',
  'screens.c',
  name_prefix: '',
  dependencies: compat,
  gnu_symbol_visibility: 'hidden',
)
