import { join } from 'node:path';
import { lazily, type Feature } from '../../core/feature.ts';
import { installCertificates } from './certificates/database.ts';
import { moveLoginsFromUrls } from './logins/start-urls.ts';
import { settings } from './settings.ts';
import { hasLists } from './workers.ts';

/** What the operator lets pages do, and how pages reach the network. */
export const policy: Feature<typeof settings> = {
  settings,
  adjustConfig: moveLoginsFromUrls,
  beforeReady(config, chromium, runDir) {
    const { network, inspector } = config;
    // A shared worker from a blob: has no response to put a policy on.
    if (hasLists(config)) chromium.disableBlinkFeature('SharedWorker');
    if (network.user_agent !== '') chromium.setUserAgent(network.user_agent);
    if (inspector.port !== 0) chromium.addSwitch('remote-debugging-port', String(inspector.port));
    if (network.secure_origins.length > 0)
      chromium.addSwitch('unsafely-treat-insecure-origin-as-secure', network.secure_origins.join());
    if (network.authorities.length + network.client_certificates.length === 0) return;
    // The folder goes with the runtime directory, so no trust outlives its configuration.
    const home = join(runDir, 'home');
    installCertificates(config, home);
    chromium.setHome(home);
  },
  rules: () => import('./check.ts'),
  check: async (config) => (await import('./check.ts')).check(config),
  start: lazily(() => import('./start.ts')),
};
