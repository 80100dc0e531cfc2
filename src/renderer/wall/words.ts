const NAMED_IDS = 8;

export const formatCount = (count: number): string => count.toLocaleString('en');

export const countBoxes = (count: number): string =>
  `${formatCount(count)} ${count === 1 ? 'box' : 'boxes'}`;

export function nameSome(ids: readonly string[]): string {
  const more = ids.length - NAMED_IDS;
  return ids.slice(0, NAMED_IDS).join(', ') + (more > 0 ? ` and ${formatCount(more)} more` : '');
}
