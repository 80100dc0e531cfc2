executable('testEventClient', 'test-event-client.c', 'tool.c', dependencies: client, install: true)
executable(
  'testApiClient',
  'arguments.c',
  'changes.c',
  'commands.c',
  'results.c',
  'script.c',
  'seen-events.c',
  'test-api-client.c',
  'tool.c',
  'words.c',
  generated[2],
  dependencies: client,
  install: true,
)
