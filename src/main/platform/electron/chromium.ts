import { app, Menu, protocol, type CustomScheme } from 'electron';
import { lightenGtk } from '../workarounds/gtk-theme.ts';

/**
 * Each of these APIs would open a window, or wait for somebody. A page that finds one missing does
 * without.
 */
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
  // On Linux the network service has no sandbox, so a process of its own would only cost a second
  // load of Electron.
  'NetworkServiceInProcess2',
];

const DISABLED_FEATURES = [
  // Otherwise a page without text or images is held back 500 ms. Links within a site keep that
  // hold, which spares them a flash.
  'PaintHoldingCrossOrigin',
  // This feature hides a script's progress until its last byte, so a slow load would be taken for a
  // stalled one.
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

/** Chromium's settings, which features may add to until Electron is ready. */
export class Chromium {
  private readonly disabledBlinkFeatures = [...UNATTENDED_FEATURES];
  private readonly schemes: CustomScheme[] = [];

  constructor(profile: string, cacheMib: number) {
    app.setPath('userData', profile);
    app.setPath('sessionData', profile);
    // The default menu would let a real keyboard quit, reload, zoom and open the inspector.
    Menu.setApplicationMenu(null);
    // Electron warns of each failed load with its URL, password and all.
    process.removeAllListeners('warning');
    this.addSwitch('disk-cache-size', String(cacheMib * 2 ** 20));
    // Past its own process limit, which is low on a small box, Chromium would put two widgets in
    // one process.
    this.addSwitch('renderer-process-limit', '10000');
    // Otherwise the GPU process's third crash ends the main process.
    this.addSwitch('disable-gpu-process-crash-limit');
    // A box has no keyring to wait for.
    this.addSwitch('password-store', 'basic');
    // Otherwise a click is dropped if it comes between a page's load and its first frame.
    this.addSwitch('allow-pre-commit-input');
    this.addSwitch('enable-features', ENABLED_FEATURES.join());
    this.addSwitch('disable-features', DISABLED_FEATURES.join());
    // Picture-in-picture is a window of its own.
    this.addSwitch('blink-settings', 'pictureInPictureEnabled=false');
    this.addSwitch('disable-blink-features', UNATTENDED_FEATURES.join());
    // Over this bus, Chromium would have a desktop open choosers and show what is playing.
    process.env.DBUS_SESSION_BUS_ADDRESS = 'disabled:';
    lightenGtk();
    app.on('window-all-closed', () => {
      // With a listener here, Electron does not quit.
    });
  }

  addSwitch(name: string, value?: string): void {
    app.commandLine.appendSwitch(name, value);
  }

  disableBlinkFeature(name: string): void {
    this.disabledBlinkFeatures.push(name);
    this.addSwitch('disable-blink-features', this.disabledBlinkFeatures.join());
  }

  /** Each registration replaces the previous one. */
  addScheme(scheme: string, privileges: CustomScheme['privileges']): void {
    this.schemes.push({ scheme, privileges });
    protocol.registerSchemesAsPrivileged(this.schemes);
  }

  /** Unlike a session's user agent, this one is the service workers' too. */
  setUserAgent(userAgent: string): void {
    app.userAgentFallback = userAgent;
  }

  /** Chromium looks for NSS's database of certificates in this folder. */
  setHome(folder: string): void {
    app.setPath('home', folder);
  }
}
