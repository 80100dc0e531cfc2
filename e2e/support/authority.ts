import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer, type ServerOptions } from 'node:https';
import type { AddressInfo } from 'node:net';
import type { TLSSocket } from 'node:tls';

export const AUTHORITY = 'basicConstraints=critical,CA:true\nkeyUsage=keyCertSign';
export const SERVER = 'subjectAltName=IP:127.0.0.1';

/** A key and its certificate, in a folder of their own. */
export class Certificate {
  readonly folder: string;

  constructor(
    parent: string,
    extensions: string,
    readonly issuer?: Certificate,
    days = 1,
  ) {
    const folder = (this.folder = mkdtempSync(`${parent}/cert`));
    writeFileSync(`${folder}/extensions`, extensions);
    const key = '-newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key.pem';
    this.openssl(`req -new ${key} -subj /CN=${folder.slice(-6)} -out request`);
    const signer = issuer ? `-CA ${issuer.path} -CAkey ${issuer.folder}/key.pem` : '-key key.pem';
    this.openssl(`x509 -req -in request ${signer} -days ${days} -extfile extensions -out cert.pem`);
  }

  get path() {
    return `${this.folder}/cert.pem`;
  }

  get chain(): string {
    return readFileSync(this.path, 'utf8') + (this.issuer?.chain ?? '');
  }

  openssl(command: string) {
    execFileSync('openssl', command.split(' '), { cwd: this.folder, stdio: 'pipe' });
  }

  /** The page's title tells whether the browser showed a certificate of its own. */
  async serve(options: ServerOptions = {}) {
    const key = readFileSync(`${this.folder}/key.pem`);
    const server = createServer({ key, cert: this.chain, ...options }, ({ socket }, response) => {
      const title = (socket as TLSSocket).getPeerX509Certificate() ? 'known' : 'anonymous';
      response.writeHead(200, { 'content-type': 'text/html' }).end(`<title>${title}</title>`);
    });
    await once(server.listen(0, '127.0.0.1').unref(), 'listening');
    return `https://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  }
}
