import type { Setting } from '../../src/main/base/setting.ts';

export function describeValue(setting: Setting<unknown>): string {
  const { expects, default: fallback, tables, isRequired, isLive } = setting;
  const sentences = [`Value: ${expects}.`];
  if (isRequired) sentences.push('Required.');
  if (fallback !== undefined && !tables)
    sentences.push(`Default: \`${JSON.stringify(fallback)}\`.`);
  if (isLive) sentences.push('`reloadConfig` applies it.');
  return sentences.join(' ');
}
