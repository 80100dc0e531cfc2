import { quote } from '../../common/text.ts';
import type { Compositor } from '../compositor/compositor.ts';
import type { Config } from '../config/schema.ts';
import { StartError } from '../config/start-error.ts';
import type { Keyboard } from './keyboard.ts';
import { KEYS_BY_EVDEV_CODE } from './keys.ts';

// Weston's defaults, so that a diverted key repeats as the others do.
const REPEAT_DELAY_MS = 400;
const REPEAT_INTERVAL_MS = 25;

/** Has the shell pass a real remote's special keys here, so that pages see them as the API's. */
function divertRemoteKeys(compositor: Compositor, keyboard: Keyboard): void {
  let repeating: { code: number; timer?: NodeJS.Timeout } | undefined;

  compositor.divertKeys(KEYS_BY_EVDEV_CODE.keys());
  compositor.on('key', (code, pressed) => {
    const key = KEYS_BY_EVDEV_CODE.get(code);
    if (!key) return;
    if (pressed || repeating?.code === code) {
      clearTimeout(repeating?.timer);
      repeating = undefined;
    }
    if (!pressed) return void keyboard.send(key, 'up');

    const held: NonNullable<typeof repeating> = (repeating = { code });
    const sendDown = (nextInMs: number): void => {
      held.timer = setTimeout(sendDown, nextInMs, REPEAT_INTERVAL_MS);
      void keyboard.send(key, 'down');
    };
    sendDown(REPEAT_DELAY_MS);
  });
}

export async function connectRealDevices(
  compositor: Compositor,
  keyboard: Keyboard,
  { keyboard_layout: layout }: Config['input'],
): Promise<void> {
  divertRemoteKeys(compositor, keyboard);
  if (layout === '') return;
  await compositor.setKeyboardLayout(layout).catch(() => {
    throw new StartError(`input.keyboard_layout: XKB has no layout ${quote(layout)}.`);
  });
}
