import type { ShownWindow } from '../../../common/fleet.ts';
import { withoutCredentials } from '../../../common/text.ts';
import type { Core } from '../../core/core.ts';
import { kindOf } from '../../core/reconciler/window-kind.ts';
import { pixelsOf } from '../../core/scene/display.ts';
import { isInSight } from '../../core/scene/sight.ts';
import { createGauge } from '../../platform/linux/memory.ts';
import type { BoxState } from './member.ts';

// A fleet's operator loads every box's status, so each is kept small.
const MAX_SHOWN = 8;
const MAX_PROBLEMS = 20;
const MAX_TEXT_LENGTH = 500;

const cut = (text: string): string =>
  text.length > MAX_TEXT_LENGTH ? `${text.slice(0, MAX_TEXT_LENGTH)}\u2026` : text;

function shownOn({ store: { scene }, hooks }: Core): ShownWindow[] {
  return scene.windows
    .filter(({ id, kind }) => kind !== 'component' && isInSight(scene, id))
    .slice(-MAX_SHOWN)
    .reverse()
    .map((window) => ({
      id: window.id,
      kind: window.kind,
      name: (window.kind === 'widget' && window.name) || '',
      url: window.kind === 'widget' ? cut(withoutCredentials(window.url)) : '',
      title: cut(window.title),
      state: kindOf(window, hooks.all('windowKinds')).stateOf?.(window) ?? 'loaded',
    }));
}

export function createStateReader(core: Core): () => BoxState {
  const gauge = createGauge();
  return () => {
    const { healthy, problems } = core.hooks.health() ?? { healthy: true, problems: [] };
    const { display } = core.store.scene;
    const { available, total } = gauge();
    return {
      healthy,
      problems: problems
        .slice(0, MAX_PROBLEMS)
        .map((one) => ({ ...one, message: cut(one.message) })),
      uptime: Math.round((Date.now() - core.supervisor.startedAt) / 1000),
      shown: shownOn(core),
      screen: { ...pixelsOf(display), on: display.isOn, connected: display.isConnected },
      memory: {
        available_mb: Math.floor(available / 2 ** 20),
        total_mb: Math.floor(total / 2 ** 20),
      },
      config: core.hooks.all('layers')[0]?.status() ?? { hash: '' },
    };
  };
}
