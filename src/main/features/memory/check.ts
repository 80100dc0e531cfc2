import { warn, type Check } from '../../base/checks.ts';
import { createGauge } from '../../platform/linux/memory.ts';
import type { Config } from './settings.ts';

export function check({ memory }: Config): Check[] {
  const name = 'memory.reserve_mb';
  const totalMib = Math.floor(createGauge()().total / 2 ** 20);
  if (memory.reserve_mb < totalMib) return [];
  const text = `${name} is no less than the box's ${totalMib} MiB, so no widget would open`;
  return [warn(name, text, 'Lower it.')];
}
