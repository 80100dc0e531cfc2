import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { app, Menu, protocol, type CustomScheme } from 'electron';
import { lightenGtk } from '../workarounds/gtk-theme.ts';
import { FEATURE_SWITCHES, readFeatures } from './chromium-features.ts';

/** Adds to a switch's list, which MULLION_ELECTRON_ARGS may have begun. */
function extendSwitch(name: string, items: string[]): void {
  const given = app.commandLine.getSwitchValue(name);
  app.commandLine.appendSwitch(name, [given, ...items].filter(Boolean).join());
}

/** Chromium's settings, which features may add to until Electron is ready. */
export class Chromium {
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
    // Otherwise a site loses WebGL once the GPU process has ended twice while it was open.
    app.disableDomainBlockingFor3DAPIs();
    // A box has no keyring to wait for.
    this.addSwitch('password-store', 'basic');
    // Otherwise a click is dropped if it comes between a page's load and its first frame.
    this.addSwitch('allow-pre-commit-input');
    // Under GNOME, Electron would load GTK 4, which Mullion neither installs nor has run with.
    this.addSwitch('gtk-version', '3');
    // In Arabic or Hebrew, Chromium would put marks around the title by which the shell knows a window.
    this.addSwitch('force-ui-direction', 'ltr');
    // Picture-in-picture is a window of its own.
    this.addSwitch('blink-settings', 'pictureInPictureEnabled=false');
    const table = readFileSync(join(__dirname, 'chromium-features.txt'), 'utf8');
    const features = readFeatures(table, process.versions.electron);
    for (const action of ['enable', 'disable', 'hide'] as const)
      extendSwitch(FEATURE_SWITCHES[action], features[action]);
    lightenGtk();
    app.on('window-all-closed', () => {
      // With a listener here, Electron does not quit.
    });
  }

  addSwitch(name: string, value?: string): void {
    app.commandLine.appendSwitch(name, value);
  }

  /** Takes `name=value`. */
  addBlinkSetting(setting: string): void {
    extendSwitch('blink-settings', [setting]);
  }

  disableBlinkFeature(name: string): void {
    extendSwitch(FEATURE_SWITCHES.hide, [name]);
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
