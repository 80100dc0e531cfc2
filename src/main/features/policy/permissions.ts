import type { Session, WebContents } from 'electron';
import type { Widgets } from '../../core/widgets/widgets.ts';
import type { ReportBlocked } from './blocked.ts';
import { permissionName, type IsGranted } from './grants.ts';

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
