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

shared_module('one-rtsp-thread', 'one-rtsp-thread.c', name_prefix: '')
