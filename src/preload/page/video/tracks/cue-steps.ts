// The rule that the HTML standard calls "time marches on".

export interface Timed {
  readonly startTime: number;
  readonly endTime: number;
}

export interface CueEvent<Cue> {
  type: 'enter' | 'exit';
  cue: Cue;
}

export interface Step<Cue> {
  active: Cue[];
  /** In the order to fire them. */
  events: CueEvent<Cue>[];
  /** No cue starts or ends before this time. */
  nextTime: number;
}

/**
 * Moves to `time` by playing from `lastTime`, or by a jump if that is undefined or later. `cues` are
 * in the order of their tracks, and then in each track's own. A cue that is not among them any more
 * gets no event.
 */
export function stepCues<Cue extends Timed>(
  cues: readonly Cue[],
  wasActive: ReadonlySet<Cue>,
  lastTime: number | undefined,
  time: number,
): Step<Cue> {
  const hasPlayed = lastTime !== undefined && lastTime <= time;
  const active: Cue[] = [];
  const events: (CueEvent<Cue> & { at: number })[] = [];
  let nextTime = Infinity;
  for (const cue of cues) {
    const start = cue.startTime;
    const end = Math.max(start, cue.endTime);
    const isActive = start <= time && time < end;
    const isMissed = end <= time && (hasPlayed ? start > lastTime : start === time);
    const was = wasActive.has(cue);
    if (isActive) active.push(cue);
    if (!was && (isActive || isMissed)) events.push({ type: 'enter', cue, at: start });
    if (!isActive && (was || isMissed)) events.push({ type: 'exit', cue, at: end });
    if (end > time) nextTime = Math.min(nextTime, isActive ? end : start);
  }
  // The sort is stable, so events of the same time stay in the order of their cues.
  events.sort((a, b) => a.at - b.at);
  return { active, events: events.map(({ type, cue }) => ({ type, cue })), nextTime };
}
