// GET /feed: what each open page is told, as lines of JSON.
import { randomUUID } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import { COMMON_HEADERS, Refusal } from '../../../common/http/answers.ts';
import {
  ACTION_CALLS,
  type Picture,
  type Tile,
  type View,
  type WallUpdate,
} from '../../../common/wall-messages.ts';
import type { Box, BoxTable } from '../box-table.ts';
import type { FleetCaller } from '../caller.ts';
import type { FleetConnection } from '../connection.ts';
import { allows, conditionOf, problemsOf, showsOf } from '../describe.ts';
import { Pictures, type PictureSize } from './pictures.ts';

/** The changes of this long go out together. */
const TICK_MS = 200;
const WALL_CALLS = [...new Set(['thumbnail', ...Object.values(ACTION_CALLS).flat()])];

function tileOf(box: Box): Tile {
  const { id, status } = box;
  return {
    id,
    condition: conditionOf(box),
    online: status.online,
    groups: status.groups,
    problems: problemsOf(box),
    shows: showsOf(box),
    url: (status.online && status.shown[0]?.url) || '',
    version: status.versions.mullion ?? '',
    lacks: status.online ? WALL_CALLS.filter((call) => !allows(box, call)) : [],
  };
}

interface Viewer {
  response: ServerResponse;
  view: Omit<View, 'viewer'>;
  /** A page that reads slowly gets only each box's latest state, so nothing piles up. */
  changed: Set<string>;
  /** What the page has. */
  pictures: Map<string, Picture>;
  broker?: WallUpdate['broker'];
  details?: Box;
}

export class Feed {
  readonly pictures: Pictures;
  private readonly viewers = new Map<string, Viewer>();
  private readonly timer = setInterval(() => this.tick(), TICK_MS);
  private broker: WallUpdate['broker'];

  constructor(
    connection: FleetConnection,
    private readonly table: BoxTable,
    caller: FleetCaller,
  ) {
    const { name } = connection;
    this.broker = { name };
    this.pictures = new Pictures(caller, () => this.wantedPictures());
    connection.on('connected', () => (this.broker = { name }));
    connection.on('disconnected', (away) => (this.broker = { name, away }));
    table.on('change', (id, box, before) => {
      if (box && before && JSON.stringify(tileOf(box)) === JSON.stringify(tileOf(before))) return;
      for (const { changed } of this.viewers.values()) changed.add(id);
      this.pictures.noteChange(id);
    });
  }

  add(response: ServerResponse): void {
    const name = randomUUID();
    const changed = new Set(this.table.pick().map(({ id }) => id));
    const viewer = { response, view: { ids: [] }, changed, pictures: new Map() };
    this.viewers.set(name, viewer);
    response.on('close', () => this.viewers.delete(name));
    response.writeHead(200, { ...COMMON_HEADERS, 'content-type': 'application/x-ndjson' });
    this.send(viewer, name);
  }

  setView({ viewer: name, ...view }: View): void {
    const viewer = this.viewers.get(name);
    if (!viewer) throw new Refusal(404, 'No feed has that viewer.');
    viewer.view = view;
    const ids = new Set(view.ids);
    for (const id of viewer.pictures.keys()) if (!ids.has(id)) viewer.pictures.delete(id);
    this.pictures.refresh();
  }

  close(): void {
    clearInterval(this.timer);
    this.viewers.clear();
  }

  private wantedPictures(): Map<string, PictureSize> {
    const wanted = new Map<string, PictureSize>();
    if (this.broker.away !== undefined) return wanted;
    for (const { view } of this.viewers.values()) {
      for (const id of view.ids) {
        const box = this.table.get(id);
        if (box && allows(box, 'thumbnail') && wanted.get(id) !== 'opened')
          wanted.set(id, id === view.opened ? 'opened' : 'tile');
      }
    }
    return wanted;
  }

  private tick(): void {
    this.pictures.refresh();
    for (const viewer of this.viewers.values())
      if (!viewer.response.writableNeedDrain) this.send(viewer);
  }

  private send(viewer: Viewer, name?: string): void {
    const update: WallUpdate = {
      viewer: name,
      broker: this.broker,
      tiles: [],
      gone: [],
      pictures: [],
    };
    for (const id of viewer.changed) {
      const box = this.table.get(id);
      if (box) update.tiles.push(tileOf(box));
      else update.gone.push(id);
    }
    for (const id of viewer.view.ids) {
      const picture = this.pictures.get(id);
      if (!picture || picture === viewer.pictures.get(id)) continue;
      viewer.pictures.set(id, picture);
      update.pictures.push([id, picture]);
    }
    const opened = this.table.get(viewer.view.opened ?? '');
    if (opened !== viewer.details) update.details = opened;
    const isNews = viewer.changed.size + update.pictures.length > 0 || update.details;
    if (isNews || viewer.broker !== this.broker)
      viewer.response.write(`${JSON.stringify(update)}\n`);
    viewer.changed.clear();
    [viewer.broker, viewer.details] = [this.broker, opened];
  }
}
