import { app, Menu } from 'electron';
import { lightenGtk } from '../platform/workarounds/gtk-theme.ts';
import type { DataFolder } from './data-folder.ts';

/** Each would open a window, or wait for somebody. A page that finds one missing does without. */
const UNATTENDED_FEATURES = [
  'DocumentPictureInPictureAPI',
  'EyeDropperAPI',
  'PaymentRequest',
  'WebAuth',
  'WebBluetooth',
];

const ENABLED_FEATURES = [
  // Otherwise a frame joins another widget's process, and its dialog or its loop blocks that too.
  'DisableProcessReuse',
  // On Linux it has no sandbox, so a process of its own only costs: a load of all of Electron.
  'NetworkServiceInProcess2',
];

const DISABLED_FEATURES = [
  // Otherwise a page without text or images is held back 500 ms. Links within a site keep that
  // hold, which spares them a flash.
  'PaintHoldingCrossOrigin',
  // It hides a script's progress until its last byte, so a slow load would be taken for a stalled one.
  'BackgroundResourceFetch',
  // Services for advertising and against tracking, which keep stores of their own.
  'AttributionReporting',
  'DIPS',
  'BrowsingTopics',
  'FledgePst',
  'InterestGroupStorage',
  'PrivateAggregationApi',
  'PrivateStateTokens',
  'SharedStorageAPI',
  // Two more stores to open at each start, for a compression that servers must do without anyway.
  'CompressionDictionaryTransport',
  'CompressionDictionaryTransportBackend',
];

/** Must run before Electron is ready. */
export function configureChromium(data: DataFolder): void {
  app.setPath('userData', data.profile);
  app.setPath('sessionData', data.profile);
  // The default menu would let a real keyboard quit, reload, zoom and open the inspector.
  Menu.setApplicationMenu(null);
  // Electron warns of each failed load with its URL, password and all.
  process.removeAllListeners('warning');
  // A box has no keyring to wait for.
  app.commandLine.appendSwitch('password-store', 'basic');
  // Otherwise a click is dropped if it comes between a page's load and its first frame.
  app.commandLine.appendSwitch('allow-pre-commit-input');
  app.commandLine.appendSwitch('enable-features', ENABLED_FEATURES.join());
  app.commandLine.appendSwitch('disable-features', DISABLED_FEATURES.join());
  // Picture-in-picture is a window of its own.
  app.commandLine.appendSwitch('blink-settings', 'pictureInPictureEnabled=false');
  app.commandLine.appendSwitch('disable-blink-features', UNATTENDED_FEATURES.join());
  // Over this bus, Chromium would have a desktop open choosers and show what is playing.
  process.env.DBUS_SESSION_BUS_ADDRESS = 'disabled:';
  lightenGtk();
  app.on('window-all-closed', () => {
    // With a listener here, Electron does not quit.
  });
}
