// Judges a change by the box's health, and by the pages that the change has touched.
import type { Problem } from '../../../../generated/api.ts';
import type { Core } from '../../../core/core.ts';
import { isInSight } from '../../../core/scene/sight.ts';
import { STOPPED, type Page } from '../../../core/widgets/page.ts';

const LOOK_MS = 100;
/** No setting unplugs a screen or fills a disk. */
const NEVER_BLAMED = ['no_screen', 'disk_full', 'temporary_profile'];
/** What a network that is down causes too. */
const OF_LOADS = ['page_failed', 'page_stuck', 'playlist_item_failed'];

/** Gets why the trial has failed, or nothing if it has passed. */
type OnEnd = (fault?: string) => void;
export type StopTrial = () => void;

/** The box as it was before a change. */
export interface Baseline {
  problems: Set<string>;
  /** By widget. */
  homes: Map<number, string>;
  blocked: Set<number>;
}

const keyOf = ({ kind, id }: Pick<Problem, 'kind' | 'id'>): string => `${kind} ${id}`;

export const problemsOf = ({ hooks }: Core): Problem[] =>
  hooks.health()?.problems.filter(({ kind }) => !NEVER_BLAMED.includes(kind)) ?? [];

const pageOf = ({ widgets }: Core, id: number): Page | undefined =>
  widgets.find(id)?.stack.bottom.page;

/** The pages of the widgets that a configuration can have opened. */
function configuredPages(core: Core): [id: number, page: Page][] {
  return core.store.scene.windows.flatMap((window): [number, Page][] => {
    const isConfigured = window.kind === 'widget' && (window.name ?? window.playlist);
    const page = isConfigured ? pageOf(core, window.id) : undefined;
    return page ? [[window.id, page]] : [];
  });
}

const blockedPages = (core: Core): number[] =>
  configuredPages(core)
    .filter(([, { home }]) => core.hooks.all('blocksUrl').some((blocks) => blocks(home)))
    .map(([id]) => id);

export function observe(core: Core): Baseline {
  // A load that has begun before the change may fail after it.
  const loading = core.widgets
    .all()
    .filter(({ page }) => page.state.is !== 'loaded')
    .flatMap(({ id, page }) => [
      ...OF_LOADS.map((kind) => ({ kind, id })),
      ...(page.state.is === 'loading' ? [] : [{ kind: 'repeated_crashes', id }]),
    ]);
  return {
    problems: new Set([...problemsOf(core), ...loading].map(keyOf)),
    homes: new Map(configuredPages(core).map(([id, { home }]) => [id, home])),
    blocked: new Set(blockedPages(core)),
  };
}

/** `look` gives a fault, or whether all is well just now. Time is counted in looks, so a stall proves nothing. */
function watch(
  { config }: Core,
  look: (elapsedMs: number) => string | boolean,
  onEnd: OnEnd,
): StopTrial {
  let [elapsedMs, goodMs] = [0, 0];
  const timer = setInterval(() => {
    const found = look((elapsedMs += LOOK_MS));
    goodMs = found === true ? goodMs + LOOK_MS : 0;
    if (typeof found !== 'string' && goodMs <= config.config.trial_ms) return;
    clearInterval(timer);
    onEnd(typeof found === 'string' ? found : undefined);
  }, LOOK_MS);
  return () => clearInterval(timer);
}

/** By then health has told a page that is stuck from one that shows, though its load never ends. */
const loadLimitOf = ({ config }: Core): number => 2 * config.recovery.browser_hang_ms;

function faultOf(id: number, page: Page | undefined): string | undefined {
  const status = page?.status;
  if (status?.is !== 'failed' || status === STOPPED || status.kind === 'unloaded') return;
  // The text after an HTTP status is the server's.
  return `Widget ${id} has failed: ${status.status ? `HTTP ${status.status}` : status.cause}.`;
}

/** Call it once the change is applied. The first new problem ends the trial. */
export function tryChange(core: Core, before: Baseline, onEnd: OnEnd): StopTrial {
  const changed = configuredPages(core)
    .filter(([id, { home }]) => before.homes.get(id) !== home)
    .map(([id]) => id);
  // An open page stays, but would not load at the next start.
  const blocked = blockedPages(core).find((id) => !before.blocked.has(id));
  let loading = changed;
  const look = (elapsedMs: number): string | boolean => {
    if (blocked !== undefined) return `The URL lists block the page of widget ${blocked}.`;
    const problems = problemsOf(core);
    const fault =
      problems.find((problem) => !before.problems.has(keyOf(problem)))?.message ??
      changed.map((id) => faultOf(id, pageOf(core, id))).find(Boolean);
    if (fault !== undefined) return fault;
    loading = loading.filter((id) => pageOf(core, id)?.status.is === 'loading');
    if (elapsedMs < loadLimitOf(core)) return loading.length === 0;
    const late = loading.find(
      (id) => pageOf(core, id)?.isLeaving === true || problems.some((one) => one.id === id),
    );
    return late === undefined || `Widget ${late} has not loaded in ${loadLimitOf(core)} ms.`;
  };
  return watch(core, look, onEnd);
}

/**
 * A box is often up before its network, so a page that fails counts only while `isOnline`, and any
 * problem only once it has held for as long as a trial lasts.
 */
export function tryStart(
  core: Core,
  knownKinds: readonly string[],
  isOnline: () => boolean,
  onEnd: OnEnd,
): StopTrial {
  let badMs = 0;
  const look = (elapsedMs: number): string | boolean => {
    const problems = problemsOf(core).filter(({ kind }) => !knownKinds.includes(kind));
    const blamed = problems.find(({ kind }) => isOnline() || !OF_LOADS.includes(kind));
    if (blamed && (badMs += LOOK_MS) > core.config.config.trial_ms)
      return `After a start: ${blamed.message}`;
    const isLoading = configuredPages(core).some(
      ([id, page]) => page.status.is === 'loading' && isInSight(core.store.scene, id),
    );
    return problems.length === 0 && (!isLoading || elapsedMs >= loadLimitOf(core));
  };
  return watch(core, look, onEnd);
}
