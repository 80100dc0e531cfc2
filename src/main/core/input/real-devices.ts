import { messageOf, quote } from '../../../common/text.ts';
import { log } from '../../base/log.ts';
import { StartError } from '../../base/start-error.ts';
import type { Core } from '../core.ts';
import type { Config } from '../settings.ts';
import { isKeyName, keyOfName, type KeyAction } from './key-arguments.ts';
import { KEYS_BY_EVDEV_CODE, type KeyDefinition } from './keys.ts';
import { keysymsOf } from './keysyms.ts';

// Weston's defaults, so that a diverted key repeats as the others do.
export const REPEAT_DELAY_MS = 400;
export const REPEAT_INTERVAL_MS = 25;

/** Where a remote or a keypad has a second code for a key. */
const MORE_CODES: Record<string, number[]> = { Enter: [96], Power: [356] };
/** KEY_1 to KEY_0, which many remotes send for their digits. */
const DIGIT_ROW = '1234567890';

function codesOf(key: KeyDefinition): number[] {
  const digit = key.key.length === 1 ? DIGIT_ROW.indexOf(key.key) : -1;
  const codes = digit < 0 ? keysymsOf(key).map(({ code }) => code) : [2 + digit];
  return [...codes, ...(MORE_CODES[key.key] ?? [])].filter((code) => code > 0);
}

/** The configuration overrules the built-in codes. Undefined drops a key. */
function divertedKeys(
  names: Iterable<string>,
  table: Config['input']['keys'],
): Map<number, KeyDefinition | undefined> {
  return new Map([
    ...[...names].map(keyOfName).flatMap((key) => codesOf(key).map((code) => [code, key] as const)),
    ...KEYS_BY_EVDEV_CODE,
    ...Object.entries(table).map(
      ([code, name]) => [Number(code), name === '' ? undefined : keyOfName(name)] as const,
    ),
  ]);
}

/**
 * Has the shell divert a remote's special keys to the main process, whichever window has the focus.
 */
function divertRemoteKeys({
  config,
  store,
  compositor,
  keyRouter,
  interceptor,
  hooks,
}: Core): void {
  let keys = new Map<number, KeyDefinition | undefined>();
  const down = new Map<number, KeyDefinition | undefined>();
  let repeating: { code: number; timer?: NodeJS.Timeout } | undefined;

  let divertedNames: string | undefined;
  const divert = (): void => {
    const forFeatures = hooks
      .all('keyHandlers')
      .flat()
      .flatMap((handler) => handler.divertedKeys?.(store.scene) ?? []);
    const names = [...interceptor.names, ...forFeatures];
    if (JSON.stringify(names) === divertedNames) return;
    divertedNames = JSON.stringify(names);
    keys = divertedKeys(names, config.input.keys);
    compositor.divertKeys(keys.keys());
  };
  divert();
  interceptor.on('changed', divert);
  store.on('changed', divert);

  const send = (key: KeyDefinition, action: KeyAction): void => {
    // Keys that were not diverted may still be on their way to Chromium.
    compositor
      .syncInput()
      .then(() => keyRouter.route({ key, action, source: 'device' }))
      .catch((error: unknown) => {
        if (action === 'up') log(`A remote's key was lost: ${messageOf(error)}`);
      });
  };
  compositor.on('key', (code, pressed) => {
    if (pressed) down.set(code, keys.get(code));
    const key = down.get(code);
    if (!key) return;
    if (pressed || repeating?.code === code) {
      clearTimeout(repeating?.timer);
      repeating = undefined;
    }
    if (!pressed) {
      send(key, 'up');
      return;
    }

    const held: NonNullable<typeof repeating> = (repeating = { code });
    const sendDown = (nextInMs: number): void => {
      held.timer = setTimeout(sendDown, nextInMs, REPEAT_INTERVAL_MS);
      send(key, 'down');
    };
    sendDown(REPEAT_DELAY_MS);
  });
}

/** The other keys go straight to Chromium, which emits them here before any page gets them. */
function watchOtherKeys({ windows, keyRouter }: Core): void {
  windows.on('created', (window) => {
    window.contents.on(
      'before-input-event',
      (event, { type, key, isAutoRepeat, control, alt, meta }) => {
        if (!isKeyName(key)) return;
        const isPlain = type === 'keyDown' && !control && !alt && !meta;
        const isClaimed =
          type === 'keyUp'
            ? keyRouter.claimRelease(keyOfName(key))
            : isPlain && keyRouter.claim(keyOfName(key), isAutoRepeat);
        if (isClaimed) event.preventDefault();
      },
    );
  });
}

/** Must be called before the first window is made. */
export async function connectRealDevices(core: Core): Promise<void> {
  const { keyboard_layout: layout } = core.config.input;
  divertRemoteKeys(core);
  watchOtherKeys(core);
  if (layout === '') return;
  await core.compositor.setKeyboardLayout(layout).catch(() => {
    throw new StartError(`input.keyboard_layout: XKB has no layout ${quote(layout)}.`);
  });
}
