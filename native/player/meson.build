wanted = get_option('player')
player_deps = [
  dependency('gio-2.0', version: '>= 2.68', required: wanted),
  dependency('gstreamer-video-1.0', version: '>= 1.22', required: wanted),
  dependency('gstreamer-tag-1.0', required: wanted),
  dependency('wayland-client', required: wanted),
]
player_protocols = dependency('wayland-protocols', required: wanted)
player_scanner = dependency('wayland-scanner', native: true, required: wanted)
foreach needed : player_deps + [player_protocols, player_scanner]
  if not needed.found()
    subdir_done()
  endif
endforeach

player_glue = []
foreach name : ['xdg-shell', 'viewporter']
  foreach kind, suffix : {'client-header': '-client.h', 'private-code': '.c'}
    player_glue += custom_target(
      input: player_protocols.get_variable('pkgdatadir') / 'stable' / name / name + '.xml',
      output: '@BASENAME@' + suffix,
      command: [
        find_program(player_scanner.get_variable('wayland_scanner')),
        kind,
        '@INPUT@',
        '@OUTPUT@',
      ],
    )
  endforeach
endforeach

executable(
  'mullion-player',
  '../common/decoders.c',
  '../common/timer.c',
  'main.c',
  'report.c',
  'subscriber.c',
  'video.c',
  'output/picture.c',
  'output/sound.c',
  'output/window.c',
  'playback/playback.c',
  'playback/position.c',
  'playback/recovery.c',
  'stream/cue-text.c',
  'stream/cues.c',
  'stream/downloads.c',
  'stream/elements.c',
  'stream/failure.c',
  'stream/flow.c',
  'stream/media.c',
  'stream/origins.c',
  'stream/pipeline.c',
  'stream/rounds.c',
  'stream/source.c',
  'stream/tracks.c',
  player_glue,
  include_directories: include_directories('../common'),
  c_args: '-DMULLION_VERSION="@0@"'.format(meson.project_version()),
  dependencies: [client, player_deps, meson.get_compiler('c').find_library('m', required: false)],
  install: true,
)
