import { expect, test } from 'vitest';
import { callSpecs } from '../../common/calls.ts';
import { flagOf } from '../arguments.ts';
import { createProgram } from '../program.ts';
import { readAccess } from './access.ts';

const broker = 'mqtts://broker.example';
const noPem = new URL(import.meta.url).pathname;

test('an option wins over its variable', () => {
  const env = {
    MULLION_FLEET_BROKER: 'mqtt://broker.example',
    MULLION_FLEET_ALLOW_UNENCRYPTED: '1',
    MULLION_FLEET_USER: 'a',
    MULLION_FLEET_PASSWORD: 'p',
  };
  expect(readAccess({ user: 'b' }, env)).toMatchObject({
    url: env.MULLION_FLEET_BROKER,
    user: 'b',
    password: 'p',
  });
});

test.each([
  [{}, {}, /Name the broker/],
  [{ broker: 'broker.example' }, {}, /must be an address/],
  [{ broker: 'mqtt://broker.example' }, { MULLION_FLEET_ALLOW_UNENCRYPTED: 'false' }, /in clear/],
  [{ broker: 'mqtts://a:secret@broker.example' }, {}, /^Every user can read a command line/],
  [{ broker }, { MULLION_FLEET_PASSWORD: 'p' }, /needs --user/],
  [{ broker, passwordFile: '/no/such' }, {}, /Cannot read --password-file/],
  [{ broker, passwordFile: '/dev/null' }, {}, /empty file/],
  [{ broker, keyFile: noPem }, {}, /need each other/],
  [{ broker, keyFile: noPem, certificateFile: noPem }, {}, /no PEM certificate and its key/],
  [{ broker, authoritiesFile: noPem }, {}, /holds no PEM/],
  [{ broker: 'mqtt://localhost', authoritiesFile: noPem }, {}, /needs mqtts/],
])('%j with %j is refused', (options, env, why) => {
  expect(() => readAccess(options, env)).toThrow(why);
});

test("no option of fleet call takes a call's argument away", () => {
  const fleet = createProgram().commands.find((one) => one.name() === 'fleet');
  const own = [fleet, fleet.commands.find((one) => one.name() === 'call')].flatMap(({ options }) =>
    options.map(({ long }) => long),
  );
  const flags = [...callSpecs.values()].flatMap(({ parameters }) => parameters.map(flagOf));
  expect(own).toContain('--group');
  expect(flags.filter((flag) => own.includes(flag))).toEqual([]);
});
