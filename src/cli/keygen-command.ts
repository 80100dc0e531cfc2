import { rm, writeFile } from 'node:fs/promises';
import type { Command } from 'commander';
import { curveKeyPair } from 'zeromq';
import { formatSecretFile } from '../common/curve-keys.ts';
import { readPath } from '../common/paths.ts';
import { messageOf } from '../common/text.ts';
import { formatJson } from './output.ts';
import { reportFailures, type GlobalOptions } from './session.ts';
import { UsageError } from './usage-error.ts';

async function create(path: string, text: string, mode: number): Promise<void> {
  try {
    await writeFile(path, text, { flag: 'wx', mode, flush: true });
  } catch (error) {
    const exists = (error as NodeJS.ErrnoException).code === 'EEXIST';
    throw new Error(
      exists
        ? `${path} exists, and keygen never overwrites. Remove it, or give another name.`
        : `Cannot write ${path} (${messageOf(error)}).`,
      { cause: error },
    );
  }
}

async function makeKeys(typed: string, { json }: GlobalOptions): Promise<void> {
  const name = readPath('NAME', typed);
  if (name === '' || name.endsWith('/')) throw new UsageError('NAME must end in a file name.');
  const pair = curveKeyPair();
  const { publicKey } = pair;
  const [secretKeyFile, publicKeyFile] = [`${name}.key`, `${name}.pub`];
  await create(secretKeyFile, formatSecretFile(pair), 0o600);
  try {
    await create(publicKeyFile, `${publicKey}\n`, 0o644);
  } catch (error) {
    // The new secret key would mislead beside another pair's public key.
    await rm(secretKeyFile);
    throw error;
  }
  console.log(json ? formatJson({ publicKey, secretKeyFile, publicKeyFile }) : publicKey);
}

export function addKeygenCommand(program: Command): void {
  const command: Command = program
    .command('keygen')
    .summary('Makes a CURVE key pair')
    .description(
      'Makes a CURVE key pair, for Mullion or for a client, and prints the public key. NAME.key ' +
        'gets the secret key, for its owner alone, and NAME.pub the public one. It never overwrites.',
    )
    .argument('<NAME>')
    .action((name: string) => reportFailures(command, makeKeys(name, command.optsWithGlobals())));
}
