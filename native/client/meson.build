client_deps = [
  dependency('libzmq', version: '>= 4.3'),
  dependency('libprotobuf-c'),
  dependency('threads'),
]
client_include = include_directories('include')

protoc_c = find_program('protoc-c', native: true)
messages = []
foreach name : ['rpcz', 'webbrowser']
  messages += custom_target(
    input: proto_dir / name + '.proto',
    output: ['@BASENAME@.pb-c.c', '@BASENAME@.pb-c.h'],
    command: [protoc_c, '--proto_path', proto_dir, '--c_out', '@OUTDIR@', name + '.proto'],
  )
endforeach

python = find_program('python3', native: true)
generated = custom_target(
  'calls',
  input: [proto_dir / 'webbrowser.proto', 'include/webBrowserApi.h'],
  output: ['webBrowserCalls.h', 'generated-calls.c', 'generated-commands.inc'],
  command: [python, '-B', files('generator/main.py'), '@INPUT@', '@OUTPUT@'],
  depend_files: ['generator/mapping.py', 'generator/proto.py'],
  install: true,
  install_dir: [get_option('includedir'), false, false],
)

client_objects = static_library(
  'client-objects',
  'call.c',
  'details.c',
  'endpoint.c',
  'server-subscription.c',
  'event-calls.c',
  'input-calls.c',
  'keys.c',
  'listener.c',
  'names.c',
  'outcome.c',
  'pool.c',
  'refusal.c',
  'registrations.c',
  'route.c',
  'rpc.c',
  'scene-calls.c',
  'screen-calls.c',
  'subscriptions.c',
  'video-calls.c',
  'widget-calls.c',
  'wire.c',
  messages,
  generated[0],
  generated[1],
  include_directories: client_include,
  dependencies: client_deps,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)

client_library = shared_library(
  'webbrowserapi',
  link_whole: client_objects,
  dependencies: client_deps,
  # Its threads outlive a dlclose.
  link_args: '-Wl,-z,nodelete',
  version: '1.0.0',
  install: true,
)

# Hidden symbols of a static library would still clash with the middleware's.
static_library(
  'webbrowserapi',
  custom_target(
    input: client_objects,
    output: 'webbrowserapi.o',
    command: [
      find_program('localize.sh'),
      '@INPUT@',
      '@OUTPUT@',
      meson.get_compiler('c').cmd_array(),
    ],
  ),
  install: true,
)

install_headers('include/apiDefines.h', 'include/webBrowserApi.h')
import('pkgconfig').generate(
  client_library,
  filebase: 'webbrowser-api',
  name: 'webbrowser-api',
  description: 'The C client of Mullion, the web shell for set-top boxes and kiosks',
)

client = declare_dependency(
  link_with: client_library,
  sources: generated[0],
  include_directories: client_include,
  dependencies: dependency('threads'),
)
meson.override_dependency('webbrowser-api', client)

if get_option('tools')
  subdir('tools')
endif
if get_option('tests')
  subdir('tests')
endif
if get_option('fuzzers')
  executable(
    'fuzz-details',
    'details.c',
    'tests/details-fuzzer.c',
    generated[0],
    include_directories: client_include,
    c_args: fuzzing,
    link_args: fuzzing,
    dependencies: dependency('jansson', version: '>= 2.14'),
  )
endif
