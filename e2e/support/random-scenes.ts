// Random calls, and what the screen must show for a scene.
import fc from 'fast-check';
import { dataUrl, solid } from './pages.ts';

const GRID = 100;

const id = fc.nat(7);
const x = fc.nat(8).map((step) => step * GRID);
const length = fc.nat(7).map((step) => step * GRID);
const durationMs = fc.constantFrom(0, 60);
const call = (name, fields) => fc.tuple(fc.constant(name), fc.record(fields));
const anyCall = fc.oneof(
  call('newWidget', {
    x,
    y: length,
    width: length,
    height: length,
    layer: fc.nat(1),
    focusable: fc.boolean(),
  }),
  call('setPositionAbsolute', { id, x, y: length }),
  call('setSizeAbsolute', { id, width: length, height: length }),
  call('setVisibility', { id, visible: fc.boolean() }),
  call('setOpacity', { id, opacity: fc.constantFrom(0, 255, 255, 256) }),
  call('applyScene', {
    id,
    x,
    width: length,
    visible: fc.boolean(),
    layer: fc.nat(1),
    workspace: fc.nat(2),
    durationMs,
  }),
  call('setWorkspace', { workspace: fc.nat(2), durationMs }),
  ...['setFocus', 'setFullScreen', 'deleteWidget'].map((name) => call(name, { id })),
);

export const points = Array.from({ length: 48 }, (_, index) => [
  (index % 8) * GRID + 50,
  Math.floor(index / 8) * GRID + 50,
]);
export const colourOf = (window) => `#${/%23([\da-f]{6})/.exec(window.url)![1]}`;

export const burstsOf = (seed: number, numRuns: number) =>
  fc.sample(fc.array(anyCall, { minLength: 12, maxLength: 12 }), { seed, numRuns });

/** Makes a burst's calls at once. Each page that it opens has a colour of its own. */
export class RandomCaller {
  opened = 0;

  constructor(
    private readonly client,
    private readonly urlOf = (colour: string) => dataUrl(solid(colour)),
  ) {}

  /** A drawn id picks among the open widgets, so that most calls are valid. */
  call(burst, open: number[]) {
    const complete = (name: string, { id, durationMs, ...rest }: Record<string, number>) => {
      const window = { ...rest, id: open[id % open.length] ?? 0 };
      if (name === 'newWidget') {
        const colour = 0x800000 + (++this.opened % 10_000) * 0x0307;
        return { ...rest, url: this.urlOf(`#${colour.toString(16)}`) };
      }
      if (name === 'setWorkspace') return { ...rest, durationMs };
      return name === 'applyScene' ? { changes: [window], durationMs } : window;
    };
    return burst.map(([name, request]) => this.client.call(name, complete(name, request)));
  }
}

/** The window that is on top at each of the points, if any is. */
export function windowsAtPoints(scene) {
  const seen = scene.windows.filter(
    ({ visible, opacity, workspace }) =>
      visible &&
      opacity > 0 &&
      (workspace === scene.workspace || workspace * scene.workspace === 0),
  );
  return points.map(([px, py]) =>
    seen.findLast((w) => px >= w.x && px < w.x + w.width && py >= w.y && py < w.y + w.height),
  );
}

/** The colour at each of the points. */
export const coloursOf = (scene) =>
  windowsAtPoints(scene).map((top) => (top ? colourOf(top) : '#000000'));
