// Turns the settings into what the broker needs, or throws what is wrong with them.
import { createSecureContext } from 'node:tls';
import { isExposed, parseBroker, usesTls, type BrokerAccess } from '../../../common/broker.ts';
import { messageOf } from '../../../common/text.ts';
import { readAuthorities, readPem } from '../../base/pem.ts';
import { StartError } from '../../base/start-error.ts';
import type { Config } from './settings.ts';

type Settings = Config['fleet'];

function readIdentity({ certificate_file, key_file }: Settings): Partial<BrokerAccess> {
  if (certificate_file === '' && key_file === '') return {};
  if (certificate_file === '' || key_file === '')
    throw new StartError('fleet.certificate_file and fleet.key_file need each other.');
  const certificate = readPem('fleet.certificate_file', certificate_file);
  const key = readPem('fleet.key_file', key_file);
  try {
    if (certificate === '' || key === '') throw new Error('a file is empty');
    createSecureContext({ cert: certificate, key });
  } catch (error) {
    throw new StartError(
      `fleet.certificate_file and fleet.key_file are no PEM certificate and its key: ${messageOf(error)}`,
    );
  }
  return { certificate, key };
}

export function readAccess(settings: Settings, id: string): BrokerAccess {
  const { broker: url, password } = settings;
  const address = parseBroker(url);
  if (!address) throw new StartError('fleet.broker is not set.');
  if (isExposed(address) && !settings.allow_unencrypted) {
    throw new StartError(
      `Calls and passwords would travel to ${address.host} in clear. Use mqtts:// or wss:// in ` +
        'fleet.broker, or else set fleet.allow_unencrypted.',
    );
  }
  const forTls = (['certificate_file', 'authorities_file'] as const).find((key) => settings[key]);
  if (forTls && !usesTls(address))
    throw new StartError(`fleet.${forTls} needs mqtts:// or wss:// in fleet.broker.`);
  return {
    url,
    user: settings.user || address.user || ((password || address.password) && id),
    password,
    ...readIdentity(settings),
    authorities: readAuthorities('fleet.authorities_file', settings.authorities_file),
  };
}
