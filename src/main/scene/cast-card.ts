// The Miracast card's place in the scene.
import { TOP_LAYER } from './checks.ts';
import { putOnTopOfLayer } from './edit.ts';
import { ALL_WORKSPACES, type Rectangle, type Scene, type Size } from './scene.ts';

/** At 720p. */
const CARD = { width: 520, height: 200 };
const SAFE_MARGIN = 0.05;

/** In the bottom right corner, where it covers least of a portal or a programme. */
export function castCardRectangle(screen: Size): Rectangle {
  const unit = Math.min(screen.width, screen.height) / 720;
  const [width, height] = [Math.round(CARD.width * unit), Math.round(CARD.height * unit)];
  const x = Math.floor(screen.width * (1 - SAFE_MARGIN)) - width;
  const y = Math.floor(screen.height * (1 - SAFE_MARGIN)) - height;
  return { x, y, width, height };
}

/** Its id is the old scene's `nextId`. */
export function addCastCard(scene: Scene): Scene {
  const { nextId: id } = scene;
  return putOnTopOfLayer(
    { ...scene, nextId: id + 1 },
    {
      id,
      kind: 'component',
      url: '',
      title: 'miracast',
      background: '#00000000',
      ...castCardRectangle(scene.screen),
      fullScreen: false,
      scale: 1,
      opacity: 255,
      visible: true,
      layer: TOP_LAYER,
      workspace: ALL_WORKSPACES,
      focusable: false,
    },
  );
}
