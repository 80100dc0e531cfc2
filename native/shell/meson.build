weston = dependency('weston')
weston_major = weston.version().split('.')[0]

weston_deps = [
  weston,
  dependency('libweston-' + weston_major),
  dependency('wayland-server'),
  dependency('pixman-1'),
  dependency('xkbcommon'),
]
if weston_major == '10'
  weston_deps += dependency('libweston-desktop-10')
endif

compat = declare_dependency(
  sources: files('compat.c'),
  include_directories: '.',
  dependencies: weston_deps,
)

scanner = find_program(
  dependency('wayland-scanner', native: true).get_variable('wayland_scanner'),
)
protocol = []
foreach kind, suffix : {'server-header': '-server.h', 'private-code': '.c'}
  protocol += custom_target(
    input: proto_dir / 'mullion-shell-v1.xml',
    output: '@BASENAME@' + suffix,
    command: [scanner, kind, '@INPUT@', '@OUTPUT@'],
  )
endforeach

shared_library(
  'mullion-shell',
  'access.c',
  'arrow.c',
  'capture.c',
  'control.c',
  'cursor.c',
  'devices.c',
  'popups.c',
  'screen.c',
  'seat.c',
  'shell.c',
  'stack.c',
  'toplevel.c',
  'window.c',
  protocol,
  name_prefix: '',
  dependencies: compat,
  gnu_symbol_visibility: 'hidden',
  install: true,
  install_dir: get_option('libdir') / 'mullion',
)
