weston = dependency('weston')
weston_major = weston.version().split('.')[0]

weston_deps = [
  weston,
  dependency('libweston-' + weston_major),
  dependency('wayland-server'),
  dependency('pixman-1'),
  dependency('xkbcommon', version: '>= 1.0'),
  meson.get_compiler('c').find_library('m'),
]
if weston_major == '10'
  weston_deps += dependency('libweston-desktop-10')
endif

compat = declare_dependency(
  sources: files(
    'compat/early-buffer.c',
    'compat/full-screen-state.c',
    'compat/input.c',
    'compat/output.c',
    'compat/surface.c',
    'compat/view.c',
  ),
  include_directories: '.',
  dependencies: weston_deps,
)

scanner = find_program(
  dependency('wayland-scanner', native: true).get_variable('wayland_scanner'),
)
shared_protocols = dependency('wayland-protocols').get_variable('pkgdatadir')
protocol = []
foreach xml : [
  proto_dir / 'mullion-shell-v1.xml',
  'server-decoration.xml',
  shared_protocols / 'unstable/fullscreen-shell/fullscreen-shell-unstable-v1.xml',
]
  foreach kind, suffix : {'server-header': '-server.h', 'private-code': '.c'}
    protocol += custom_target(
      input: xml,
      output: '@BASENAME@' + suffix,
      command: [scanner, kind, '@INPUT@', '@OUTPUT@'],
    )
  endforeach
endforeach

shared_library(
  'mullion-shell',
  'access.c',
  'animation.c',
  'arrow.c',
  'capture.c',
  'control.c',
  'cover.c',
  'cursor.c',
  'decoration.c',
  'desktop.c',
  'devices.c',
  'fitting.c',
  'frame-file.c',
  'fullscreen-shell.c',
  'idle.c',
  'input-requests.c',
  'own-client.c',
  'pacer.c',
  'picture.c',
  'popups.c',
  'program.c',
  'roster.c',
  'screen.c',
  'seat.c',
  'shell.c',
  'splash.c',
  'stack.c',
  'steady-output.c',
  'toplevel.c',
  'typing.c',
  'window-requests.c',
  'window.c',
  protocol,
  name_prefix: '',
  dependencies: [compat, dependency('libpng'), dependency('threads'), dependency('wayland-client')],
  gnu_symbol_visibility: 'hidden',
  install: true,
  install_dir: get_option('libdir') / 'mullion',
)

subdir('stand-ins')
