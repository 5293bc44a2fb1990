// The certificates, requests and keys that a command reads and writes, in files or on the standard streams.
import { writePem } from '../../../providers/pkix/text/pem.js';
import { concatBytes } from '../../../src/bytes.js';
import { CertificateFactory, type X509Certificate } from '../../../src/cert/index.js';
import { CertificateException } from '../../../src/exceptions.js';
import type { Context } from '../context.js';
import { CommandError, messageOf } from '../errors.js';
import { readFile } from './read-file.js';
import { followLinks, writeFiles } from './write-file.js';

/** The bytes of a file, or without one of standard input. */
export async function readInput({ terminal }: Context, path: string | undefined): Promise<Uint8Array> {
  if (path !== undefined) return readFile(path);
  if (terminal.input.isTerminal) terminal.note('Paste the PEM text, then press Ctrl-D.');
  return terminal.input.rest();
}

/** The certificates in a file or on standard input, of which there is at least one. */
export async function readCertificates(context: Context, path: string | undefined): Promise<X509Certificate[]> {
  const bytes = await readInput(context, path);
  try {
    const certificates = CertificateFactory.getInstance('X.509').generateCertificates(bytes);
    if (certificates.length > 0) return certificates;
  } catch (error) {
    if (!(error instanceof CertificateException)) throw error;
    throw new CommandError(
      `Input not an X.509 certificate. ${messageOf(error).replace(/^The input/, (it) => path ?? it)}`,
    );
  }
  throw new CommandError(`Empty input: ${path ?? 'standard input'} holds no certificate.`);
}

/** Certificates as PEM text. */
export function certificatesPem(certificates: readonly X509Certificate[]): string {
  return certificates.map((certificate) => writePem('CERTIFICATE', certificate.getEncoded())).join('');
}

/** Certificates as `-rfc` asks. DER is never sent to a terminal, which its bytes could steer. */
export function encodeCertificates(
  { options, terminal }: Context,
  certificates: readonly X509Certificate[],
  path: string | undefined,
): string | Uint8Array {
  if (options.has('rfc') || (path === undefined && terminal.showsOutput)) return certificatesPem(certificates);
  return concatBytes(certificates.map((certificate) => certificate.getEncoded()));
}

/** Refuses an output file that is the keystore itself. */
export function checkOutputPath(path: string, storePath: string | undefined): void {
  if (storePath !== undefined && followLinks(path) === followLinks(storePath)) {
    throw new CommandError(`The output file ${path} is the keystore itself. Name another file.`);
  }
}

/** A result that is data. */
export interface Output {
  /** Undefined for standard output. */
  readonly path: string | undefined;
  /** The keystore that it came from. */
  readonly storePath: string | undefined;
  readonly content: string | Uint8Array;
  /** What `-json` prints instead of the content, or beside the file. */
  json(): object;
}

/** Writes a result that holds no key. */
export async function writeOutput({ options, terminal }: Context, output: Output): Promise<void> {
  const { path, storePath, content } = output;
  if (path !== undefined) {
    checkOutputPath(path, storePath);
    await writeFiles([{ path, holdsKeys: false, content: () => content }]);
  }
  if (options.has('json')) terminal.printJson(output.json());
  else if (path === undefined) terminal.write(content);
}
