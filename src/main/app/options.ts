import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { readPath } from '../../common/paths.ts';
import { messageOf, nameCharacter, quote } from '../../common/text.ts';
import { readUrl } from '../base/local-urls.ts';
import { readOnce } from '../base/read-once.ts';
import { StartError } from '../base/start-error.ts';
import { normalizeUrl } from '../base/url.ts';
import type { Feature } from '../core/feature.ts';
import type { Config } from '../core/settings.ts';
import { loadConfig, type Layer, type Override } from './config/load.ts';
import { SECRETS } from './config/syntax-errors.ts';
import * as features from './features.ts';

/** The name of the copy that a restarted main process reads. */
export const CONFIGURATION = 'configuration';

const FLAGS = {
  bind: { type: 'string' },
  'data-dir': { type: 'string' },
  config: { type: 'string' },
  set: { type: 'string', multiple: true },
  // bin/mullion handles the flags from here on.
  backend: { type: 'string' },
  renderer: { type: 'string' },
  size: { type: 'string' },
  socket: { type: 'string' },
  splash: { type: 'string' },
  verbose: { type: 'boolean' },
  check: { type: 'boolean' },
} as const;

function parseAssignment(assignment: string): Override {
  const [, name, text] = /^([^=]+)=(.*)$/s.exec(assignment) ?? [];
  if (name === undefined || text === undefined) {
    const shown = SECRETS.test(assignment) ? assignment.replace(/[^\w.].*/s, '\u2026') : assignment;
    throw new StartError(`--set needs section.key=value, not ${quote(shown)}.`);
  }
  return { source: '--set', name: name.trim(), text: text.trim() };
}

/** A word processor turns the hyphens before a flag into a dash. */
function checkIsNoFlag(word: string): void {
  const [dash] = /^[\u2010-\u2015\u2212]/.exec(word) ?? [];
  if (dash) throw new Error(`${quote(word)} starts with ${nameCharacter(dash)}. Write -- instead.`);
}

function parseOptions(args: string[], layers: readonly Layer[]): Config {
  const { values, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true });
  positionals.forEach(checkIsNoFlag);
  const [url, surplus] = positionals;
  if (surplus !== undefined) throw new StartError(`Only one URL can be shown at start.`);

  const shorthand = (flag: 'bind' | 'data-dir', name: string): Override[] =>
    values[flag] === undefined ? [] : [{ source: `--${flag}`, name, text: values[flag] }];
  const file = values.config === undefined ? undefined : readPath('--config', values.config);
  const config = loadConfig(
    file,
    [
      ...(values.set ?? []).map(parseAssignment),
      ...shorthand('bind', 'rpc.bind'),
      ...shorthand('data-dir', 'storage.data_dir'),
    ],
    layers,
  );
  if (url === undefined && config.kiosk.url === '') return config;
  let page = config.kiosk.url;
  if (url !== undefined) page = existsSync(url) ? pathToFileURL(url).href : readUrl('The URL', url);
  return {
    ...config,
    kiosk: { ...config.kiosk, url: normalizeUrl(page, config.limits.url_bytes) },
  };
}

/** A URL on the command line becomes `kiosk.url`. */
export function readConfig(args: string[], layers: readonly Layer[] = []): Config {
  try {
    return readOnce(CONFIGURATION, () => {
      const config = parseOptions(args, layers);
      for (const feature of Object.values<Feature>(features)) feature.adjustConfig?.(config);
      return config;
    });
  } catch (error) {
    throw new StartError(messageOf(error));
  }
}
