// Judges what the soak test has seen after a fault. All times are in ms since the pages were changed.

/** One look at the compositor's pixels. */
export interface Look {
  at: number;
  /** What was not as the scene and the pages' last change demand. */
  wrong?: string;
}

/** One answer of getHealth, with the time of its call. A call that got no answer leaves none. */
export interface Answer {
  at: number;
  kinds: readonly string[];
}

/** A `CRASHED` or `UNRESPONSIVE` event. */
export interface Blame {
  name: string;
  id: number;
}

export interface Observations {
  looks: readonly Look[];
  answers: readonly Answer[];
  blames: readonly Blame[];
  endedAt: number;
}

export interface Demands {
  /** How long the picture may be wrong. With Infinity, it only has to end up right. */
  pictureMs: number;
  /** How long health may take to name a problem, or to drop one. */
  healthMs: number;
  /** Health must name one of these. Given only while the cause is still there, and may be empty. */
  lasting?: readonly string[];
  /** The widgets whose own page is at fault. */
  guilty: readonly number[];
}

export interface Violation {
  rule: 'unnoticed' | 'late' | 'unreported' | 'lingering' | 'unanswered' | 'blamed';
  message: string;
}

interface Span {
  from: number;
  to: number;
  wrong: string;
  isOver: boolean;
}

const seconds = (ms: number): string => `${(ms / 1000).toFixed(1)} s`;

/** The picture counts as wrong until it has been seen to be right, since a stopped Weston shows nothing. */
function wrongSpans({ looks, endedAt }: Observations): Span[] {
  const spans: Span[] = [];
  let open: Pick<Span, 'from' | 'wrong'> | undefined = { from: 0, wrong: 'no frame came' };
  for (const { at, wrong } of looks) {
    if (wrong === undefined && open) spans.push({ ...open, to: at, isOver: true });
    open = wrong === undefined ? undefined : { from: open?.from ?? at, wrong };
  }
  return open ? [...spans, { ...open, to: endedAt, isOver: false }] : spans;
}

/** The longest time for which the picture was wrong. */
export const recoveryMs = (seen: Observations): number =>
  Math.max(...wrongSpans(seen).map(({ from, to }) => to - from));

const isAsDemanded = ({ kinds }: Answer, { lasting }: Demands): boolean =>
  lasting
    ? lasting.length === 0 || lasting.some((kind) => kinds.includes(kind))
    : kinds.length === 0;

/** Whether the picture is right, and health has since said what it must. */
export function hasSettled(seen: Observations, demands: Demands): boolean {
  const [span, answer] = [wrongSpans(seen).at(-1), seen.answers.at(-1)];
  return !!span?.isOver && !!answer && answer.at >= span.to && isAsDemanded(answer, demands);
}

function judgeSpan(span: Span, { answers }: Observations, { pictureMs }: Demands): Violation[] {
  const { from, to, wrong, isOver } = span;
  if (isOver && to - from <= pictureMs) return [];
  const during = answers.filter(({ at }) => at >= from && at < to);
  const overdue = Number.isFinite(pictureMs)
    ? during.filter(({ at }) => at > from + pictureMs)
    : during.slice(-1);
  const what = `The picture was ${isOver ? '' : 'still '}wrong ${isOver ? 'for' : 'after'} ${seconds(to - from)} (${wrong})`;
  return overdue.some(({ kinds }) => kinds.length === 0)
    ? [{ rule: 'unnoticed', message: `${what}, while health said good.` }]
    : [{ rule: 'late', message: `${what}.` }];
}

function judgeHealth(seen: Observations, demands: Demands): Violation[] {
  const span = wrongSpans(seen).at(-1);
  // A wrong picture is a cause in itself.
  if (!span?.isOver) return [];
  const since = demands.lasting ? 0 : span.to;
  const last = seen.answers.at(-1);
  if (!last || last.at < span.to)
    return [{ rule: 'unanswered', message: 'The picture was right, but getHealth got no answer.' }];

  const bad = seen.answers.findLast((answer) => !isAsDemanded(answer, demands));
  if (!bad || (bad !== last && bad.at <= since + demands.healthMs)) return [];
  const said = `After ${seconds(bad.at - since)}, health said ${bad.kinds.join(', ') || 'good'}`;
  return demands.lasting
    ? [{ rule: 'unreported', message: `${said}, and not ${demands.lasting.join(' or ')}.` }]
    : [{ rule: 'lingering', message: `${said}, though the cause had gone.` }];
}

function judgeBlames({ blames }: Observations, { guilty }: Demands): Violation[] {
  return blames
    .filter(({ id }) => !guilty.includes(id))
    .map(({ name, id }) => ({
      rule: 'blamed',
      message: `Widget ${id} got ${name} for another part's fault.`,
    }));
}

export const judge = (seen: Observations, demands: Demands): Violation[] => [
  ...wrongSpans(seen).flatMap((span) => judgeSpan(span, seen, demands)),
  ...judgeHealth(seen, demands),
  ...judgeBlames(seen, demands),
];
