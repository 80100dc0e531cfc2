shared_library(
  'cups',
  'cups.c',
  soversion: '2',
  # It is loaded into Electron, which has no sanitizer.
  override_options: ['b_sanitize=none'],
  install: true,
  install_dir: get_option('libdir') / 'mullion' / 'stand-ins',
)
