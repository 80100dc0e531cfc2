// The calls that tell what is on the screen.
import type { SceneDescription } from '../../common/calls.ts';
import { Code, MullionError } from '../../common/codes.ts';
import { withoutCredentials } from '../../common/text.ts';
import { Sequence } from '../../common/waiting.ts';
import { encodePng } from '../compositor/frame.ts';
import { pixelsOf } from '../scene/display.ts';
import { focusOf } from '../scene/scene.ts';
import type { Handlers, Services } from './handler.ts';

export async function describeScene({
  store,
  compositor,
  widgets,
  keyboard,
  castCard,
}: Services): Promise<SceneDescription> {
  const { x, y, shown } = await compositor.settle();
  const { scene } = store;
  const { display } = scene;
  return {
    screen: scene.screen,
    display: {
      ...pixelsOf(display),
      rotation: display.rotation,
      zoom: scene.magnification,
      connected: display.isConnected,
    },
    workspace: scene.workspace,
    cursor: { x, y, enabled: scene.cursorEnabled, visible: shown },
    focus: focusOf(scene) ?? 0,
    windows: scene.windows.map((window) => ({
      ...window,
      url: withoutCredentials(window.url),
      pid:
        window.program?.pid ??
        keyboard.components.pidOf(window.id) ??
        castCard.pidOf(window.id) ??
        widgets.get(window.id).window.pid,
      pageZoom: window.zoom ?? 1,
      appId: window.program?.appId ?? '',
      parentId: window.parent ?? window.typesInto ?? 0,
    })),
  };
}

export function screenCalls(services: Services) {
  const { store, compositor } = services;
  // Capturing is quicker than encoding, so frames would pile up if screenshots overlapped.
  const screenshots = new Sequence();
  return {
    getScene: () => describeScene(services),

    screenshot: (_request, { release }) =>
      screenshots.run(async () => {
        if (!store.scene.display.isConnected)
          throw new MullionError(Code.ERR_SYSTEM_ERROR, 'No screen is connected.');
        const frame = await compositor.capture();
        release();
        return { png: await encodePng(frame) };
      }),
  } satisfies Partial<Handlers>;
}
