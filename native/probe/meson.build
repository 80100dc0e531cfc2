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
shared_module('slow-demuxer', 'slow-demuxer.c', name_prefix: '')

libdrm = dependency('libdrm', required: false)
if libdrm.found()
  client_protocols = []
  foreach xml : [
    proto_dir / 'mullion-shell-v1.xml',
    shared_protocols / 'stable/xdg-shell/xdg-shell.xml',
    shared_protocols / 'unstable/linux-dmabuf/linux-dmabuf-unstable-v1.xml',
  ]
    foreach kind, suffix : {'client-header': '-client.h', 'private-code': '.c'}
      client_protocols += custom_target(
        input: xml,
        output: '@BASENAME@' + suffix,
        command: [scanner, kind, '@INPUT@', '@OUTPUT@'],
      )
    endforeach
  endforeach
  executable(
    'dmabuf-client',
    'dmabuf-client.c',
    client_protocols,
    dependencies: [libdrm.partial_dependency(compile_args: true), dependency('wayland-client')],
  )
endif
