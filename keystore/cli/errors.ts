import { JcaException } from '../../src/exceptions.js';

/** A failure that keytool reports as a plain `java.lang.Exception`. The message starts with keytool's words. */
export class CommandError extends Error {}

/** The command line itself is wrong. */
export class UsageError extends Error {}

// Scripts search for keytool's whole error line, so the classes keep their packages.
const PACKAGES: readonly (readonly [RegExp, string])[] = [
  [/^IOException/, 'java.io'],
  [/^(Illegal(Argument|State)|Unsupported|CloneNot)/, 'java.lang'],
  [/^(Cert|CRL)/, 'java.security.cert'],
  [/SpecException$/, 'java.security.spec'],
  [/Padding|BlockSize|BadTag|ShortBuffer/, 'javax.crypto'],
];

/** The message of anything thrown, with the library's advice on limits put in the command's terms. */
export function messageOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return message.replace(/Security\.setLimits\(\{ (\w+) \}\)/, '-limit $1=N');
}

/** `class: message`, as keytool words a failure. */
export function describeError(error: unknown): string {
  if (!(error instanceof JcaException)) return `java.lang.Exception: ${messageOf(error)}`;
  const home = PACKAGES.find(([pattern]) => pattern.test(error.name))?.[1] ?? 'java.security';
  return `${home}.${error.name}: ${messageOf(error)}`;
}

/** The `code` of a system error, such as `ENOENT`. */
export function systemCode(error: unknown): string | undefined {
  return error instanceof Error && 'syscall' in error ? (error as NodeJS.ErrnoException).code : undefined;
}
