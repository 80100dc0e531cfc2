// The calls that describe what is on the screen.
import type { SceneDescription } from '../../../common/calls.ts';
import { Code, MullionError } from '../../../common/codes.ts';
import { withoutCredentials } from '../../../common/text.ts';
import { Sequence } from '../../../common/waiting.ts';
import type { Window } from '../../../generated/api.ts';
import { DEFAULT_PROFILE } from '../../base/names.ts';
import { encodePng, type Frame } from '../../platform/compositor/frame.ts';
import { namesOfModes } from '../../platform/compositor/mode.ts';
import { encodeThumbnail } from '../../platform/compositor/thumbnail.ts';
import type { Handlers } from '../api/handlers.ts';
import type { Core } from '../core.ts';
import { kindOf } from '../reconciler/window-kind.ts';
import { checkRange } from '../scene/checks.ts';
import { pixelsOf } from '../scene/display.ts';
import { focusOf, type SceneWindow } from '../scene/scene.ts';

function detailsOf(
  window: SceneWindow,
): Pick<Window, 'url' | 'pageZoom' | 'appId' | 'parentId' | 'tvApp' | 'name' | 'profile'> {
  const none = {
    url: '',
    pageZoom: 1,
    appId: '',
    parentId: 0,
    tvApp: false,
    name: '',
    profile: '',
  };
  if (window.kind === 'widget') {
    const { url, zoom = 1, tvApp = false, name = '', profile = DEFAULT_PROFILE } = window;
    return { ...none, url: withoutCredentials(url), pageZoom: zoom, tvApp, name, profile };
  }
  if (window.kind === 'component') return { ...none, parentId: window.owner };
  return { ...none, appId: window.appId, parentId: window.parent ?? 0 };
}

export async function describeScene(core: Core): Promise<SceneDescription> {
  const { store, compositor, hooks, sounds } = core;
  const { x, y, shown } = await compositor.settle();
  const { scene } = store;
  const { display } = scene;
  const described: SceneDescription = {
    language: '',
    timeZone: '',
    textLanguage: 'en',
    screen: scene.screen,
    display: {
      ...pixelsOf(display),
      rotation: display.rotation,
      zoom: scene.magnification,
      connected: display.isConnected,
      on: display.isOn,
      mode: display.mode ?? '',
      modes: namesOfModes(compositor.modes),
      brightness: display.brightness?.percent ?? 100,
    },
    workspace: scene.workspace,
    cursor: { x, y, enabled: scene.cursorEnabled, visible: shown },
    focus: focusOf(scene) ?? 0,
    windows: scene.windows.map((window) => {
      const kind = kindOf(window, hooks.all('windowKinds'));
      const state = kind.stateOf?.(window) ?? 'loaded';
      const pid = kind.pidOf(window);
      return { ...window, ...detailsOf(window), ...sounds.describe(window), pid, state };
    }),
  };
  return hooks.all('sceneFields').reduce((all, more) => ({ ...all, ...more() }), described);
}

export function screenCalls(core: Core) {
  const { store, compositor } = core;
  // Capturing is quicker than encoding, so frames would pile up if screenshots overlapped.
  const screenshots = new Sequence();
  const capture = <Reply>(release: () => void, encode: (frame: Frame) => Reply | Promise<Reply>) =>
    screenshots.run(async () => {
      if (!store.scene.display.isConnected)
        throw new MullionError(Code.ERR_SYSTEM_ERROR, 'No screen is connected.');
      const frame = await compositor.capture();
      release();
      return encode(frame);
    });
  return {
    getScene: () => describeScene(core),

    screenshot: (_request, { release }) =>
      capture(release, async (frame) => ({ png: await encodePng(frame) })),

    thumbnail({ width }, { release }) {
      checkRange('width', width, [16, 1280], Code.ERR_INVALID_WIDTH);
      return capture(release, (frame) => ({ jpeg: encodeThumbnail(frame, width) }));
    },
  } satisfies Partial<Handlers>;
}
