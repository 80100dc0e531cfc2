import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { readPath } from '../../common/paths.ts';
import { messageOf, nameCharacter, quote } from '../../common/text.ts';
import { loadConfig, type Override } from '../config/load.ts';
import { readUrl } from '../config/local-urls.ts';
import { readOnce } from '../config/read-once.ts';
import type { Config } from '../config/schema.ts';
import { StartError } from '../config/start-error.ts';
import { normalizeUrl } from '../widgets/url.ts';

export interface Options {
  config: Config;
  /** The page to show at start. */
  url?: string;
}

/** What bin/mullion tells the browser through the environment. */
export interface Launch {
  /** A private folder that lives as long as this run. */
  runDir: string;
  /** Where mullion-miracast is, if it was built. */
  miracastProgram: string;
  /** Whether the shell covers the screen with a picture until it is told to stop. */
  hasSplash: boolean;
}

const FLAGS = {
  bind: { type: 'string' },
  'data-dir': { type: 'string' },
  config: { type: 'string' },
  set: { type: 'string', multiple: true },
  // bin/mullion has acted on the rest.
  backend: { type: 'string' },
  renderer: { type: 'string' },
  size: { type: 'string' },
  socket: { type: 'string' },
  splash: { type: 'string' },
  verbose: { type: 'boolean' },
} as const;

function parseAssignment(assignment: string): Override {
  const [, name, text] = /^([^=]+)=(.*)$/s.exec(assignment) ?? [];
  if (name === undefined || text === undefined) {
    throw new StartError(`--set needs section.key=value, not ${quote(assignment)}.`);
  }
  return { source: '--set', name: name.trim(), text: text.trim() };
}

/** A word processor makes a dash of the hyphens before a flag. */
function checkIsNoFlag(word: string): void {
  const [dash] = /^[\u2010-\u2015\u2212]/.exec(word) ?? [];
  if (dash) throw new Error(`${quote(word)} starts with ${nameCharacter(dash)}. Write -- instead.`);
}

function parseOptions(args: string[]): Options {
  const { values, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true });
  positionals.forEach(checkIsNoFlag);
  const [url, surplus] = positionals;
  if (surplus !== undefined) throw new StartError(`Only one URL can be shown at start.`);

  const shorthand = (flag: 'bind' | 'data-dir', name: string): Override[] =>
    values[flag] === undefined ? [] : [{ source: `--${flag}`, name, text: values[flag] }];
  const file = values.config === undefined ? undefined : readPath('--config', values.config);
  const config = loadConfig(file, [
    ...(values.set ?? []).map(parseAssignment),
    ...shorthand('bind', 'rpc.bind'),
    ...shorthand('data-dir', 'storage.data_dir'),
  ]);
  if (url === undefined && config.kiosk.url === '') return { config };
  let page = config.kiosk.url;
  if (url !== undefined) page = existsSync(url) ? pathToFileURL(url).href : readUrl('The URL', url);
  return { config, url: normalizeUrl(page, config.limits.url_bytes) };
}

export function readOptions(args: string[]): Options {
  try {
    return readOnce('configuration', () => parseOptions(args));
  } catch (error) {
    throw new StartError(messageOf(error));
  }
}

export function readLaunch(env: NodeJS.ProcessEnv): Launch {
  const { MULLION_RUN_DIR } = env;
  if (!MULLION_RUN_DIR) {
    throw new StartError('The browser cannot run by itself: start bin/mullion.');
  }
  return {
    runDir: MULLION_RUN_DIR,
    miracastProgram: env.MULLION_MIRACAST ?? 'mullion-miracast',
    hasSplash: Boolean(env.MULLION_SPLASH_FILE),
  };
}
