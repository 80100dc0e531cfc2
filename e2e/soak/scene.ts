// The widgets that the soak test keeps beside its random ones, and what the screen must show.
import { ConnectionError } from '../../src/client/index.ts';
import type { Box } from '../support/box.ts';
import { SURFACE, TEXT } from '../support/colours.ts';
import { BLACK, BLUE, GREEN } from '../support/pages.ts';
import type { Picture } from '../support/picture.ts';
import { colourOf, points, windowsAtPoints } from '../support/random-scenes.ts';
import type { Site } from '../support/site.ts';
import { roughly } from '../support/video.ts';
import { FRAME_COLOUR, FRAME_WIDTH, type LivePages } from './live-pages.ts';

/** Each is a strip above the random widgets, between two rows of the points that show those. */
export const STRIPS = {
  start: { y: 55, colour: '#402000' },
  new: { y: 155, colour: '#404000' },
  video: { y: 255, colour: '#406000' },
  bar: { y: 355, colour: '#602000' },
};
type Strip = keyof typeof STRIPS;

const HEIGHT = 90;
const LAYER = 5;
/** A bar takes at most half of its widget. */
const BAR_HEIGHT = HEIGHT / 2;
const MAX_RANDOM_WIDGETS = 5;
const AWAY_MS = 90_000;

const placeOf = (strip: Strip) => ({
  x: 0,
  y: STRIPS[strip].y,
  width: 800,
  height: HEIGHT,
  layer: LAYER,
  workspace: 0,
});

/** What no fault may change. The player's window goes with the player. */
export const essentials = ({ windows, focus, workspace }) => ({
  focus,
  workspace,
  windows: windows
    .filter(({ kind }) => kind === 'widget')
    .map((window) => ({ ...window, url: window.url.split('#')[0], pid: 0, state: '', title: '' })),
});

export class SoakScene {
  readonly ids: Partial<Record<Strip, number>> = {};
  private readonly newPage: string;

  constructor(
    private readonly box: Box,
    private readonly site: Site,
    private readonly pages: LivePages,
  ) {
    this.newPage = site.page(pages.framed(STRIPS.new.colour));
  }

  /** The start page, its frame and the spare, and then the video's page, the bar and its page. */
  get renderersAtRest() {
    return this.ids.bar ? 6 : 3;
  }

  /** Asks again while the browser is away. */
  async retry<Value>(ask: () => Promise<Value>) {
    const { launcher } = this.box;
    const deadline = performance.now() + AWAY_MS;
    while (performance.now() < deadline && launcher.process.exitCode === null) {
      try {
        return await ask();
      } catch (error) {
        if (!(error instanceof ConnectionError)) throw error;
      }
    }
    throw new Error(`No call is answered:\n${launcher.output.slice(-3000)}`);
  }

  read() {
    return this.retry(() => this.box.client.getScene());
  }

  async placeStartPage() {
    const [id] = await this.box.stack();
    await this.box.client.applyScene({ changes: [{ id, ...placeOf('start') }] });
    this.ids.start = id;
  }

  /** Brings a built-in page, the audio service and the player into play. */
  async addBarAndVideo() {
    await this.open('video', this.site.page(this.pages.withVideo(STRIPS.video.colour)));
    await this.open('bar', this.site.page(this.pages.forBar(STRIPS.bar.colour)));
    await this.box.client.setLocationBarVisibility({ id: this.ids.bar!, visible: true });
  }

  /** Its page takes the spare, and its frame needs a new process. */
  openNewPage() {
    return this.open('new', this.newPage);
  }

  async closeNewPage() {
    const { new: id } = this.ids;
    delete this.ids.new;
    if (id) await this.close(id);
  }

  close(id: number) {
    return this.retry(() => this.box.client.call('deleteWidget', { id }));
  }

  randomIds({ windows }): number[] {
    return windows
      .filter(({ kind, layer }) => kind === 'widget' && layer < LAYER)
      .map(({ id }) => id);
  }

  /** Leaves out of a burst of calls those that would open too many widgets. */
  trim(burst, scene) {
    let room = MAX_RANDOM_WIDGETS - this.randomIds(scene).length;
    return burst.filter(([name]) => name !== 'newWidget' || room-- > 0);
  }

  /** Says what is wrong in the picture, if anything is. `except` is a widget that cannot be right. */
  findWrong(picture: Picture, scene, except?: number) {
    const { pages } = this;
    const wrong = new Set<string>();
    const check = (name: string, x: number, y: number, colour: string) => {
      if (picture.colour(x, y) !== colour) wrong.add(name);
    };
    // getScene lists the player's window also while it is hidden for having no video.
    const windows = scene.windows.filter(({ kind }) => kind === 'widget');
    windowsAtPoints({ ...scene, windows }).forEach((top, index) => {
      const [x, y] = points[index];
      if (top) check(`widget ${top.id}`, x, y, pages.present(colourOf(top)));
      else check('the background', x, y, BLACK);
    });

    const isOdd = pages.count % 2 === 1;
    for (const [strip, id] of Object.entries(this.ids)) {
      if (id === except) continue;
      const { y, colour } = STRIPS[strip];
      check(`the ${strip} page`, 700, y + HEIGHT - 5, pages.present(colour));
      if (strip === 'start' || strip === 'new')
        check(`the ${strip} page's frame`, FRAME_WIDTH / 2, y + 40, pages.present(FRAME_COLOUR));
      if (strip === 'video' && roughly(picture.rgb(64, y + 36)) !== (isOdd ? BLUE : GREEN))
        wrong.add('the video');
      if (strip === 'bar') {
        check('the bar', 1, y + 1, SURFACE);
        if (hasLongAddress(picture, y) !== isOdd) wrong.add('the bar');
      }
    }
    return [...wrong].join(', ') || undefined;
  }

  /** A call that got no answer may have opened the widget all the same. */
  private async open(strip: Strip, url: string) {
    const { client } = this.box;
    this.ids[strip] = await this.retry(async () => {
      const opened = (await client.getScene()).windows.find((window) => window.url === url);
      return (opened ?? (await client.newWidget({ url, ...placeOf(strip), focusable: false }))).id;
    });
  }
}

/** Whether there is text near the right end of the location bar. */
function hasLongAddress(picture: Picture, top: number) {
  const brightness = parseInt(TEXT.slice(1, 3), 16) * 0.75;
  const row = Array.from({ length: 60 }, (_, step) => 660 + step);
  return row.some((x) => picture.rgb(x, top + Math.floor(BAR_HEIGHT / 2))[0] > brightness);
}
