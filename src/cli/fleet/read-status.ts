// A status is a stranger's JSON. What is missing or of a wrong type gets a default, and all is bounded.
import {
  FLEET_NAME,
  SOURCE_STATES,
  type BoxStatus,
  type ConfigStatus,
  type OnlineStatus,
  type SourceStatus,
} from '../../common/fleet.ts';

export const MAX_STATUS_BYTES = 65_536;
const MAX_TEXT_LENGTH = 512;
const MAX_NAME_LENGTH = 64;
const MAX_ITEMS = 32;
const MAX_CALLS = 512;
/** The latest time that a Date can hold. */
const MAX_NUMBER = 8.64e15;

type Fields = Partial<Record<string, unknown>>;

export const isObject = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const fields = (value: unknown): Fields => (isObject(value) ? value : {});
const text = (value: unknown, limit = MAX_TEXT_LENGTH): string =>
  typeof value === 'string' ? value.slice(0, limit) : '';
const name = (value: unknown): string => text(value, MAX_NAME_LENGTH);
const number = (value: unknown): number =>
  typeof value === 'number' && Math.abs(value) <= MAX_NUMBER ? value : 0;
const list = (value: unknown, limit = MAX_ITEMS): unknown[] =>
  Array.isArray(value) ? value.slice(0, limit) : [];

const readSource = (given: Fields): SourceStatus => ({
  text: name(given.text),
  state: SOURCE_STATES.find((state) => state === given.state) ?? 'waiting',
  ...(given.reason !== undefined && { reason: text(given.reason) }),
  ...(given.good !== undefined && { good: name(given.good) }),
  ...(given.staged === true && { staged: true }),
});

function readConfig({
  hash,
  sources,
  needs_restart: names,
  trial_ms: trialMs,
}: Fields): ConfigStatus {
  if (!isObject(sources)) return { hash: name(hash) };
  const entries = Object.entries(sources).slice(0, MAX_ITEMS);
  return {
    hash: name(hash),
    sources: Object.fromEntries(entries.map(([key, one]) => [text(key), readSource(fields(one))])),
    needs_restart: list(names).map((one) => text(one)),
    trial_ms: number(trialMs),
  };
}

function readOnline(given: Fields): Omit<OnlineStatus, 'groups' | 'versions'> {
  const [screen, memory, config] = [
    fields(given.screen),
    fields(given.memory),
    fields(given.config),
  ];
  return {
    online: true,
    healthy: given.healthy === true,
    problems: list(given.problems)
      .map(fields)
      .map((one) => ({
        kind: name(one.kind),
        id: number(one.id),
        since: number(one.since),
        message: text(one.message),
      })),
    time: number(given.time),
    uptime: number(given.uptime),
    shown: list(given.shown)
      .map(fields)
      .map((one) => ({
        id: number(one.id),
        kind: name(one.kind),
        name: name(one.name),
        url: text(one.url),
        title: text(one.title),
        state: name(one.state),
      })),
    screen: {
      width: number(screen.width),
      height: number(screen.height),
      on: screen.on !== false,
      connected: screen.connected !== false,
    },
    memory: { available_mb: number(memory.available_mb), total_mb: number(memory.total_mb) },
    config: readConfig(config),
    calls: list(given.calls, MAX_CALLS).map(name),
  };
}

/** Throws why it is no status at all. */
export function readStatus(payload: Buffer): BoxStatus {
  if (payload.length > MAX_STATUS_BYTES)
    throw new Error(`Its status is longer than ${MAX_STATUS_BYTES} bytes.`);
  let given: unknown;
  try {
    given = JSON.parse(payload.toString());
  } catch {
    throw new Error('Its status is not JSON.');
  }
  if (!isObject(given) || typeof given.online !== 'boolean')
    throw new Error('Its status does not say whether it is online.');
  const groups = [...new Set(list(given.groups).map(name))].filter((one) => FLEET_NAME.test(one));
  const versions = Object.fromEntries(
    Object.entries(fields(given.versions))
      .slice(0, MAX_ITEMS)
      .map(([key, value]) => [name(key), name(value)]),
  );
  return {
    ...(given.online ? readOnline(given) : { online: false, healthy: false }),
    groups,
    versions,
  };
}
