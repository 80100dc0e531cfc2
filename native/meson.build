project(
  'mullion',
  'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 1.0',
  default_options: ['c_std=c11', 'warning_level=2', 'werror=true', 'buildtype=debugoptimized'],
)

# Callbacks have fixed signatures, so most have a parameter that they do not need.
add_project_arguments('-D_GNU_SOURCE', '-Wno-unused-parameter', language: 'c')

proto_dir = meson.current_source_dir() / '..' / 'proto'
fuzzing = ['-fsanitize=fuzzer,address,undefined', '-fno-sanitize-recover=all']

# The tests' builds without the shell have it for their sanitizers.
if get_option('shell') or get_option('tests') or get_option('fuzzers')
  subdir('supervisor')
  subdir('mixer')
endif
if get_option('shell')
  subdir('shell')
  subdir('selftest')
  subdir('cec')
  if get_option('tests')
    subdir('probe')
  endif
endif
if get_option('client')
  subdir('client')
endif
if not get_option('miracast').disabled()
  subdir('miracast')
endif
if get_option('player').require(get_option('client')).allowed()
  subdir('player')
endif
