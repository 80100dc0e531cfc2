// The real backend, with fakes in place of the two programs.
import { EventEmitter } from 'node:events';
import { PassThrough } from 'node:stream';
import { expect, test, vi } from 'vitest';
import { spawnApart } from '../../../platform/linux/spawn-apart.ts';
import { captureLog, pass, useFakeTime } from '../../../testing/time-and-log.ts';
import { Backend } from './backend.ts';

vi.mock('../../../platform/linux/spawn-apart.ts');
vi.mock('node:fs', () => ({
  existsSync: (path: string) => !path.startsWith('/bare/mullion-mixer-p'),
}));

class FakeProgram extends EventEmitter {
  readonly stdin = new PassThrough();
  readonly stdout = new PassThrough();
  readonly stderr = new PassThrough();
  isKilled = false;

  kill(signal: string) {
    this.isKilled = true;
    queueMicrotask(() => this.emit('close', null, signal));
  }

  say(...fields: string[]) {
    this.stdout.emit('data', `${fields.join('\t')}\n`);
  }
}

const stateOf = (mixer: string) => ['state', mixer, 'out', '50', '0', '1'];

function startBackend(folder = '/full') {
  useFakeTime();
  const runs = { pulse: [] as FakeProgram[], alsa: [] as FakeProgram[] };
  vi.mocked(spawnApart).mockImplementation((path) => {
    const program = new FakeProgram();
    runs[path.split('-').at(-1)].push(program);
    return program;
  });
  const backend = new Backend(folder);
  const serverCame = vi.fn();
  backend.on('serverCame', serverCame);
  return { ...runs, backend, serverCame, logged: captureLog() };
}

test('ALSA is used only while no server answers', async () => {
  const { backend, pulse, alsa, serverCame } = startBackend();
  pulse[0].say(...stateOf('pipewire'));
  expect([alsa, serverCame.mock.calls]).toEqual([[], []]);
  pulse[0].say('absent', 'Connection terminated');
  expect(backend.report).toBeUndefined();
  alsa[0].say(...stateOf('alsa'));
  const sent = backend.send('volume 3');
  expect(String(alsa[0].stdin.read())).toBe('volume 3\n');
  pulse[0].say(...stateOf('pipewire'));
  expect(await sent).toBe('another mixer has taken over');
  expect(backend.report).toMatchObject({ mixer: 'pipewire' });
  expect([alsa[0].isKilled, serverCame.mock.calls.length]).toEqual([true, 1]);
});

test('a program that is missing, or lacks its library, is named and not tried again', async () => {
  const { backend, alsa, logged } = startBackend('/bare');
  alsa[0].stderr.emit('data', 'no libasound.so.2\n');
  alsa[0].emit('close', 127, null);
  await pass(600_000);
  expect(backend.report).toEqual({
    absent: expect.stringMatching(
      /pulse is not installed.*alsa ended with status 127 \(no libasound/,
    ),
  });
  expect([alsa.length, logged]).toEqual([1, []]);
});

test('a program that hangs is replaced at once, and one that keeps failing ever more slowly', async () => {
  const { backend, pulse, alsa, logged, serverCame } = startBackend();
  pulse[0].say(...stateOf('pulseaudio'));
  const sent = backend.send('mute 1');
  await pass(12_000);
  expect(await sent).toBe('mullion-mixer-pulse was ended by SIGKILL');
  expect([backend.report, alsa]).toEqual([undefined, []]);
  pulse[1].say(...stateOf('pulseaudio'));
  expect(serverCame).not.toHaveBeenCalled();
  for (const waitMs of [1000, 2000, 4000]) {
    const { length } = pulse;
    pulse.at(-1)!.emit('close', null, 'SIGALRM');
    await pass(waitMs - 1);
    expect(pulse).toHaveLength(length);
    await pass(1);
    expect(pulse).toHaveLength(length + 1);
  }
  expect([alsa.length, logged.length]).toEqual([1, 1]);
});

test('a box that cannot start a process gets its mixer later', async () => {
  const { pulse } = startBackend();
  vi.mocked(spawnApart).mockImplementationOnce(() => {
    throw new Error('spawn ENOMEM');
  });
  pulse[0].emit('close', 1, null);
  await pass(2000);
  expect(pulse).toHaveLength(2);
});
