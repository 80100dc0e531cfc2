mixer_protocol = files('command.c', 'report.c')

# Two programs, so that a box without libpulse still has the one for ALSA.
foreach name, module : {'alsa': 'alsa', 'pulse': 'libpulse'}
  mixer_library = dependency(module, required: get_option(name))
  if mixer_library.found()
    executable(
      'mullion-mixer-' + name,
      name == 'alsa' ? ['alsa.c', 'alsa-control.c', 'alsa-outputs.c'] : 'pulse.c',
      'main.c',
      mixer_protocol,
      dependencies: [mixer_library, meson.get_compiler('c').find_library('m', required: false)],
      install: get_option('shell'),
      install_dir: get_option('libdir') / 'mullion',
    )
  endif
endforeach

if get_option('fuzzers')
  executable('fuzz-mixer', 'fuzz.c', mixer_protocol, c_args: fuzzing, link_args: fuzzing)
endif
