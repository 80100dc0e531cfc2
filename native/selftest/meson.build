xdg_shell = []
foreach kind, suffix : {'client-header': '-client.h', 'private-code': '.c'}
  xdg_shell += custom_target(
    input: shared_protocols / 'stable/xdg-shell/xdg-shell.xml',
    output: '@BASENAME@' + suffix,
    command: [scanner, kind, '@INPUT@', '@OUTPUT@'],
  )
endforeach

executable(
  'mullion-selftest-player',
  'player.c',
  xdg_shell,
  dependencies: dependency('wayland-client'),
  install: true,
  install_dir: get_option('libdir') / 'mullion',
)
