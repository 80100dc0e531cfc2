import { isDeepStrictEqual } from 'node:util';
import * as z from 'zod';
import { SHIPPED_LANGUAGES } from '../../../../common/catalogues.ts';
import type { MakeCall } from '../../../core/api/own-calls.ts';
import { DabError, numberIn, taking, type Operations } from './operation.ts';

/** The settings that no box has, as `system/settings/list` says so. */
const LACKING = {
  memc: false,
  cec: false,
  lowLatencyMode: false,
  textToSpeech: false,
  matchContentFrameRate: [],
  hdrOutputMode: [],
  pictureMode: [],
  audioOutputMode: [],
  audioOutputSource: [],
  videoInputSource: [],
};

const FIELDS = {
  ...Object.fromEntries(
    Object.entries(LACKING).map(([name, listed]) => [
      name,
      (listed === false ? z.boolean() : z.string()).optional(),
    ]),
  ),
  language: z.string().min(1, 'must not be empty').optional(),
  outputResolution: z
    .strictObject({ width: z.number(), height: z.number(), frequency: z.number() })
    .optional(),
  audioVolume: numberIn(0, 100).refine(Number.isInteger, 'must be whole').optional(),
  mute: z.boolean().optional(),
};

function resolutionOf(mode: string) {
  const [width, height, frequency] = mode.split(/[x@]/).map(Number);
  return { width, height, frequency };
}

/** `systemLanguage` is what pages have while no language is set. */
export function settingOperations(call: MakeCall, systemLanguage: () => string): Operations {
  async function read() {
    const [{ display, language }, audio] = await Promise.all([
      call('getScene', {}),
      call('getAudio', {}).catch(() => undefined),
    ]);
    const mixer = audio?.fault === '' ? audio : undefined;
    const current = {
      language: language || systemLanguage(),
      ...(display.mode !== '' && { outputResolution: resolutionOf(display.mode) }),
      ...(mixer && { audioVolume: mixer.volume, mute: mixer.muted }),
      memc: false,
      lowLatencyMode: false,
      textToSpeech: false,
    };
    return { current, modes: display.modes, mixer, fault: audio?.fault };
  }

  return {
    'system/settings/get': async () => (await read()).current,

    async 'system/settings/list'() {
      const { current, modes, mixer } = await read();
      return {
        ...LACKING,
        language: [...new Set([...SHIPPED_LANGUAGES, current.language])],
        outputResolution: modes.map(resolutionOf),
        ...(mixer && { audioVolume: { min: 0, max: mixer.maxVolume } }),
        mute: mixer !== undefined,
      };
    },

    // All is checked before anything changes. The language goes first, since its call checks it.
    'system/settings/set': taking(FIELDS, async (request) => {
      const { language, outputResolution, audioVolume: volume, mute: muted } = request;
      const names = Object.keys(request);
      if (names.length === 0) throw new DabError(400, 'The request names no setting.');
      const lacking = names.find((name) => name in LACKING);
      if (lacking) throw new DabError(501, `This box cannot set ${lacking}.`);
      const { modes, mixer, fault = '' } = await read();
      const mode = modes.find((one) => isDeepStrictEqual(resolutionOf(one), outputResolution));
      if (outputResolution && mode === undefined)
        throw new DabError(400, `outputResolution must be among: ${modes.join(', ') || 'none'}.`);
      if ((volume ?? muted) !== undefined && !mixer)
        throw new DabError(501, `This box cannot set its sound. ${fault}`.trim());
      if (mixer && volume !== undefined && volume > mixer.maxVolume)
        throw new DabError(400, `audioVolume must be from 0 to ${mixer.maxVolume}.`);

      if (language !== undefined) await call('setLanguage', { language });
      if (mode !== undefined) await call('setScreenMode', { mode });
      if (volume !== undefined) await call('setVolume', { volume });
      if (muted !== undefined) await call('setMuted', { muted });
      const now = Object.entries((await read()).current);
      return Object.fromEntries(now.filter(([name]) => names.includes(name)));
    }),
  };
}
