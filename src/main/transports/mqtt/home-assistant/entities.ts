// What Home Assistant may see and do. The keys and payloads are those of its MQTT platforms.
import type { CallName } from '../../../../common/calls.ts';
import { quote, withoutCredentials } from '../../../../common/text.ts';
import { DEFAULT_PROFILE } from '../../../base/names.ts';
import type { MakeCall } from '../../../core/api/own-calls.ts';
import type { Core } from '../../../core/core.ts';
import { findWidget, focusOf, type Scene, type SceneWidget } from '../../../core/scene/scene.ts';
import { isInSight } from '../../../core/scene/sight.ts';

/** Home Assistant refuses a longer state. */
export const MAX_STATE_LENGTH = 255;
const CUT = '\u2026';
const UNKNOWN = 'None';
const PICTURE_WIDTH = 1280;

export interface Entity {
  platform: 'switch' | 'number' | 'text' | 'select' | 'button' | 'image' | 'binary_sensor';
  isOffered: boolean;
  /** Its keys in the discovery message, beside its id and its topics. */
  options: { name: string } & Record<string, unknown>;
  state?: string;
  /** Throws, and changes nothing, for a payload that it does not take. */
  command?: (payload: string) => Promise<unknown>;
}

export interface Box {
  core: Pick<Core, 'store' | 'hooks' | 'config'>;
  call: MakeCall;
  allows: (name: CallName) => boolean;
  showPicture: (bytes: Uint8Array) => Promise<void>;
  /** Absent until the box has had a mixer. With a `fault`, that is away just now. */
  audio?: { volume: number; muted: boolean; maxVolume: number; fault: string };
  isInUse: boolean;
}

const onOff = (isOn: boolean): string => (isOn ? 'ON' : 'OFF');

function oneOf(payload: string, valid: string[]): string {
  if (valid.includes(payload)) return payload;
  throw new Error(`It takes ${valid.join(' or ')}, not ${quote(payload)}.`);
}

type Own = Pick<Entity, 'isOffered' | 'options'>;

const toggle = (own: Own, isOn: boolean | undefined, set: (isOn: boolean) => Promise<unknown>) =>
  ({
    platform: 'switch',
    ...own,
    state: isOn === undefined ? UNKNOWN : onOff(isOn),
    command: (payload) => set(oneOf(payload, ['ON', 'OFF']) === 'ON'),
  }) satisfies Entity;

const slider = (own: Own, now: number | undefined, set: (percent: number) => Promise<unknown>) =>
  ({
    platform: 'number',
    isOffered: own.isOffered,
    options: { min: 0, max: 100, mode: 'slider', unit_of_measurement: '%', ...own.options },
    state: String(now ?? UNKNOWN),
    command(payload) {
      // An automation's template may give a fraction.
      if (/^\d+(?:\.\d+)?$/.test(payload)) return set(Math.round(Number(payload)));
      throw new Error(`It takes a number, not ${quote(payload)}.`);
    },
  }) satisfies Entity;

const button = (own: Own, press: () => Promise<unknown>): Entity => ({
  platform: 'button',
  ...own,
  command(payload) {
    oneOf(payload, ['PRESS']);
    return press();
  },
});

/** The widget with the focus, or else the top one. A sign may have none with the focus. */
function frontOf(given: Scene): SceneWidget | undefined {
  const scene = { ...given, display: { ...given.display, isOn: true } };
  const top = scene.windows.findLast(({ id, kind }) => kind === 'widget' && isInSight(scene, id));
  return findWidget(scene, focusOf(scene)) ?? findWidget(scene, top?.id);
}

