import type { CertPath } from '../../../src/cert/cert-path.js';
import type { PublicKey } from '../../../src/keys/key.js';
import type { PolicyNode } from './policy-node.js';
import type { TrustAnchor } from './trust-anchor.js';

/** What validation learnt about a valid path. */
export class PKIXCertPathValidatorResult {
  readonly #anchor: TrustAnchor;
  readonly #policyTree: PolicyNode | null;
  readonly #publicKey: PublicKey;

  constructor(trustAnchor: TrustAnchor, policyTree: PolicyNode | null, subjectPublicKey: PublicKey) {
    this.#anchor = trustAnchor;
    this.#policyTree = policyTree;
    this.#publicKey = subjectPublicKey;
  }

  /** The anchor at which the path ends. */
  getTrustAnchor(): TrustAnchor {
    return this.#anchor;
  }

  /** The root of the policies that hold through the path, or null if none does. */
  getPolicyTree(): PolicyNode | null {
    return this.#policyTree;
  }

  /** The target's key, with any DSA parameters that it inherits. */
  getPublicKey(): PublicKey {
    return this.#publicKey;
  }
}

/** A path that was found, and what its validation learnt. */
export class PKIXCertPathBuilderResult extends PKIXCertPathValidatorResult {
  readonly #path: CertPath;

  constructor(path: CertPath, trustAnchor: TrustAnchor, policyTree: PolicyNode | null, subjectPublicKey: PublicKey) {
    super(trustAnchor, policyTree, subjectPublicKey);
    this.#path = path;
  }

  /** The path, without the anchor. It is empty if the target is itself an anchor. */
  getCertPath(): CertPath {
    return this.#path;
  }
}
