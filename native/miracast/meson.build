wanted = get_option('miracast')
glib = dependency('glib-2.0', version: '>= 2.68', required: wanted)
media_deps = [
  dependency('gio-2.0', required: wanted),
  dependency('gstreamer-app-1.0', version: '>= 1.20', required: wanted),
]
avahi_deps = [
  dependency('avahi-client', required: false),
  dependency('avahi-glib', required: false),
]
wpa_client = meson.get_compiler('c').find_library(
  'wpa_client',
  has_headers: 'wpa_ctrl.h',
  required: wanted,
)

if not glib.found()
  subdir_done()
endif

common = declare_dependency(
  sources: files('common/lines.c', 'common/text.c', '../common/timer.c'),
  include_directories: include_directories('common', '../common'),
  compile_args: '-DMULLION_VERSION="@0@"'.format(meson.project_version()),
  dependencies: glib,
)

# These parse untrusted bytes, and need nothing but GLib.
sink_parsers = files(
  'sink/rtsp-session.c',
  'sink/h264.c',
  'sink/mice-message.c',
  'sink/parameters.c',
  'sink/rtsp-message.c',
)
link_parsers = files('link/wpa-parser.c', 'link/options.c')

if media_deps[0].found() and media_deps[1].found()
  has_avahi = avahi_deps[0].found() and avahi_deps[1].found()
  executable(
    'mullion-miracast',
    sink_parsers,
    has_avahi ? 'sink/announcement.c' : [],
    '../common/decoders.c',
    'sink/cast.c',
    'sink/connection.c',
    'sink/formats.c',
    'sink/lan.c',
    'sink/main.c',
    'sink/media.c',
    'sink/picture.c',
    'sink/pipeline.c',
    'sink/radio.c',
    'sink/repeater.c',
    'sink/rtp-socket.c',
    'sink/settings.c',
    'sink/sink.c',
    'sink/sound.c',
    c_args: has_avahi ? '-DHAVE_AVAHI' : [],
    dependencies: [common, media_deps, avahi_deps],
    install: true,
  )
  if get_option('tests')
    shared_module('gststandin', 'tests/stand-in-decoder.c', dependencies: media_deps)
  endif
endif

if wpa_client.found()
  executable(
    'mullion-miracast-link',
    link_parsers,
    'link/advert.c',
    'link/isolation.c',
    'link/group.c',
    'link/main.c',
    'link/networks.c',
    'link/pairing.c',
    'link/pin.c',
    'link/service.c',
    'link/supplicant.c',
    'link/tools.c',
    dependencies: [common, wpa_client],
    install: true,
    install_dir: get_option('sbindir'),
  )
endif

if get_option('fuzzers')
  subdir('fuzz')
endif
