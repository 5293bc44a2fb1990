import { type Context, report } from '../context.js';

const PROTOCOLS = ['TLSv1.3', 'TLSv1.2', 'TLSv1.1', 'TLSv1'];

/** Turns OpenSSL's `ECDHE-RSA-AES128-SHA256` into `TLS_ECDHE_RSA_WITH_AES_128_CBC_SHA256`. Other forms stay. */
function standardName(suite: string): string {
  const [, exchange, bits, mode = 'CBC', hash] = /^((?:EC)?DHE-\w+)-AES(\d+)-(?:(GCM)-)?(SHA\d*)$/.exec(suite) ?? [];
  return exchange ? `TLS_${exchange.replace('-', '_')}_WITH_AES_${bits}_${mode}_${hash}` : suite;
}

const section = (title: string, items: readonly string[]): string[] => [title, '-'.repeat(title.length), ...items];

/** `-showinfo`. It describes Node's TLS, as keytool describes the JDK's. */
export async function showinfo(context: Context): Promise<void> {
  if (!context.options.has('tls')) {
    report(context, ['Missing option for -showinfo. Try "jca-keytool -showinfo -tls".'], () => ({}));
    return;
  }
  const tls = await import('node:tls');
  const protocols = PROTOCOLS.slice(
    PROTOCOLS.indexOf(tls.DEFAULT_MAX_VERSION),
    PROTOCOLS.indexOf(tls.DEFAULT_MIN_VERSION) + 1,
  );
  const supported = new Set(tls.getCiphers());
  const named = tls.DEFAULT_CIPHERS.split(':').filter((suite) => supported.has(suite.toLowerCase()));
  const cipherSuites = named.map(standardName);
  const lines = [...section('Enabled Protocols', protocols), '', ...section('Enabled Cipher Suites', cipherSuites)];
  report(context, lines, () => ({ protocols, cipherSuites }));
}
