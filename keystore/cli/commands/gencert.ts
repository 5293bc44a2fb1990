import { isSelfSigned } from '../../../providers/pkix/x509/relations.js';
import { CertificateRequest } from '../../../providers/pkix/x509/request.js';
import { aliasOf, type Context } from '../context.js';
import { encodeCertificates, readInput, writeOutput } from '../io/data.js';
import { issueCertificate } from '../issuing/certificate.js';
import { parseExtensions } from '../issuing/extensions.js';
import { givenSubject } from '../issuing/subject.js';
import { requestedValidity } from '../issuing/validity.js';
import { certificatesJson } from '../json.js';
import { unlockPrivateKey } from '../store/key-passwords.js';
import { openStore } from '../store/open.js';
import { warnIfAnyWeak, warnIfWeak } from '../weakness.js';

/** `-gencert`. */
export async function gencert(context: Context): Promise<void> {
  const { options, terminal } = context;
  const [alias, path] = [aliasOf(context), options.get('outfile')];
  const validity = requestedValidity(options);
  const subject = givenSubject(context);
  const store = await openStore(context, 'read');
  const { entry } = await unlockPrivateKey(context, store, alias);
  const issuers = store.requireCertificates(alias);
  const request = new CertificateRequest(await readInput(context, options.get('infile')));
  request.verify();

  const certificate = await issueCertificate({
    subject: subject ?? request.getSubjectX500Principal(),
    publicKey: request.getPublicKey(),
    validity,
    extensions: parseExtensions(options.all('ext'), request.getExtensions()),
    issuer: issuers[0],
    signingKey: entry.getPrivateKey(),
    algorithm: options.get('sigalg'),
  });
  warnIfWeak(terminal, 'The certificate request', request);
  warnIfAnyWeak(terminal, 'The issuer', issuers);
  warnIfWeak(terminal, 'The generated certificate', certificate);

  const reply = [certificate, ...issuers.filter((issuer) => !isSelfSigned(issuer))];
  const content = encodeCertificates(context, reply, path);
  await writeOutput(context, { path, storePath: store.path, content, json: () => certificatesJson(reply) });
}
