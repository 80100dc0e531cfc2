// The calls that open, arrange and close widgets.
import { Code, MullionError } from '../../common/codes.ts';
import type { Bars } from '../../common/own-pages.ts';
import { quote } from '../../common/text.ts';
import type { SetVisibilityRequest } from '../../generated/api.ts';
import { showBar } from '../scene/bars.ts';
import * as changes from '../scene/changes.ts';
import { addKeyboard } from '../scene/keyboards.ts';
import { getWindow, isShown, type Scene } from '../scene/scene.ts';
import { naming, RECTANGLE } from '../scene/transition.ts';
import { normalizeUrl } from '../widgets/url.ts';
import { ignored, type Handlers, type Services } from './handler.ts';

export function widgetCalls({ config, store, memory }: Services) {
  /** Takes the scene that has one more window. */
  async function add(next: Scene): Promise<{ id: number }> {
    const id = store.scene.nextId;
    const windows = store.scene.windows.filter(({ kind }) => kind !== 'program');
    if (windows.length >= config.limits.widgets) {
      throw new MullionError(
        Code.ERR_LOW_ON_MEMORY,
        `No more widgets can be open than ${windows.length}, the limit that limits.widgets sets; delete one first.`,
      );
    }
    memory.checkRoomForWidget();
    await store.change(() => next);
    return { id };
  }

  const open = (widget: changes.NewWidget): Promise<{ id: number }> =>
    add(
      changes.addWidget(store.scene, {
        opacity: config.widgets.initial_opacity,
        ...widget,
        url: normalizeUrl(widget.url, config.limits.url_bytes),
      }),
    );

  const barCall =
    (bar: keyof Bars) =>
    ({ id, visible }: SetVisibilityRequest): Promise<void> =>
      store.change((scene) => showBar(scene, id, bar, visible));

  return {
    newWidget: ({ x, y, width, height, ...rest }) =>
      open({ ...rest, rectangle: { x, y, width, height } }),

    newWidgetFullScreen: open,

    newComponent({ componentType, parentId, ...corner }) {
      if (componentType === 'keyboard') return add(addKeyboard(store.scene, corner, parentId));
      throw new MullionError(
        Code.ERR_INVALID_TYPE,
        `component_type must be keyboard, not ${quote(componentType)}.`,
      );
    },

    setLocationBarVisibility: barCall('location'),

    setHistoryNavigationVisibility: barCall('history'),

    setMenuVisibility: barCall('menu'),

    deleteWidget: ({ id }) => store.change((scene) => changes.removeWindow(scene, id)),

    setPositionAbsolute: ({ id, ...corner }) =>
      store.change((scene) => changes.moveWindow(scene, id, corner), naming(id, 'x', 'y')),

    setSizeAbsolute: ({ id, ...size }) =>
      store.change((scene) => changes.resizeWindow(scene, id, size), naming(id, 'width', 'height')),

    setVisibility: ({ id, visible }) =>
      store.change((scene) => changes.showWindow(scene, id, visible), naming(id, 'visible')),

    setOpacity: ({ id, opacity }) =>
      store.change((scene) => changes.fadeWindow(scene, id, opacity), naming(id, 'opacity')),

    setFullScreen: ({ id }) =>
      store.change((scene) => changes.makeFullScreen(scene, id), naming(id, ...RECTANGLE)),

    setFocus({ id }) {
      const window = getWindow(store.scene, id);
      const { visible, focusable, workspace } = window;
      if (!visible) return ignored(`id ${id} is hidden; show it first.`);
      if (!isShown(store.scene, window))
        return ignored(`id ${id} is in workspace ${workspace}; show that first.`);
      if (!focusable) return ignored(`id ${id} is not focusable.`);
      return store.change((scene) => changes.focusWindow(scene, id));
    },
  } satisfies Partial<Handlers>;
}
