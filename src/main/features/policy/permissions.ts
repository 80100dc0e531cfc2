import type { Session, WebContents } from 'electron';
import { parseOrigin } from '../../base/addresses.ts';
import type { Widgets } from '../../core/widgets/widgets.ts';
import type { ReportBlocked } from './blocked.ts';
import { EVERY_ORIGIN, type Config } from './settings.ts';

/**
 * Maps Electron's permission names to our settings. Any other name is the same in both, or cannot
 * be granted.
 */
const NAMES = new Map([
  ['video', 'camera'],
  ['audio', 'microphone'],
  ['geolocation', 'location'],
  ['geolocation-approximate', 'location'],
  ['local-network-access', 'local-network'],
  ['loopback-network', 'local-network'],
  ['clipboard-read', 'clipboard'],
  ['clipboard-sanitized-write', 'clipboard'],
  ['midiSysex', 'midi'],
  ['pointerLock', 'pointer-lock'],
  ['keyboardLock', 'keyboard-lock'],
  ['openExternal', 'external-protocol'],
]);

const permissionName = (electrons: string): string => NAMES.get(electrons) ?? electrons;

function originOf(url: string): string {
  if (url.startsWith('file:')) return 'file://';
  return URL.canParse(url) ? new URL(url).origin : 'null';
}

export type IsGranted = (name: string, url: string) => boolean;

export function readGrants({ permissions }: Pick<Config, 'permissions'>): IsGranted {
  const origins = new Map(
    Object.entries(permissions).map(([key, list]) => [
      key.replace('_', '-'),
      list.map((origin) => parseOrigin(origin) ?? origin),
    ]),
  );
  // Full screen is harmless: the element fills its widget, and no more.
  return (name, url) =>
    name === 'fullscreen' ||
    origins.get(name)?.some((one) => one === EVERY_ORIGIN || one === originOf(url)) === true;
}

/** Answers permission requests from the configuration. The viewer is never asked. */
export function answerPermissions(
  session: Session,
  isGranted: IsGranted,
  report: ReportBlocked,
  widgets: Widgets,
): void {
  const noteMessage = (contents: WebContents | null): void => {
    if (contents) widgets.showing(contents)?.window.emit('permission');
  };

  session.setPermissionRequestHandler((contents, permission, answer, details) => {
    noteMessage(contents);
    const media = ('mediaTypes' in details && details.mediaTypes) || [];
    // A request for media that is neither camera nor microphone is for the screen.
    const asked = permission !== 'media' ? [permission] : media[0] ? media : ['display-capture'];
    const { requestingUrl } = details;
    const refused = asked.map(permissionName).filter((name) => !isGranted(name, requestingUrl));
    const url = ('externalURL' in details && details.externalURL) || requestingUrl;
    for (const name of refused) report(contents, name, url);
    answer(refused.length === 0);
  });

  session.setPermissionCheckHandler((contents, permission, origin, details) => {
    noteMessage(contents);
    const name = permissionName(details.mediaType ?? permission);
    if (isGranted(name, origin)) return true;
    // No request follows the check for `serial`, so it is reported here. The checks for USB and HID
    // do not say which page asks.
    if (name === 'serial') report(contents, name, details.requestingUrl ?? origin);
    return false;
  });

  // A chooser is reached only after that check. It picks the first device that fits the page's
  // filters.
  session.setDevicePermissionHandler(({ deviceType, origin }) => isGranted(deviceType, origin));
  session.on('select-usb-device', (event, { deviceList }, choose) => {
    event.preventDefault();
    choose(deviceList[0]?.deviceId);
  });
  session.on('select-hid-device', (event, { deviceList }, choose) => {
    event.preventDefault();
    choose(deviceList[0]?.deviceId);
  });
  session.on('select-serial-port', (event, ports, _contents, choose) => {
    event.preventDefault();
    choose(ports[0]?.portId ?? '');
  });
}
