shared_library(
  'cups',
  'cups.c',
  soversion: '2',
  install: true,
  install_dir: get_option('libdir') / 'mullion' / 'stand-ins',
)
