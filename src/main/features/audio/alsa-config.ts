// Without a sound server, each program opens ALSA's PCM `default`. Two files in the runtime
// directory say which that is, for Chromium and for every program that the main process starts.
import { existsSync, renameSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** alsa-lib reads its configuration again when this file has changed. */
const WATCHED = 'alsa.conf';
/** A hook loads this one, after /etc/asound.conf and ~/.asoundrc. */
const OUTPUT = 'alsa-output.conf';

const literal = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;

/** A process cannot be given the variable later, so every start pays for one empty file. */
export function prepareAlsaConfig(runDir: string, env: NodeJS.ProcessEnv): void {
  const { ALSA_CONFIG_DIR: folder = '/usr/share/alsa', ALSA_CONFIG_PATH: given = '' } = env;
  const own = join(folder, 'alsa.conf');
  // Both of these part the list.
  if (/[: ]/.test(runDir) || (given === '' && !existsSync(own))) return;
  try {
    writeFileSync(join(runDir, WATCHED), '');
    env.ALSA_CONFIG_PATH = `${given || own}:${join(runDir, WATCHED)}`;
  } catch {
    // `setAlsaDefault` tells of it, if it is ever needed.
  }
}

/** Holds for each sound that starts afterwards. `default` leaves the choice to ALSA. */
export function setAlsaDefault(runDir: string, name: string, env: NodeJS.ProcessEnv): void {
  const [watched, output] = [join(runDir, WATCHED), join(runDir, OUTPUT)];
  if (!env.ALSA_CONFIG_PATH?.endsWith(watched))
    throw new Error(`ALSA cannot be given a configuration in ${runDir}`);
  const replace = (path: string, content: string, time: number): void => {
    writeFileSync(`${path}.new`, content);
    utimesSync(`${path}.new`, time, time);
    renameSync(`${path}.new`, path);
  };
  // alsa-lib compares whole seconds.
  const time = Math.floor(statSync(watched).mtimeMs / 1000) + 1;
  const pcm = `pcm.!default { type plug slave.pcm ${literal(name)} }\n`;
  replace(output, name === 'default' ? '' : pcm, time);
  replace(watched, `@hooks [ { func load files [ ${literal(output)} ] errors false } ]\n`, time);
}
