import { keyIdentifierOf, subjectKeyIdentifier } from '../../../providers/pkix/extensions/basic.js';
import { CertificateRequestBuilder } from '../../../providers/pkix/index.js';
import { writePem } from '../../../providers/pkix/text/pem.js';
import { aliasOf, type Context } from '../context.js';
import { writeOutput } from '../io/data.js';
import { parseExtensions } from '../issuing/extensions.js';
import { givenSubject } from '../issuing/subject.js';
import { requestJson } from '../json.js';
import { unlockPrivateKey } from '../store/key-passwords.js';
import { openStore } from '../store/open.js';
import { warnIfWeak } from '../weakness.js';

/** `-certreq`. */
export async function certreq(context: Context): Promise<void> {
  const { options, terminal } = context;
  const [alias, path] = [aliasOf(context), options.get('file')];
  const extensions = parseExtensions(options.all('ext'));
  const subject = givenSubject(context);
  const store = await openStore(context, 'read');
  const { entry } = await unlockPrivateKey(context, store, alias);
  const [certificate] = store.requireCertificates(alias);

  const key = certificate.getPublicKey();
  const builder = new CertificateRequestBuilder()
    .setSubject(subject ?? certificate.getSubjectX500Principal())
    .setPublicKey(key)
    .addExtension(subjectKeyIdentifier.oid, false, subjectKeyIdentifier.encode(keyIdentifierOf(key)));
  for (const { oid, critical, value } of extensions) builder.addExtension(oid, critical, value);
  const request = await builder.signAsync(entry.getPrivateKey(), { algorithm: options.get('sigalg') });
  warnIfWeak(terminal, 'The generated certificate request', request);

  const content = writePem('NEW CERTIFICATE REQUEST', request.getEncoded());
  await writeOutput(context, { path, storePath: store.path, content, json: () => requestJson(request) });
  if (path !== undefined && options.has('v')) {
    terminal.note(`Certification request stored in file <${path}>`, 'Submit this to your CA');
  }
}
