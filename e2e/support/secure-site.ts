import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:https';
import type { AddressInfo } from 'node:net';

/** Serves one page over https, with a certificate for 127.0.0.1 that Chromium trusts under this HOME. */
export async function serveSecurely(home: string, html: string) {
  const [key, cert, database] = ['key.pem', 'cert.pem', '.pki/nssdb'].map(
    (name) => `${home}/${name}`,
  );
  const run = (command: string, flags: string, ...rest: string[]) =>
    execFileSync(command, [...flags.split(' '), ...rest], { stdio: 'pipe' });
  const subject = '-subj /CN=test -addext subjectAltName=IP:127.0.0.1';
  run('openssl', `req -x509 -newkey rsa:2048 -nodes -days 1 ${subject} -keyout`, key, '-out', cert);
  mkdirSync(database, { recursive: true });
  run('certutil', '-N --empty-password -d', `sql:${database}`);
  run('certutil', '-A -n test -t C,, -d', `sql:${database}`, '-i', cert);

  const server = createServer(
    { key: readFileSync(key), cert: readFileSync(cert) },
    (_request, response) => response.writeHead(200, { 'content-type': 'text/html' }).end(html),
  );
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return `https://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}
