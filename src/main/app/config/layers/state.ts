// What is known of the layers, as plain JSON, and the rules that need nothing else.
import { hashOf, MAX_TEXT_BYTES } from '../../../../common/config-texts.ts';
import { decodeText } from '../../../base/decode.ts';
import { withoutSecrets } from '../../../base/log.ts';
import type { Offer } from '../../../core/hooks.ts';
import type { Layer } from '../load.ts';

const MAX_REASON_LENGTH = 300;

export interface Text {
  hash: string;
  /** Absent if the text is too large. */
  toml?: string;
}

/** By source. */
export type Texts = Partial<Record<string, Text>>;

/** Texts that have failed together. A source that had taken its text away has an empty hash. */
interface Failure {
  hashes: Record<string, string>;
  reason: string;
}

export interface State {
  /** From the bottom up. */
  sources: string[];
  offered: Texts;
  staged: Texts;
  /** What has passed its trial. A start uses these. */
  kept: Texts;
  /** The last kept texts that have no setting which a start has yet to prove. */
  proved: Texts;
  failures: Failure[];
  /** The kinds of problem that the box had when it last kept a text. */
  knownProblems: string[];
  /** What is applied and on trial. */
  trying?: Texts;
  /** What the main process has started with, while that start is on trial. */
  starting?: Texts;
  /** How many runs in a row have been cut off in a trial. */
  cuts: number;
  needsRestart: string[];
  /** Why the main process has had itself restarted. */
  restartCause?: string;
}

export const emptyState = (sources: string[]): State => ({
  sources,
  ...{ offered: {}, staged: {}, kept: {}, proved: {} },
  ...{ failures: [], knownProblems: [], cuts: 0, needsRestart: [] },
});

export const hashIn = (texts: Texts, source: string): string => texts[source]?.hash ?? '';

export const wantedIn = ({ offered, staged }: State): Texts => ({ ...offered, ...staged });

/** The sources whose texts differ. */
export const changesOf = ({ sources }: State, one: Texts, other: Texts): string[] =>
  sources.filter((source) => hashIn(one, source) !== hashIn(other, source));

export const isSame = (state: State, one: Texts, other: Texts): boolean =>
  changesOf(state, one, other).length === 0;

export function layersOf({ sources }: State, texts: Texts): Layer[] {
  return sources.flatMap((source) => {
    const text = texts[source];
    if (!text) return [];
    if (text.toml !== undefined) return { source, toml: text.toml };
    throw new Error(`${source}: the text has more than ${MAX_TEXT_BYTES} bytes.`);
  });
}

/** The kept texts, with what these sources want in their place. */
export function withWanted(state: State, sources: readonly string[]): Texts {
  const wanted = wantedIn(state);
  return { ...state.kept, ...Object.fromEntries(sources.map((one) => [one, wanted[one]])) };
}

const holdsAll = (texts: Texts, { hashes }: Failure): boolean =>
  Object.entries(hashes).every(([source, hash]) => hashIn(texts, source) === hash);

/** What the box runs with anyway, as after it has left a group, stands in no text's way. */
export const failureOf = (state: State, texts: Texts): Failure | undefined =>
  state.failures.find((failure) => holdsAll(texts, failure) && !holdsAll(state.kept, failure));

export const toReason = (message: string): string =>
  withoutSecrets(message).slice(0, MAX_REASON_LENGTH);

/** Blames what `bad` has and `good` has not. Returns the sentence for the log. */
export function noteFailure(state: State, bad: Texts, good: Texts, cause: string): string {
  const sources = changesOf(state, bad, good);
  const hashes = Object.fromEntries(sources.map((source) => [source, hashIn(bad, source)]));
  state.failures.push({ hashes, reason: toReason(cause) });
  state.cuts = 0;
  return `The configuration from ${sources.join(' and ')} is reverted. ${cause}`;
}

function setText(texts: Texts, source: string, bytes?: Uint8Array): boolean {
  const hash = bytes?.length ? hashOf(bytes) : '';
  if (hash === hashIn(texts, source)) return false;
  if (!bytes?.length) return Reflect.deleteProperty(texts, source);
  texts[source] = bytes.length > MAX_TEXT_BYTES ? { hash } : { hash, toml: decodeText(bytes) };
  return true;
}

/** Returns whether there was any news. A text that failed is forgotten once it is withdrawn. */
export function takeOffers(state: State, offers: readonly Offer[]): boolean {
  const news = offers.flatMap(({ source, text, staged }) => [
    text !== undefined && setText(state.offered, source, text),
    setText(state.staged, source, staged),
  ]);
  state.failures = state.failures.filter((failure) => holdsAll(wantedIn(state), failure));
  return news.includes(true);
}
