# These have no state, and tests and the fuzzer link them.
supervisor_rules = files(
  'log/levels.c',
  'log/record.c',
  'log/text.c',
  'processes/message.c',
  'rules.c',
)

executable(
  'mullion-supervisor',
  supervisor_rules,
  'log/log.c',
  'log/output.c',
  'loop.c',
  'main.c',
  'options.c',
  'processes/browser.c',
  'processes/child.c',
  'processes/command.c',
  'processes/leftovers.c',
  'processes/weston.c',
  'restarts.c',
  'run-dir.c',
  'supervisor.c',
  'watchdogs/device.c',
  'watchdogs/systemd.c',
  dependencies: dependency('threads'),
  install: get_option('shell'),
  install_dir: get_option('libdir') / 'mullion',
)

if get_option('tests')
  executable('test-rules', 'tests/rules.c', supervisor_rules)
  executable('test-log', 'tests/log.c', 'log/log.c', supervisor_rules)
endif
if get_option('fuzzers')
  executable('fuzz-supervisor', 'tests/fuzz.c', supervisor_rules, c_args: fuzzing, link_args: fuzzing)
endif
