// Writes api.txt and data.tar.gz. It is run once, in a built checkout of the release that this
// folder has been copied to: node --import tsx e2e/first-release/record.ts
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Launcher } from '../../scripts/launch.ts';
import { MullionClient } from '../../src/client/index.ts';
import { describeApi } from './api.ts';
import { PORTAL, servePortal, STORE } from './portal.ts';

const CENTURY_US = 100n * 365n * 86_400n * 1_000_000n;
/** Chromium makes these anew. Its logs name the folder. */
const LEFT_OUT = ['*Cache', 'LOG*'].map((name) => `--exclude=${name}`);

const folder = mkdtempSync(join(tmpdir(), 'mullion-record-'));
writeFileSync(join(import.meta.dirname, 'api.txt'), `${describeApi(folder).join('\n')}\n`);

const flags = ['--backend=headless', '--bind=tcp://127.0.0.1:0', `--data-dir=${folder}/data`];
const env = { XDG_RUNTIME_DIR: folder };
const launcher = new Launcher([...flags, ...(await servePortal(folder))], { env });
const client = new MullionClient({ endpoint: (await launcher.ready).endpoint });
try {
  const events = await client.subscribe('WIDGET_EV_LOADED');
  const { id } = await client.newWidgetFullScreen({ url: PORTAL });
  await events.waitFor('WIDGET_EV_LOADED');
  await client.evaluate({ id, script: STORE, timeoutMs: 30_000 });
} finally {
  client.close();
  await launcher.stop();
}

// Chromium gives a cookie 400 days at most, after which the test would fail.
const later = `UPDATE cookies SET expires_utc = expires_utc + ${CENTURY_US}, creation_utc = creation_utc + ${CENTURY_US}`;
const sqlite = 'import sqlite3, sys; sqlite3.connect(sys.argv[1]).executescript(sys.argv[2])';
execFileSync('python3', ['-c', sqlite, `${folder}/data/profile-v1/Cookies`, later]);
const archive = join(import.meta.dirname, 'data.tar.gz');
execFileSync('tar', ['-czf', archive, '--numeric-owner', ...LEFT_OUT, '-C', folder, 'data']);
rmSync(folder, { recursive: true });
