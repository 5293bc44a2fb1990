import type { Suite, VectorCase } from '../case.js';
import { Mismatch } from '../verdicts.js';
import { type PkitsCase, runPkitsCase } from './pkits-case.js';

interface Description extends Pick<PkitsCase, 'revocation' | 'params'> {
  readonly name: string;
  readonly cert: string;
  readonly other_certs?: readonly string[];
  readonly crls?: readonly string[];
  readonly error?: unknown;
}

function* cases(text: string, read: (path: string) => Uint8Array): Generator<VectorCase> {
  for (const { name, cert, other_certs = [], crls = [], revocation, params, error } of JSON.parse(
    text,
  ) as Description[]) {
    yield {
      algorithm: 'PKIX',
      id: name,
      check(provider) {
        const [anchor, target, ...others] = ['TrustAnchorRootCertificate.crt', cert, ...other_certs].map((file) =>
          read(`certs/${file}`),
        );
        // The descriptions leave out the anchor's own list, which every path needs.
        const lists = ['TrustAnchorRootCRL.crl', ...crls].map((file) => read(`crls/${file}`));
        const { valid, message } = runPkitsCase({ anchor, target, others, crls: lists, revocation, params }, provider);
        if (valid === !!error)
          throw new Mismatch(valid ? 'An invalid path was accepted.' : `A valid path was rejected: ${message}`);
      },
    };
  }
}

/** NIST's path validation tests. */
export const PKITS_SUITES: readonly Suite[] = [
  { pattern: /\/pkits(?:-user-notice)?\.json$/, cases: (text, _match, read) => cases(text, read) },
];
