weston = dependency('weston')
weston_major = weston.version().split('.')[0]

# No compiler can catch a stale prototype in compat/, so only versions that have been run may build.
compat_of_version = {
  '10': files('compat/weston-10.c', 'compat/until-15.c'),
  '13': files('compat/weston-13.c', 'compat/until-15.c', 'compat/since-13.c', 'compat/from-13-to-15.c'),
  '14': files('compat/weston-14.c', 'compat/until-15.c', 'compat/since-13.c', 'compat/from-13-to-15.c'),
  '15': files('compat/weston-15.c', 'compat/until-15.c', 'compat/since-13.c', 'compat/from-13-to-15.c'),
  '16': files('compat/weston-16.c', 'compat/since-13.c'),
}
# Weston numbers the forerunners of version N + 1 from N.0.90.
if weston_major not in compat_of_version or weston.version().version_compare('>= @0@.0.90'.format(weston_major))
  error(
    'Mullion does not support Weston @0@. Install a release of one of these versions: @1@.'.format(
      weston.version(),
      ', '.join(compat_of_version.keys()),
    ),
  )
endif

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
elif weston_major == '16'
  weston_deps += dependency('dl')
endif

compat = declare_dependency(
  sources: files(
    'compat/early-buffer.c',
    'compat/full-screen-state.c',
    'compat/input.c',
    'compat/output.c',
    'compat/planes.c',
    'compat/surface.c',
  ) + compat_of_version[weston_major],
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
  'clients/server-decoration.xml',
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
  'clients/access.c',
  'clients/decoration.c',
  'clients/desktop.c',
  'clients/fullscreen-shell.c',
  'clients/program.c',
  'clients/toplevel-list.c',
  'clients/toplevel.c',
  'control/control.c',
  'control/input-requests.c',
  'control/screen-requests.c',
  'control/window-requests.c',
  'input/arrow.c',
  'input/cursor.c',
  'input/devices.c',
  'input/activity.c',
  'input/key-injection.c',
  'input/large-arrow.c',
  'input/seat.c',
  'output/capture.c',
  'output/frame-file.c',
  'output/modes.c',
  'output/power.c',
  'output/screen.c',
  'output/virtual-output.c',
  'shell.c',
  'splash/internal-client.c',
  'splash/last-frame.c',
  'splash/picture.c',
  'splash/splash.c',
  'windows/animation.c',
  'windows/frame-throttle.c',
  'windows/occlusion.c',
  'windows/popups.c',
  'windows/stack.c',
  'windows/view-transform.c',
  'windows/window.c',
  protocol,
  name_prefix: '',
  dependencies: [compat, dependency('libpng'), dependency('threads'), dependency('wayland-client')],
  gnu_symbol_visibility: 'hidden',
  install: true,
  install_dir: get_option('libdir') / 'mullion',
)
