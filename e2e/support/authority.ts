import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer, type Server, type ServerOptions } from 'node:https';
import type { AddressInfo } from 'node:net';
import type { TLSSocket } from 'node:tls';

export const AUTHORITY = 'basicConstraints=critical,CA:true\nkeyUsage=keyCertSign';
export const SERVER = 'subjectAltName=IP:127.0.0.1';

/** A key and its certificate, in a folder of their own. */
export class Certificate {
  readonly folder: string;
  requests = 0;
  /** For each request, whether its connection has resumed a TLS session. */
  readonly wasResumed: boolean[] = [];
  private server?: Server;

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

  /** Has the issuer sign it anew, valid from so many days after now, also for its server. */
  redate(days: number) {
    const settings =
      '[ca]\ndefault_ca=d\n[d]\ndatabase=index\nserial=serial\nnew_certs_dir=.\n' +
      'default_md=sha256\npolicy=p\n[p]\ncommonName=supplied\n';
    for (const [name, text] of Object.entries({ settings, index: '' }))
      writeFileSync(`${this.folder}/${name}`, text);
    const date = new Date(Date.now() + days * 86_400_000).toISOString().replace(/[-:T]|\.\d+/g, '');
    const signer = `-cert ${this.issuer!.path} -keyfile ${this.issuer!.folder}/key.pem -rand_serial`;
    const term = `-startdate ${date} -days 9 -extfile extensions`;
    this.openssl(`ca -batch -notext -config settings ${signer} ${term} -in request -out cert.pem`);
    this.server?.setSecureContext(this.identity);
  }

  /** The page's title tells whether the browser showed a certificate of its own. */
  async serve(options: ServerOptions = {}, body = '') {
    this.server = createServer({ ...this.identity, ...options }, ({ socket }, response) => {
      this.requests++;
      this.wasResumed.push((socket as TLSSocket).isSessionReused());
      const title = (socket as TLSSocket).getPeerX509Certificate() ? 'known' : 'anonymous';
      response.writeHead(200, { 'content-type': 'text/html' });
      response.end(`<title>${title}</title>${body}`);
    });
    await once(this.server.listen(0, '127.0.0.1').unref(), 'listening');
    return `https://127.0.0.1:${(this.server.address() as AddressInfo).port}/`;
  }

  closeConnections() {
    this.server!.closeAllConnections();
  }

  get identity() {
    return { key: readFileSync(`${this.folder}/key.pem`), cert: this.chain };
  }
}

/** A certificate for 127.0.0.1, and the flags that make Mullion trust it. */
export function trustedCertificate(folder: string) {
  const authority = new Certificate(folder, AUTHORITY);
  const flags = ['--set', `network.authorities=${authority.path}`];
  return { certificate: new Certificate(folder, SERVER, authority), flags };
}
