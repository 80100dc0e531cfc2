import type { Session, WebContents } from 'electron';
import type { Widgets } from '../../core/widgets/widgets.ts';
import type { ReportBlocked } from './blocked.ts';
import { permissionName, type IsGranted } from './grants.ts';

/** Nobody is ever asked: the configuration answers. */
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
    // No request follows this one. Nor those for USB and HID, which do not say whose they are.
    if (name === 'serial') report(contents, name, details.requestingUrl ?? origin);
    return false;
  });

  // A chooser is reached only past that check. It gives the first device that the page's filters let by.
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
