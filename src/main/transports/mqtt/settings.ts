import { BROKER_RULE, parseBroker } from '../../../common/broker.ts';
import { callSpecs } from '../../../common/calls.ts';
import { EVENTS } from '../../../common/events.ts';
import { FLEET_NAME, FLEET_NAME_RULE } from '../../../common/fleet.ts';
import { closeName } from '../../../common/suggestions.ts';
import { quote } from '../../../common/text.ts';
import { boolean, converted, listOf, path, setting, text, type Kind } from '../../base/setting.ts';
import type { ConfigWith } from '../../core/settings.ts';

const MAX_GROUPS = 16;

/** The calls that only read the scene and health. */
const READING_CALLS = ['getScene', 'getHealth'];

const fleetName = text(FLEET_NAME_RULE, (name) => FLEET_NAME.test(name));

function checkGroups(groups: string[]): string[] {
  if (groups.length > MAX_GROUPS) throw new Error(`A box is in at most ${MAX_GROUPS} groups.`);
  return [...new Set(groups)];
}

/** A list of known names, or `"*"` for all of them, which may also stand without a list. */
function namesOf(what: string, known: () => string[]): Kind<string[]> {
  const list = listOf(text(`the name of ${what}, or "*"`));
  const kind = { ...list, type: () => list.type().or(text('', (all) => all === '*').type()) };
  return converted(kind as Kind<string[] | string>, (given) => {
    const names = [given].flat();
    if (names.includes('*')) return ['*'];
    const wrong = names.find((name) => !known().includes(name));
    if (wrong === undefined) return names;
    const meant =
      closeName(wrong, known()) ?? known().find((name) => name.endsWith(`_${wrong.toUpperCase()}`));
    throw new Error(`${quote(wrong)} is not ${what}.${meant ? ` Did you mean ${meant}?` : ''}`);
  });
}

const fleet = {
  broker: setting(
    text(`${BROKER_RULE}, or empty`, (url) => url === '' || parseBroker(url)),
    '',
    'The MQTT 5 broker through which the box is run as part of [a fleet](fleet.md). Empty means none.',
  ),
  id: setting(
    text(`${FLEET_NAME_RULE}, or empty`, (id) => id === '' || FLEET_NAME.test(id)),
    '',
    "The box's name in its topics. Empty derives one from the machine's id, which " +
      '`mullion doctor --config` shows.',
  ),
  groups: setting(
    converted(listOf(fleetName), checkGroups),
    [],
    `Up to ${MAX_GROUPS} groups, whose calls and configuration the box takes too.`,
  ),
  user: setting(
    text('a text'),
    '',
    "The name with which the box logs in. Empty means the one in the broker's address, or else, " +
      "with a password, the box's id.",
  ),
  password: setting(text('a text'), '', 'The password for the broker. Empty means none.'),
  certificate_file: setting(
    path,
    '',
    'A PEM certificate with which the box logs in, followed by its chain. It needs `fleet.key_file`.',
  ),
  key_file: setting(path, '', "The certificate's PEM key, with no passphrase."),
  authorities_file: setting(
    path,
    '',
    "PEM certificates that may have signed the broker's, beside the public authorities.",
  ),
  allow_unencrypted: setting(
    boolean,
    false,
    'Permits `mqtt://` or `ws://` beyond loopback. Whoever can change that traffic then has the box.',
  ),
  calls: setting(
    namesOf('a call', () => [...callSpecs.keys()]),
    READING_CALLS,
    'The calls that may be made through the broker, or `"*"` for all.',
  ),
  events: setting(
    namesOf('an event or a category', () => EVENTS.flatMap((one) => [one.name, one.categoryName])),
    [],
    'The events that the box publishes: names such as `WIDGET_EV_LOAD_FAILED`, categories such as ' +
      '`EV_SYSTEM`, or `"*"` for all.',
  ),
  home_assistant: setting(
    boolean,
    false,
    'Offers the box to [Home Assistant](home-assistant.md), as far as `fleet.calls` allows.',
  ),
  home_assistant_prefix: setting(
    text('a topic of up to 100 letters, digits and _.-, with / between its levels', (prefix) =>
      /^(?=.{1,100}$)[\w.-]+(?:\/[\w.-]+)*$/.test(prefix),
    ),
    'homeassistant',
    "Home Assistant's discovery prefix.",
  ),
  dab: setting(
    boolean,
    false,
    'Answers [DAB 2.0](dab.md), which has no security of its own and is not bound by `fleet.calls`.',
  ),
};

export const settings = { fleet };

export type Config = ConfigWith<typeof settings>;
