// native/client/generator, on the proto with one more call. The end-to-end tests run the real calls.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

const CLIENT = resolve('native/client');
const STATUS = 'optional int32 code = 1; optional string message = 2;';

function generate(request: string, reply = STATUS) {
  const cwd = mkdtempSync(join(tmpdir(), 'mullion-generator-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const proto = readFileSync('proto/webbrowser.proto', 'utf8').replace(
    'service WebBrowser {',
    '$&\n// Takes */* and {braces}; too.\nrpc trial(TrialRequest) returns (TrialReply);',
  );
  const messages = `message TrialRequest {\n${request}\n}\nmessage TrialReply {\n${reply}\n}\n`;
  writeFileSync(join(cwd, 'webbrowser.proto'), proto + messages);
  const run = (command: string, ...args: string[]) =>
    spawnSync(command, args, { cwd, encoding: 'utf8' });
  const inputs = ['webbrowser.proto', `${CLIENT}/include/webBrowserApi.h`];
  const outputs = ['webBrowserCalls.h', 'calls.c', 'generated-commands.inc'];
  const result = run('python3', '-B', `${CLIENT}/generator/main.py`, ...inputs, ...outputs);
  return { ...result, run, read: (name: string) => readFileSync(join(cwd, name), 'utf8') };
}

test('a call with every supported type gets the documented prototype, and compiles', () => {
  const { stderr, run, read } = generate(
    `optional int64 app_id = 1;
    optional int64 delta = 2; // C: long
    optional string name = 3;
    repeated string tags = 4;
    ${['int64 limit', 'double gain', 'bool muted', 'string note']
      .map((field, index) => `// Optional. Any.\noptional ${field} = ${5 + index};`)
      .join('\n')}`,
    `${STATUS}
    optional int64 total = 3;
    optional int64 change = 4; // C: long
    optional double level = 5;
    optional bool done = 6;
    optional string name = 7;
    optional string result = 8;`,
  );
  expect(stderr).toBe('');
  expect(read('webBrowserCalls.h').replace(/\s+/g, ' ')).toContain(
    'wbTrial(unsigned long appID, long delta, const char *name, const char *const *tags, ' +
      'size_t tagsCount, long limit, double gain, long muted, const char *note, ' +
      'unsigned long *total, long *change, double *level, bool *done, char **nameOut, char **result);',
  );
  expect(run('protoc-c', '--c_out=.', 'webbrowser.proto').status).toBe(0);
  const flags = '-std=c11 -D_GNU_SOURCE -Wall -Wextra -Werror -Wno-unused-parameter -fsyntax-only';
  const includes = ['.', CLIENT, `${CLIENT}/include`].map((folder) => `-I${folder}`);
  expect(
    run('cc', ...flags.split(' '), ...includes, 'calls.c', `${CLIENT}/tools/commands.c`),
  ).toMatchObject({ status: 0, stderr: '' });
});

test.each([
  ['optional bytes blob = 1;', STATUS, /trial: the field "bytes blob" has no C form.*HAND_WRITTEN/],
  ['repeated Change changes = 1;', STATUS, /"repeated Change changes" has no C form/],
  ['', `${STATUS} repeated int64 ids = 3;`, /"repeated int64 ids" has no C form/],
  ['optional bool default = 1;', STATUS, /"bool default" needs another name/],
  ['optional double gain = 1; // C: float', STATUS, /"double gain" has a wrong marker/],
  ['map<string, string> pairs = 1;', STATUS, /TrialRequest: cannot read "map</],
  ['', 'optional int64 id = 1;', /TrialReply must start with code and message/],
])('the build fails for an unsupported shape: %s %s', (request, reply, message) => {
  expect(generate(request, reply)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(message),
  });
});
