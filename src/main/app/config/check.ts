// `mullion --check`, and the part of `mullion doctor --config` that needs Mullion's own rules. For
// the doctor it prints lines of fields with tabs between them: see bin/doctor/configuration.sh.
import { escapeControls, messageOf } from '../../../common/text.ts';
import { attempt, ok, type Check } from '../../base/checks.ts';
import { log, withoutSecrets } from '../../base/log.ts';
import { checkCore } from '../../core/check.ts';
import type { Feature } from '../../core/feature.ts';
import type { Config } from '../../core/settings.ts';
import * as features from '../features.ts';
import { readConfig } from '../options.ts';
import { readVerified } from './verify.ts';

/** The settings that decide what the doctor checks by itself. */
const FOR_THE_DOCTOR = [
  'audio.output',
  'video.player',
  'video.audio_sink',
  'miracast.audio_sink',
  'miracast.p2p',
  'miracast.lan',
  'miracast.link_socket',
];

function print(...fields: string[]): void {
  console.log(fields.map((field) => escapeControls(withoutSecrets(field))).join('\t'));
}

function printChecks(checks: readonly Check[]): void {
  for (const { status, name, text, fix = '' } of checks)
    print(status, name === '' ? 'config' : `config.${name}`, text, fix);
}

async function checkFeature(feature: Feature, config: Config): Promise<Check[]> {
  const found = (await feature.check?.(config)) ?? [];
  if (found.some(({ status }) => status === 'fail')) return found;
  return [...found, ...(await attempt('', async () => (await feature.rules?.())?.verify(config)))];
}

async function checkBox(config: Config): Promise<void> {
  printChecks(checkCore(config));
  for (const feature of Object.values<Feature>(features))
    printChecks(await checkFeature(feature, config));
  const sections = config as Record<string, Record<string, unknown> | undefined>;
  for (const name of FOR_THE_DOCTOR) {
    const [section = '', key = ''] = name.split('.');
    print('setting', name, String(sections[section]?.[key]));
  }
}

async function judge(args: string[]): Promise<void> {
  try {
    const config = await readVerified(args);
    for (const { rules } of Object.values<Feature>(features))
      for (const advice of (await rules?.())?.advise?.(config) ?? []) log(advice);
    console.log('The configuration is valid.');
  } catch (error) {
    log(messageOf(error), 'error');
    process.exitCode = 2;
  }
}

export async function checkConfig(args: string[]): Promise<void> {
  if (args.includes('--check')) return judge(args);
  let config: Config | undefined;
  printChecks(await attempt('', () => (config = readConfig(args))));
  if (config) {
    printChecks([ok('', 'each setting has a valid value')]);
    printChecks(await attempt('check', () => config && checkBox(config)));
  }
  print('end');
}
