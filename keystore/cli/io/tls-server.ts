import type { X509Certificate as PeerCertificate } from 'node:crypto';
import { readCertificate } from '../../../providers/pkix/x509/certificate.js';
import type { X509Certificate } from '../../../src/cert/index.js';
import { quote } from '../../../src/messages.js';
import { CommandError, UsageError } from '../errors.js';

const PATIENCE_MILLISECONDS = 15_000;

function parseServer(server: string): { host: string; port: number } {
  const [, bracketed, host = bracketed, port = '443'] =
    /^(?:\[([\da-f:.]+)\]|([^\s:/@]+))(?::(\d{1,5}))?$/i.exec(server) ?? [];
  if (host && Number(port) >= 1 && Number(port) <= 65_535) return { host, port: Number(port) };
  throw new UsageError(`-sslserver takes host or host:port, not ${quote(server)}.`);
}

/** The certificates that a TLS server presents. They are shown, not trusted, so none is validated and no data is sent. */
export async function fetchServerCertificates(server: string): Promise<X509Certificate[]> {
  const { host, port } = parseServer(server);
  const [{ connect }, { isIP }] = await Promise.all([import('node:tls'), import('node:net')]);
  // With no CA of its own, Node adds no root to what the server sent.
  const socket = connect({ host, port, servername: isIP(host) ? undefined : host, rejectUnauthorized: false, ca: [] });
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      const fail = (reason: string): void =>
        reject(new CommandError(`No certificate from the SSL server ${server}: ${reason}`));
      timer = setTimeout(fail, PATIENCE_MILLISECONDS, 'it did not answer in time');
      socket.once('secureConnect', resolve).on('error', (error) => fail(error.reason ?? (error.message || error.code)));
    });
    const certificates: X509Certificate[] = [];
    let peer: PeerCertificate | undefined = socket.getPeerX509Certificate();
    for (; peer; peer = peer.issuerCertificate) certificates.push(readCertificate(peer.raw));
    if (certificates.length === 0) throw new CommandError(`No certificate from the SSL server ${server}`);
    return certificates;
  } finally {
    clearTimeout(timer);
    socket.destroy();
  }
}
