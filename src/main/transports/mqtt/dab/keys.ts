import * as z from 'zod';
import type { MakeCall } from '../../../core/api/own-calls.ts';
import { REPEAT_DELAY_MS, REPEAT_INTERVAL_MS } from '../../../core/input/real-devices.ts';
import { DabError, numberIn, taking, type Operations } from './operation.ts';

const MAX_HOLD_MS = 60_000;

/** Each is the key that the same button of a real remote gives. */
export const KEYS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    POWER: 'Power',
    HOME: 'BrowserHome',
    VOLUME_UP: 'AudioVolumeUp',
    VOLUME_DOWN: 'AudioVolumeDown',
    MUTE: 'AudioVolumeMute',
    CHANNEL_UP: 'ChannelUp',
    CHANNEL_DOWN: 'ChannelDown',
    MENU: 'ContextMenu',
    EXIT: 'BrowserBack',
    INFO: 'Info',
    GUIDE: 'Guide',
    CAPTIONS: 'Subtitle',
    UP: 'ArrowUp',
    DOWN: 'ArrowDown',
    LEFT: 'ArrowLeft',
    RIGHT: 'ArrowRight',
    PAGE_UP: 'PageUp',
    PAGE_DOWN: 'PageDown',
    ENTER: 'Enter',
    BACK: 'BrowserBack',
    PLAY: 'MediaPlay',
    PLAY_PAUSE: 'MediaPlayPause',
    PAUSE: 'MediaPause',
    RECORD: 'MediaRecord',
    STOP: 'MediaStop',
    REWIND: 'MediaRewind',
    FAST_FORWARD: 'MediaFastForward',
    SKIP_REWIND: 'MediaTrackPrevious',
    SKIP_FAST_FORWARD: 'MediaTrackNext',
    ...Object.fromEntries(Array.from('0123456789', (digit) => [digit, digit])),
    RED: 'ColorF0Red',
    GREEN: 'ColorF1Green',
    YELLOW: 'ColorF2Yellow',
    BLUE: 'ColorF3Blue',
    CUSTOM_TELETEXT: 'Teletext',
  }).map(([code, key]) => [`KEY_${code}`, key]),
);

function keyOf(keyCode: string): string {
  const key = KEYS.get(keyCode);
  if (key !== undefined) return key;
  throw new DabError(501, `This box has no ${keyCode}; input/key/list gives its keys.`);
}

export function keyOperations(call: MakeCall): Operations {
  /** A remote's key repeats while it is held. */
  async function hold(key: string, durationMs: number): Promise<void> {
    const endsAt = performance.now() + durationMs;
    try {
      for (let dueAt = performance.now() + REPEAT_DELAY_MS; ;) {
        await call('sendKeyEvent', { key, action: 'down' });
        const waitMs = Math.min(dueAt, endsAt) - performance.now();
        await new Promise((resolve) => setTimeout(resolve, Math.max(0, waitMs)));
        if (Math.max(dueAt, performance.now()) >= endsAt) break;
        dueAt = performance.now() + REPEAT_INTERVAL_MS;
      }
    } finally {
      await call('sendKeyEvent', { key, action: 'up' });
    }
  }

  const keyCode = z.string().regex(/^KEY_\w{1,60}$/, 'must be like KEY_ENTER');
  const durationMs = numberIn(0, MAX_HOLD_MS);
  return {
    'input/key/list': () => ({ keyCodes: [...KEYS.keys()] }),
    'input/key-press': taking({ keyCode }, async (request) => {
      await call('sendKeyEvent', { key: keyOf(request.keyCode) });
    }),
    'input/long-key-press': taking({ keyCode, durationMs }, (request) =>
      hold(keyOf(request.keyCode), request.durationMs),
    ),
  };
}
