import { aliasOf, type Context } from '../context.js';
import { encodeCertificates, writeOutput } from '../io/data.js';
import { certificatesJson } from '../json.js';
import { openStore } from '../store/open.js';
import { warnIfWeak } from '../weakness.js';

/** `-exportcert`. */
export async function exportcert(context: Context): Promise<void> {
  const { options, terminal } = context;
  const [alias, path] = [aliasOf(context), options.get('file')];
  const store = await openStore(context, 'read');
  const [certificate] = store.requireCertificates(alias);
  warnIfWeak(terminal, 'The certificate', certificate, store.keys.isCertificateEntry(alias));
  const content = encodeCertificates(context, [certificate], path);
  await writeOutput(context, { path, storePath: store.path, content, json: () => certificatesJson([certificate]) });
  if (path !== undefined) terminal.note(`Certificate stored in file <${path}>`);
}
