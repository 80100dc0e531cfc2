// The fleet as the page knows it, and the requests to mullionctl.
import { foldText } from '../../common/text.ts';
import type {
  ActionRequest,
  ActionResult,
  Picture,
  Tile,
  View,
  WallUpdate,
} from '../../common/wall-messages.ts';
import { Observable } from '../console/observable.ts';

const RETRY_MS = 2000;
/** Those that have scrolled away stay for a while, so that going back shows them at once. */
const KEPT_PICTURES = 600;

export type Link = 'connecting' | 'live' | 'gone' | 'locked-out';

export interface Entry extends Tile {
  /** What a search looks through. */
  words: string;
}

export const link = new Observable<Link>('connecting');
export const broker = new Observable<WallUpdate['broker']>({ name: '' });
/** In the order of their ids, in which box-2 comes before box-10. */
export const boxes = new Observable<Entry[]>([]);
export const pictures = new Observable(new Map<string, Picture>());
export const details = new Observable<WallUpdate['details']>(undefined);

const headers = {
  authorization: `Bearer ${new URLSearchParams(location.search).get('token') ?? ''}`,
};
const collator = new Intl.Collator('en', { numeric: true });
const entries = new Map<string, Entry>();
let order: string[] = [];
let viewer = '';
let view: Omit<View, 'viewer'> = { ids: [] };
let sentView = '';
let isSendingView = false;

const post = (path: string, body: string) => fetch(path, { method: 'POST', headers, body });

function takeTiles({ viewer: isFirst, tiles, gone }: WallUpdate): void {
  if (isFirst) entries.clear();
  const hasOtherIds =
    Boolean(isFirst) || gone.length > 0 || tiles.some(({ id }) => !entries.has(id));
  for (const id of gone) entries.delete(id);
  for (const tile of tiles) {
    const { id, groups, problems, shows, url, version } = tile;
    entries.set(id, {
      ...tile,
      words: foldText([id, ...groups, ...problems, shows, url, version].join('\n')),
    });
  }
  if (hasOtherIds) order = [...entries.keys()].sort((one, other) => collator.compare(one, other));
  if (hasOtherIds || tiles.length > 0) boxes.value = order.flatMap((id) => entries.get(id) ?? []);
}

function take(update: WallUpdate): void {
  takeTiles(update);
  if (update.pictures.length > 0) {
    const fresh = new Map(update.pictures);
    const older = [...pictures.value].filter(([id]) => !fresh.has(id));
    const inView = new Set(view.ids);
    const spare = older.length + fresh.size - KEPT_PICTURES;
    const dropped = new Set(older.filter(([id]) => !inView.has(id)).slice(0, Math.max(0, spare)));
    pictures.value = new Map([...older.filter((one) => !dropped.has(one)), ...fresh]);
  }
  if (update.details) details.value = update.details;
  if (JSON.stringify(update.broker) !== JSON.stringify(broker.value)) broker.value = update.broker;
  if (update.viewer === undefined) return;
  viewer = update.viewer;
  link.value = 'live';
  void sendView();
}

/** One request at a time, so that the latest view is the last to arrive. */
async function sendView(): Promise<void> {
  const body = JSON.stringify({ viewer, ...(document.hidden ? { ids: [] } : view) });
  if (isSendingView || link.value !== 'live' || body === sentView) return;
  [isSendingView, sentView] = [true, body];
  await post('view', body).catch(() => undefined);
  isSendingView = false;
  await sendView();
}

export function setView(next: typeof view): void {
  view = next;
  void sendView();
}

async function readFeed(): Promise<void> {
  const { status, body } = await fetch('feed', { headers });
  if (status === 401) link.value = 'locked-out';
  if (status !== 200 || !body) return;
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = '', read = await reader.read(); !read.done; read = await reader.read()) {
    const [first = '', ...more] = read.value.split('\n');
    const lines = [rest + first, ...more];
    rest = lines.pop() ?? '';
    for (const line of lines) take(JSON.parse(line) as WallUpdate);
  }
}

export async function follow(): Promise<void> {
  document.addEventListener('visibilitychange', () => void sendView());
  for (;;) {
    await readFeed().catch(() => undefined);
    if (link.value === 'locked-out') return;
    link.value = 'gone';
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
  }
}

/** Rejects with a whole sentence. */
export async function act(request: ActionRequest): Promise<ActionResult> {
  const response = await post('act', JSON.stringify(request)).catch(() => {
    throw new Error('mullionctl has not answered.');
  });
  const answer: unknown = await response.json();
  if (!response.ok) throw new Error((answer as { message: string }).message);
  return answer as ActionResult;
}
