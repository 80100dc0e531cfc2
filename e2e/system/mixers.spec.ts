// The mixers on what `npm test` lacks: PipeWire, and a sound card in the kernel.
import { readdirSync, symlinkSync } from 'node:fs';
import { ROOT } from '../../scripts/launch.ts';
import { eventually, expect } from '../support/fixtures.ts';
import { run } from '../support/processes.ts';
import { gainAt, test, tone, unpacked, type SoundServer } from '../support/sound-server.ts';
import { Guest } from './guest.ts';

const KERNEL = '/var/cache/mullion/kernel';

const modules = (...names: string[]) =>
  names.map((name) => `{ name = libpipewire-module-${name} }`).join(' ');
const COMMON = `context.spa-libs = { audio.convert.* = audioconvert/libspa-audioconvert support.* = support/libspa-support }`;
const CLIENT = ['protocol-native', 'client-node', 'adapter', 'metadata', 'session-manager'];

/** PipeWire with its pulse server, and WirePlumber 0.4 with its policy and no look for hardware. */
async function startPipeWire(sound: SoundServer) {
  const scripts = unpacked(/^wireplumber\.conf$/)!;
  const env = {
    PIPEWIRE_MODULE_DIR: unpacked(/^libpipewire-module-adapter/),
    SPA_PLUGIN_DIR: unpacked(/^audioconvert$/),
    WIREPLUMBER_MODULE_DIR: unpacked(/^libwireplumber-module-metadata/),
    ...{ WIREPLUMBER_DATA_DIR: scripts, WIREPLUMBER_CONFIG_DIR: sound.folder },
  };
  const server = `${COMMON}
    context.properties = { core.daemon = true core.name = pipewire-0 support.dbus = false default.clock.min-quantum = 2048 }
    context.modules = [ ${modules(...CLIENT, 'access', 'spa-node-factory', 'link-factory')} ]
    context.objects = [ { factory = spa-node-factory
      args = { factory.name = support.node.driver node.name = clock priority.driver = 1 } } ]`;
  sound.launch('pipewire', ['-c', sound.write('server.conf', server)], env);
  await eventually(() => readdirSync(sound.folder)).toContain('pipewire-0');

  symlinkSync(`${scripts}/policy.lua.d`, `${sound.folder}/policy.lua.d`);
  symlinkSync(`${scripts}/common`, `${sound.folder}/common`);
  const components = ['lua-scripting', 'metadata', 'default-nodes'];
  sound.write(
    'wireplumber.conf',
    `${COMMON}
    context.properties = { wireplumber.script-engine = lua-scripting support.dbus = false }
    context.modules = [ ${modules(...CLIENT)} ]
    wireplumber.components = [
      ${components.map((name) => `{ name = libwireplumber-module-${name}, type = module }`).join(' ')}
      { name = policy.lua, type = config/lua } ]`,
  );
  sound.launch('wireplumber', [], env);
  const pulse = `${COMMON}
    context.properties = { support.dbus = false }
    context.modules = [ ${modules(...CLIENT, 'protocol-pulse')} ]
    pulse.properties = { server.address = [ "${sound.address}" ] }`;
  sound.launch('pipewire', ['-c', sound.write('pulse.conf', pulse)], env);
  await eventually(() => sound.pactl('info')).toContain('PipeWire');
  await sound.plug('speakers');
  await eventually(() => sound.pactl('get-default-sink')).toBe('speakers');
}

test('on PipeWire, the volume is heard and capped, and an output is taken again', async ({
  sound,
  start,
}) => {
  await startPipeWire(sound);
  const settings = [
    '--set=audio.volume=50',
    '--set=audio.max_volume=80',
    '--set=audio.output=hdmi',
  ];
  const box = await start(settings, { env: sound.env, logs: /^chromium: / });
  const audio = () => box.client.getAudio();
  await box.open(tone(0.5));
  await sound.hears('speakers', 0.5 * gainAt(50));

  await sound.plug('hdmi');
  await eventually(audio).toMatchObject({ mixer: 'pipewire', output: 'hdmi', volume: 50 });
  await sound.hears('hdmi', 0.5 * gainAt(50));
  await sound.pactl('set-sink-volume', 'hdmi', '100%');
  await eventually(audio).toMatchObject({ volume: 80 });
  await sound.hears('hdmi', 0.5 * gainAt(80));
  await box.client.setMuted({ muted: true });
  await sound.hears('hdmi', 0);
});

test("ALSA's mixer follows a card that comes and goes, whose control has no switch", async () => {
  test.setTimeout(300_000);
  const [version] = readdirSync(`${KERNEL}/lib/modules`);
  const flags = ['-C', '/dev/null', '-d', KERNEL, '-S', version, '--show-depends', 'snd-dummy'];
  const { stdout } = await run('/sbin/modprobe', flags);
  const files = new Set([...stdout.matchAll(/^insmod (\S+)/gm)].map(([, path]) => `/host${path}`));
  const mixer = `/host${ROOT}build/native/mixer/mullion-mixer-alsa`;
  const guest = await new Guest().boot();
  try {
    /** The last report, with spaces between its fields and no epoch. */
    const state = () =>
      guest.poll(`grep -E '^(state|absent)' /run/said | tail -n 1 | cut -f 1-5 | xargs`);
    /** Another run of the program reads the card itself. */
    const other = (command = '') =>
      guest.run(`printf '${command}' | ${mixer} | grep ^state | tail -n 1 | cut -f 4`);
    // Reading the files first keeps a slow guest from looking stuck.
    await guest.run(`cat ${mixer} /usr/lib/*/libasound.so.2 >/dev/null; mkfifo /run/commands;
      ${mixer} </run/commands >/run/said & exec 9>/run/commands`);
    await state().toBe('absent no sound card can be opened');

    await guest.run([...files].map((file) => `insmod ${file}`).join(' && '));
    await state().toMatch(/^state alsa default \d+ 0$/);
    await guest.poll('grep -c "^output.sysdefault:CARD=Dummy" /run/said').not.toBe('0');
    await guest.run(`printf 'output sysdefault:CARD=Dummy\\nvolume 41\\n' >&9`);
    await state().toBe('state alsa sysdefault:CARD=Dummy 41 0');
    expect(await other()).toMatch(/^4[01]$/);

    await guest.run(`echo 'mute 1' >&9`);
    await state().toMatch(/ 41 1$/);
    expect(await other()).toBe('0');
    await guest.run(`printf 'volume 100\\nmute 0\\n' >&9`);
    await state().toMatch(/ 100 0$/);
    await other('volume 0\\n');
    await state().toMatch(/ 0 0$/);

    await guest.run('echo snd_dummy.0 >/sys/bus/platform/drivers/snd_dummy/unbind');
    await state().toBe('absent no sound card can be opened');
  } finally {
    await guest.stop();
  }
});
