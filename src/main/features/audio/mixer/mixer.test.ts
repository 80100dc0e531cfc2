import { EventEmitter } from 'node:events';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Code } from '../../../../common/codes.ts';
import { hasSettled, pass, useFakeTime } from '../../../testing/time-and-log.ts';
import { Mixer } from './mixer.ts';

/** A sound server. Each new sink is at its loudest, and the first is the fallback. */
class FakeBackend extends EventEmitter {
  report;
  readonly commands: string[] = [];
  refusal?: string;
  mixer = 'pulseaudio';
  sinks = new Map<string, { volume?: number; muted?: boolean }>();
  output = '';
  private epoch = 0;

  get sink() {
    return this.sinks.get(this.output)!;
  }

  tell(report = this.read()) {
    this.report = report;
    this.emit('changed');
  }

  plug(name: string, sink = { volume: 100, muted: false }) {
    this.sinks.set(name, sink);
    this.epoch++;
    this.tell();
  }

  unplug(name: string) {
    this.sinks.delete(name);
    this.tell();
  }

  /** What another program does. */
  meddle(change: object) {
    Object.assign(this.sink, change);
    this.tell();
  }

  async send(command: string) {
    const [word, argument] = command.split(' ');
    this.commands.push(command);
    await Promise.resolve();
    if (this.refusal) return this.refusal;
    if (word === 'output') this.output = argument;
    else if (word === 'mute') this.sink.muted = argument === '1';
    else this.sink.volume = Number(argument);
    this.tell();
  }

  private read() {
    const names = [...this.sinks.keys()];
    if (!this.sinks.has(this.output)) this.output = names[0] ?? '';
    const outputs = names.map((name) => ({ name, description: name }));
    return {
      mixer: this.mixer,
      output: this.output,
      outputs,
      epoch: `${this.epoch}`,
      ...this.sink,
    };
  }
}

async function startMixer(wanted = {}, maxVolume = 100) {
  const server = new FakeBackend();
  server.plug('speakers');
  server.plug('hdmi');
  const mixer = new Mixer(server, wanted, () => maxVolume);
  await mixer.read();
  const told = [];
  mixer.on('changed', (state) => told.push(state));
  return { server, mixer, told, set: (change: object) => mixer.change(() => change) };
}

test('what nobody has asked for is left alone, even past 100', async () => {
  const { server, mixer } = await startMixer();
  server.meddle({ volume: 150, muted: true });
  server.unplug('speakers');
  expect(await mixer.read()).toMatchObject({ output: 'hdmi', volume: 100, muted: false });
  expect(server.commands).toEqual([]);
});

test('a new output is muted before its volume is set, and unmuted after that', async () => {
  const { server, set } = await startMixer({ volume: 30, muted: true });
  expect(server.commands.splice(0)).toEqual(['mute 1', 'volume 30']);
  await set({ output: 'hdmi' });
  expect(server.commands.splice(0)).toEqual(['output hdmi', 'mute 1', 'volume 30']);
  await set({ volume: 35, muted: false });
  expect(server.commands).toEqual(['volume 35', 'mute 0']);
});

test("another program's volume is kept, and one over the cap is never told", async () => {
  const { server, mixer, told } = await startMixer({ volume: 30 }, 70);
  for (const volume of [90, 50]) {
    server.meddle({ volume });
    await mixer.read();
  }
  expect(told.map(({ volume }) => volume)).toEqual([70, 50]);
  server.unplug('speakers');
  expect(await mixer.read()).toMatchObject({ output: 'hdmi', volume: 50 });
});

test("another program's output stays until some output comes or goes", async () => {
  const { server, mixer } = await startMixer({ output: 'hdmi' });
  server.output = 'speakers';
  server.tell();
  expect(await mixer.read()).toMatchObject({ output: 'speakers' });
  server.plug('usb');
  expect(await mixer.read()).toMatchObject({ output: 'hdmi' });
});

test('a call waits for a mixer that is starting', async () => {
  useFakeTime();
  const { server, set } = await startMixer();
  server.tell(null);
  const call = set({ volume: 10 });
  expect(await hasSettled(call)).toBe(false);
  server.tell();
  expect(await call).toMatchObject({ volume: 10 });
});

test('a call that fails says why and is forgotten, and a setting is tried again', async () => {
  useFakeTime();
  const { server, mixer, set } = await startMixer();
  server.refusal = 'Access denied';
  await expect(set({ volume: 10 })).rejects.toThrow('The mixer has failed: Access denied.');
  await mixer.want({ muted: true });
  await pass(60_000);
  expect(server.commands.length).toBeLessThan(15);
  server.refusal = undefined;
  await pass(30_000);
  expect(server.sink).toEqual({ volume: 100, muted: true });
});

test('a call names what the box lacks, and a control that comes later is set', async () => {
  const { server, mixer, set } = await startMixer({ volume: 20 });
  server.plug('spdif', {});
  expect(await set({ output: 'spdif' })).toMatchObject({
    volume: 100,
    fault: expect.stringMatching(/spdif/),
  });
  await expect(set({ muted: true })).rejects.toThrow('The output "spdif" has no volume control.');
  await expect(set({ output: 'a\nvolume 9' })).rejects.toMatchObject({
    code: Code.ERR_INVALID_ID,
    message: 'name "a\\nvolume 9" is no output; the box has "speakers", "hdmi", "spdif".',
  });
  server.meddle({ volume: 100, muted: false });
  expect(await mixer.read()).toMatchObject({ volume: 20, fault: '' });
  server.tell({ absent: 'it has gone' });
  await expect(set({ output: 'hdmi' })).rejects.toThrow('The box has no mixer: it has gone.');
});

test('a mute on ALSA remembers the volume, which the control may lose', async () => {
  const { server, mixer, set } = await startMixer();
  server.mixer = 'alsa';
  server.meddle({ volume: 40 });
  await set({ muted: true });
  expect(mixer.wanted).toMatchObject({ volume: 40, muted: true });
});

test('after any history, the last volume holds within the cap, on the chosen output if it is there', async () => {
  const volume = fc.integer({ min: 0, max: 100 });
  const step = fc.oneof(
    fc.record({ is: fc.constantFrom('call', 'meddle'), volume }),
    fc.record({ is: fc.constantFrom('plug', 'unplug', 'restart') }),
  );
  await fc.assert(
    fc.asyncProperty(volume, fc.array(step), async (cap, steps) => {
      const { server, mixer, set, told } = await startMixer({ volume: 50, output: 'hdmi' }, cap);
      let last = 50;
      for (const { is, volume = last } of steps) {
        last = volume;
        if (is === 'call') await set({ volume });
        if (is === 'meddle') server.meddle({ volume });
        if (is === 'restart') server.tell({ absent: 'gone' });
        if (is === 'restart') server.plug('speakers');
        if (is === 'plug' || is === 'unplug') server[is]('hdmi');
        await mixer.read();
        expect(server.sink.volume).toBe(Math.min(last, cap));
        expect(server.output).toBe(server.sinks.has('hdmi') ? 'hdmi' : 'speakers');
      }
      expect(told.filter((state) => state.volume > cap)).toEqual([]);
    }),
    { seed: 23 },
  );
});
