// The calls that tell what is on the screen.
import { encodePng } from '../compositor/frame.ts';
import { focusOf } from '../scene/scene.ts';
import { withoutCredentials } from '../widgets/url.ts';
import type { Handlers, Services } from './handler.ts';

export function screenCalls({ store, compositor, widgets, keyboard }: Services) {
  return {
    async getScene() {
      const { x, y, shown } = await compositor.settle();
      const { scene } = store;
      return {
        screen: scene.screen,
        cursor: { x, y, enabled: scene.cursorEnabled, visible: shown },
        focus: focusOf(scene) ?? 0,
        windows: scene.windows.map((window) => ({
          ...window,
          url: withoutCredentials(window.url),
          pid:
            window.program?.pid ??
            keyboard.components.pidOf(window.id) ??
            widgets.get(window.id).window.pid,
          appId: window.program?.appId ?? '',
          parentId: window.parent ?? window.typesInto ?? 0,
        })),
      };
    },

    async screenshot(_request, { release }) {
      const frame = await compositor.capture();
      release();
      return { png: await encodePng(frame) };
    },
  } satisfies Partial<Handlers>;
}
