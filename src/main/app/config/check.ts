// The part of `mullion doctor --config` that needs Mullion's own rules. It prints lines of fields
// with tabs between them, which bin/doctor/configuration.sh reads.
import { escapeControls } from '../../../common/text.ts';
import { attempt, ok, type Check } from '../../base/checks.ts';
import { withoutSecrets } from '../../base/log.ts';
import { checkCore } from '../../core/check.ts';
import type { Feature } from '../../core/feature.ts';
import * as features from '../features.ts';
import { readOptions, type Options } from '../options.ts';

/** The settings that decide what the doctor checks by itself. */
const FOR_THE_DOCTOR = [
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

async function checkBox({ config, url }: Options): Promise<void> {
  printChecks(checkCore(config, url));
  for (const feature of Object.values<Feature>(features))
    printChecks((await feature.check?.(config)) ?? []);
  const sections = config as Record<string, Record<string, unknown> | undefined>;
  for (const name of FOR_THE_DOCTOR) {
    const [section = '', key = ''] = name.split('.');
    print('setting', name, String(sections[section]?.[key]));
  }
}

export async function checkConfig(args: string[]): Promise<void> {
  let options: Options | undefined;
  printChecks(await attempt('', () => (options = readOptions(args))));
  if (options) {
    printChecks([ok('', 'each setting has a valid value')]);
    printChecks(await attempt('check', () => options && checkBox(options)));
  }
  print('end');
}
