const MINUTE_MS = 60_000;
const HOUR_MS = 60 * MINUTE_MS;
const DAY_MS = 24 * HOUR_MS;
/** A picture is more likely to seem older than this by a wrong clock than to be so. */
const MAX_AGE_MS = 366 * DAY_MS;

/** As in "5 minutes ago". Undefined for an age that the box's clock cannot be trusted with. */
export function describeAge(ageMs: number, language: string): string | undefined {
  if (!(ageMs >= 0 && ageMs <= MAX_AGE_MS)) return;
  const format = new Intl.RelativeTimeFormat(language);
  if (ageMs >= 2 * DAY_MS) return format.format(-Math.floor(ageMs / DAY_MS), 'day');
  if (ageMs >= HOUR_MS) return format.format(-Math.floor(ageMs / HOUR_MS), 'hour');
  return format.format(-Math.max(1, Math.floor(ageMs / MINUTE_MS)), 'minute');
}