function pageEntities({ core, call, allows }: Box): Record<string, Entity> {
  const front = frontOf(core.store.scene);
  const apps = core.hooks.apps();
  const app = apps.find(({ name }) => name === front?.name);
  const shown = withoutCredentials(front?.url ?? '');
  const frontId = (): number => {
    if (front) return front.id;
    throw new Error('No widget is shown.');
  };
  return {
    url: {
      platform: 'text',
      isOffered: allows('setURL'),
      options: { name: 'URL', icon: 'mdi:web', max: MAX_STATE_LENGTH },
      state: shown.length > MAX_STATE_LENGTH ? shown.slice(0, MAX_STATE_LENGTH - 1) + CUT : shown,
      command(url) {
        if (url.endsWith(CUT)) throw new Error('The URL was cut to fit Home Assistant.');
        // Unlike setURL, launchApp leaves the app its home.
        if (app && url !== '' && allows('launchApp'))
          return call('launchApp', { name: app.name, url });
        if (!front && allows('newWidgetFullScreen')) return call('newWidgetFullScreen', { url });
        return call('setURL', { id: frontId(), url });
      },
    },
    app: {
      platform: 'select',
      isOffered: allows('launchApp') && apps.length > 0,
      options: { name: 'App', icon: 'mdi:application', options: apps.map(({ name }) => name) },
      state: app?.name ?? UNKNOWN,
      command: (name) => call('launchApp', { name, ...(name === app?.name && { url: app.url }) }),
    },
    reload: button(
      { isOffered: allows('reload'), options: { name: 'Reload', icon: 'mdi:refresh' } },
      () => call('reload', { id: frontId() }),
    ),
    reset: button(
      { isOffered: allows('resetProfile'), options: { name: 'Reset', icon: 'mdi:broom' } },
      () => call('resetProfile', { profile: front?.profile ?? DEFAULT_PROFILE }),
    ),
  };
}

function screenEntities({ core, call, allows, showPicture }: Box): Record<string, Entity> {
  const { isOn, brightness } = core.store.scene.display;
  const isJpeg = allows('thumbnail');
  const hasPicture = isJpeg || allows('screenshot');
  const capture = async (): Promise<Uint8Array> =>
    isJpeg
      ? (await call('thumbnail', { width: PICTURE_WIDTH })).jpeg
      : (await call('screenshot', {})).png;
  return {
    screen: toggle(
      { isOffered: allows('setScreenPower'), options: { name: 'Screen', icon: 'mdi:monitor' } },
      isOn,
      (on) => call('setScreenPower', { on }),
    ),
    brightness: slider(
      {
        isOffered: allows('setScreenBrightness'),
        options: { name: 'Brightness', icon: 'mdi:brightness-6' },
      },
      brightness?.percent ?? 100,
      (percent) => call('setScreenBrightness', { percent }),
    ),
    screenshot: {
      platform: 'image',
      isOffered: hasPicture,
      options: { name: 'Screenshot', content_type: isJpeg ? 'image/jpeg' : 'image/png' },
    },
    take_screenshot: button(
      { isOffered: hasPicture, options: { name: 'Take screenshot', icon: 'mdi:camera' } },
      async () => showPicture(await capture()),
    ),
  };
}

function soundEntities({ call, allows, audio }: Box): Record<string, Entity> {
  const now = audio?.fault === '' ? audio : undefined;
  const max = audio?.maxVolume ?? 0;
  return {
    volume: slider(
      {
        // Home Assistant refuses a range of one value, and a state outside the range.
        isOffered: allows('setVolume') && max > 0,
        options: { name: 'Volume', icon: 'mdi:volume-high', max },
      },
      now && Math.min(now.volume, max),
      (volume) => call('setVolume', { volume }),
    ),
    mute: toggle(
      {
        isOffered: allows('setMuted') && audio !== undefined,
        options: { name: 'Mute', icon: 'mdi:volume-off' },
      },
      now?.muted,
      (muted) => call('setMuted', { muted }),
    ),
  };
}

/** All entities as they are now, by their names in topics. `statusTopic` is the box's `status`. */
export function entitiesOf(box: Box, statusTopic: string): Record<string, Entity> {
  const { core, allows, isInUse } = box;
  return {
    ...screenEntities(box),
    ...soundEntities(box),
    ...pageEntities(box),
    health: {
      platform: 'binary_sensor',
      isOffered: allows('getHealth') && core.hooks.all('health').length > 0,
      options: {
        name: 'Health',
        device_class: 'problem',
        entity_category: 'diagnostic',
        json_attributes_topic: statusTopic,
        json_attributes_template: "{{ {'problems': value_json.get('problems', [])} | tojson }}",
      },
      state: onOff(core.hooks.health()?.healthy === false),
    },
    activity: {
      platform: 'binary_sensor',
      isOffered: allows('getScene') && core.config.input.idle_after_ms > 0,
      options: { name: 'Activity', device_class: 'occupancy' },
      state: onOff(isInUse),
    },
  };
}
