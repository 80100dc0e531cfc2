// Reads chromium-features.txt, which is plain text because the doctor reads it too.

/** The switch that takes the names of each action. */
export const FEATURE_SWITCHES = {
  enable: 'enable-features',
  disable: 'disable-features',
  hide: 'disable-blink-features',
} as const;

export type FeatureNames = Record<keyof typeof FEATURE_SWITCHES | 'code', string[]>;

const ROW = /^(enable|disable|hide|code) +(\d+) +(\d+|-) +([\w-]+)$/;

/** The table's names for that version of Electron, such as 45.8.2. */
export function readFeatures(table: string, version: string): FeatureNames {
  const major = parseInt(version);
  const names: FeatureNames = { enable: [], disable: [], hide: [], code: [] };
  for (const line of table.split('\n')) {
    if (line === '' || line.startsWith('#')) continue;
    const [, action, first, last, name] = ROW.exec(line) ?? [];
    if (!name) throw new Error(`chromium-features.txt has a line of the wrong form: ${line}`);
    if (major >= Number(first) && (last === '-' || major <= Number(last)))
      names[action as keyof FeatureNames].push(name);
  }
  return names;
}
