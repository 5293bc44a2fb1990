import { isSignedBy } from '../../../providers/pkix/x509/relations.js';
import { CertificateRequest } from '../../../providers/pkix/x509/request.js';
import { CertificateFactory, type X509Certificate } from '../../../src/cert/index.js';
import { type Context, report } from '../context.js';
import { CommandError, UsageError } from '../errors.js';
import { readCertificates, readInput } from '../io/data.js';
import { fetchServerCertificates } from '../io/tls-server.js';
import { certificatesJson, crlJson, requestJson } from '../json.js';
import { openStore } from '../store/open.js';
import { identityOf, type Known, knownCertificates } from '../store/trust.js';
import { certificateLines, pemLines } from '../text/certificate.js';
import { crlLines } from '../text/crl.js';
import { requestLines } from '../text/request.js';
import { keyText, keyVerdict, marked, warnIfAnyWeak, warnIfWeak } from '../weakness.js';

const RULE = '*'.repeat(43);

/** These commands open a keystore only if one is named. */
async function knownIfNamed(context: Context): Promise<Known[]> {
  const store = context.options.has('keystore') ? await openStore(context, 'read') : undefined;
  return knownCertificates(context, store?.keys);
}

/** `-printcert`. */
export async function printcert(context: Context): Promise<void> {
  const { options, terminal } = context;
  const [server, path, rfc] = [options.get('sslserver'), options.get('file'), options.has('rfc')];
  if (server !== undefined && path !== undefined) throw new UsageError('Give -file or -sslserver, not both.');
  const known = await knownIfNamed(context);
  const certificates = await (server === undefined ? readCertificates(context, path) : fetchServerCertificates(server));
  const anchors = new Set(known.map(({ certificate }) => identityOf(certificate)));
  const isTrusted = (certificate: X509Certificate): boolean => anchors.has(identityOf(certificate));
  warnIfAnyWeak(terminal, 'The certificate', certificates, isTrusted);

  const lines = certificates.flatMap((certificate, i) => {
    const body = rfc ? pemLines('CERTIFICATE', certificate) : certificateLines(certificate, isTrusted(certificate));
    if (server !== undefined) return rfc ? body : [`Certificate #${i}`, '='.repeat(36), ...body, ''];
    return certificates.length === 1 ? body : [...(i > 0 ? [''] : []), `Certificate[${i + 1}]:`, ...body];
  });
  report(context, lines, () => certificatesJson(certificates));
}

/** `-printcertreq`. As in keytool, a request whose signature is wrong is an error. */
export async function printcertreq(context: Context): Promise<void> {
  const request = new CertificateRequest(await readInput(context, context.options.get('file')));
  request.verify();
  warnIfWeak(context.terminal, 'The certificate request', request);
  report(context, requestLines(request), () => requestJson(request));
}

function verdictLines(signer: Known | undefined): string[] {
  if (!signer)
    return [RULE, 'WARNING: not verified. Make sure -keystore is correct or specify -trustcacerts.', RULE, '', ''];
  const key = signer.certificate.getPublicKey();
  return [`Verified by ${signer.alias} in ${signer.source} with a ${marked(keyText(key), keyVerdict(key))}`];
}

/** `-printcrl`. */
export async function printcrl(context: Context): Promise<void> {
  const { options, terminal } = context;
  const known = await knownIfNamed(context);
  const crls = CertificateFactory.getInstance('X.509').generateCRLs(await readInput(context, options.get('file')));
  if (crls.length === 0) throw new CommandError('Empty input: it holds no revocation list.');
  const signers = crls.map((crl) => known.find(({ certificate }) => isSignedBy(crl, certificate)));
  const lines = crls.flatMap((crl, i) => {
    const signed = {
      getSigAlgName: () => crl.getSigAlgName(),
      getPublicKey: () => signers[i]?.certificate.getPublicKey(),
    };
    warnIfWeak(terminal, 'The CRL', signed);
    return [...(options.has('rfc') ? pemLines('X509 CRL', crl) : crlLines(crl)), ...verdictLines(signers[i])];
  });
  report(context, lines, () => ({ crls: crls.map((crl, i) => crlJson(crl, signers[i]?.alias ?? null)) }));
}
