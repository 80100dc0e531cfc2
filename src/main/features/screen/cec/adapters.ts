import { readdirSync } from 'node:fs';

/** Takes `cec.device`. */
export function findAdapters(device: string): string[] {
  if (device !== '') return [device];
  const names = readdirSync('/dev').filter((name) => /^cec\d+$/.test(name));
  return names.sort().map((name) => `/dev/${name}`);
}
