import { app } from 'electron';
import { webOriginOf } from '../../../base/url.ts';
import { fingerprintOf } from './x509.ts';

/** Electron would send the first certificate that it finds, to any site that asks. */
export function chooseClientCertificates(byOrigin: ReadonlyMap<string, string>): void {
  app.on('select-client-certificate', (event, _contents, server, offered, choose) => {
    event.preventDefault();
    // Electron gives a host and a port, though it documents a URL.
    const wanted = byOrigin.get(webOriginOf(server.includes('://') ? server : `https://${server}`));
    const certificate = wanted && offered.find((one) => fingerprintOf(one) === wanted);
    if (certificate) choose(certificate);
    else choose();
  });
}
