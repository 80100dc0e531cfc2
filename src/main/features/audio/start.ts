import { Code, MullionError } from '../../../common/codes.ts';
import { endsWithin } from '../../../common/waiting.ts';
import type { Handlers } from '../../core/api/handlers.ts';
import type { Core } from '../../core/core.ts';
import type { Running } from '../../core/hooks.ts';
import { checkRange } from '../../core/scene/checks.ts';
import { updateWidget } from '../../core/scene/edit.ts';
import type { Mixer } from './mixer/mixer.ts';
import type { Wanted } from './mixer/rules.ts';
import { MAX_NAME_BYTES, type Config } from './settings.ts';
import { WidgetMuting } from './widget-muting.ts';

/** The first page should not play too loud, but neither should it wait for a stuck server. */
const START_WAIT_MS = 1000;

/** The settings that are given, and that differ from `before`. */
function wantedBy(audio: Config['audio'], before?: Config['audio']): Wanted {
  const names = (['volume', 'muted', 'output'] as const).filter(
    (name) => audio[name] !== undefined && audio[name] !== before?.[name],
  );
  return Object.fromEntries(names.map((name) => [name, audio[name]]));
}

function callsOf(
  { store }: Core,
  { audio }: Config,
  mixer: () => Promise<Mixer>,
): Partial<Handlers> {
  const change = async (wanted: Wanted): Promise<void> => {
    await (await mixer()).change(() => wanted);
  };
  return {
    getAudio: async () => (await mixer()).read(),

    async setVolume({ volume }) {
      checkRange('volume', volume, [0, 100]);
      await change({ volume });
      if (volume <= audio.max_volume) return;
      return { code: Code.SUCCESS, message: `audio.max_volume keeps it at ${audio.max_volume}.` };
    },

    setMuted: ({ muted, id }) =>
      id === undefined
        ? change({ muted })
        : store.change((scene) => updateWidget(scene, id, { muted })),

    setAudioOutput({ name }) {
      if (Buffer.byteLength(name) <= MAX_NAME_BYTES) return change({ output: name });
      throw new MullionError(
        Code.ERR_VALUE_OUTOFRANGE,
        `name is longer than ${MAX_NAME_BYTES} bytes, which no output's is.`,
      );
    },
  };
}

async function startKeys(core: Core, config: Config, mixer: () => Promise<Mixer>) {
  const [{ volumeKeys }, { Indicator }] = await Promise.all([
    import('./keys.ts'),
    import('./indicator.ts'),
  ]);
  const { show, close } = new Indicator(core);
  return { handler: volumeKeys({ mixer, step: () => config.audio.key_step, show }), close };
}

export async function start(
  core: Core,
  config: Config,
  saved?: Wanted,
): Promise<Running<Wanted | undefined>> {
  let applied = { ...config.audio };
  let running: Mixer | undefined;
  const mixer = async (): Promise<Mixer> => {
    const { startMixer } = await import('./box-audio.ts');
    return (running ??= startMixer(core, config, saved ?? wantedBy(applied)));
  };
  const isNeeded = (wanted: Wanted): boolean =>
    Object.keys(wanted).length > 0 || config.audio.max_volume < 100;
  if (saved || isNeeded(wantedBy(applied))) await endsWithin((await mixer()).read(), START_WAIT_MS);

  const muting = new WidgetMuting(core, config);
  const keys = config.audio.keys ? await startKeys(core, config, mixer) : undefined;
  return {
    calls: callsOf(core, config, mixer),
    keyHandlers: keys && [keys.handler],
    onWidget: muting.applyTo,
    publishChange(scene, previous) {
      muting.applyToAll();
      if (scene.display !== previous.display) keys?.close();
    },
    async onReload() {
      const wanted = wantedBy(config.audio, applied);
      applied = { ...config.audio };
      muting.applyToAll();
      if (running || isNeeded(wanted)) await (await mixer()).want(wanted);
    },
    status: () => ({ state: running?.state }),
    save: () => running?.wanted,
    stop() {
      keys?.close();
      running?.stop();
    },
  };
}
