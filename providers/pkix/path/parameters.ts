import { type CertSelector, CertStore } from '../../../src/cert/cert-store.js';
import type { X509Certificate } from '../../../src/cert/certificate.js';
import type { CertPathParameters } from '../../../src/cert/path-engines.js';
import {
  IllegalArgumentException,
  InvalidAlgorithmParameterException,
  InvalidParameterException,
} from '../../../src/exceptions.js';
import { typeName } from '../../../src/messages.js';
import { requireOid, timeOf } from '../x509/fields.js';
import { X509CertSelector } from './cert-selector.js';
import { PKIXCertPathChecker } from './checker.js';
import type { PKIXCertPathBuilderResult, PKIXCertPathValidatorResult } from './results.js';
import { TrustAnchor } from './trust-anchor.js';

/** Trust anchors, or a KeyStore, whose `getTrustAnchors` says which of its certificates count. */
export type TrustSource = Iterable<TrustAnchor> | { getTrustAnchors(): X509Certificate[] };

function listOf<T>(items: Iterable<T> | null, Class: abstract new (...args: never) => T, noun: string): T[] {
  if (items !== null && !items?.[Symbol.iterator]) {
    throw new IllegalArgumentException(`Expected a list of ${noun} objects, got ${typeName(items)}.`);
  }
  const list = [...(items ?? [])];
  const index = list.findIndex((item) => !(item instanceof Class));
  if (index >= 0) throw new IllegalArgumentException(`Expected a ${noun}, got ${typeName(list[index])}.`);
  return list;
}

/** Checks a flag, so that a missing or misspelt value cannot turn a check off. */
function flag(value: boolean): boolean {
  if (typeof value === 'boolean') return value;
  throw new IllegalArgumentException(`Expected true or false, got ${typeName(value)}.`);
}

/** A subclass's clone would lose its own `match`, so only our selector is copied. */
const copyOf = (selector: CertSelector | null): CertSelector | null =>
  selector?.constructor === X509CertSelector ? (selector as X509CertSelector).clone() : selector;

/** What path validation trusts and demands. As in Java, it checks revocation unless told not to. */
export class PKIXParameters implements CertPathParameters<PKIXCertPathValidatorResult> {
  declare readonly resultTypes?: { validated: PKIXCertPathValidatorResult; built: unknown };
  #settings = {
    anchors: [] as readonly TrustAnchor[],
    policies: [] as readonly string[],
    stores: [] as readonly CertStore[],
    checkers: [] as readonly PKIXCertPathChecker[],
    target: null as CertSelector | null,
    time: null as number | null,
    sigProvider: null as string | null,
    revocation: true,
    explicitPolicy: false,
    inhibitMapping: false,
    inhibitAny: false,
    rejectQualifiers: true,
  };

  constructor(trust: TrustSource) {
    const isStore = typeof trust === 'object' && trust !== null && 'getTrustAnchors' in trust;
    this.setTrustAnchors(isStore ? trust.getTrustAnchors().map((each) => new TrustAnchor(each)) : trust);
  }

  /** Sets the anchors, of which there must be at least one. */
  setTrustAnchors(anchors: Iterable<TrustAnchor>): void {
    const list = listOf(anchors, TrustAnchor, 'TrustAnchor');
    if (list.length === 0) {
      throw new InvalidAlgorithmParameterException(
        "There is no trust anchor. A keystore gives only its trusted certificate entries, not its keys' chains.",
      );
    }
    this.#settings.anchors = list;
  }

  /** The anchors. */
  getTrustAnchors(): Set<TrustAnchor> {
    return new Set(this.#settings.anchors);
  }

  /** Sets the OIDs of the acceptable policies. None means any. They bind only where an explicit policy is required. */
  setInitialPolicies(policies: Iterable<string> | null): void {
    this.#settings.policies = Array.from(policies ?? [], requireOid);
  }

  /** The acceptable policies. None means any. */
  getInitialPolicies(): Set<string> {
    return new Set(this.#settings.policies);
  }

  /** Sets where to look for revocation lists and further certificates. */
  setCertStores(stores: Iterable<CertStore> | null): void {
    this.#settings.stores = listOf(stores, CertStore as never, 'CertStore');
  }

  /** Adds a store. */
  addCertStore(store: CertStore): void {
    this.setCertStores([...this.#settings.stores, store]);
  }

  /** The stores. */
  getCertStores(): CertStore[] {
    return [...this.#settings.stores];
  }

  /** Sets further checks. Unlike Java it keeps the objects themselves, not clones. */
  setCertPathCheckers(checkers: Iterable<PKIXCertPathChecker> | null): void {
    this.#settings.checkers = listOf(checkers, PKIXCertPathChecker, 'PKIXCertPathChecker');
  }

  /** Adds a further check. */
  addCertPathChecker(checker: PKIXCertPathChecker): void {
    this.setCertPathCheckers([...this.#settings.checkers, checker]);
  }

  /** The further checks. */
  getCertPathCheckers(): PKIXCertPathChecker[] {
    return [...this.#settings.checkers];
  }

  /** Sets what the target's certificate must match. */
  setTargetCertConstraints(selector: CertSelector | null): void {
    if (selector !== null && typeof selector?.match !== 'function') {
      throw new IllegalArgumentException(`Expected an X509CertSelector, got ${typeName(selector)}.`);
    }
    this.#settings.target = copyOf(selector);
  }

  /** What the target's certificate must match, or null. */
  getTargetCertConstraints(): CertSelector | null {
    return copyOf(this.#settings.target);
  }

  /** Sets the moment at which the path must be valid. Null means now. */
  setDate(date: Date | null): void {
    this.#settings.time = date === null ? null : timeOf(date);
  }

  /** The moment at which the path must be valid, or null for now. */
  getDate(): Date | null {
    return this.#settings.time === null ? null : new Date(this.#settings.time);
  }

  /** Names the installed provider that verifies signatures. Null means any. */
  setSigProvider(name: string | null): void {
    this.#settings.sigProvider = name;
  }

  /** The provider that verifies signatures, or null for any. */
  getSigProvider(): string | null {
    return this.#settings.sigProvider;
  }

  /** Sets whether each certificate needs a current revocation list from the stores. At first it does. */
  setRevocationEnabled(value: boolean): void {
    this.#settings.revocation = flag(value);
  }

  /** Whether each certificate needs a current revocation list. */
  isRevocationEnabled(): boolean {
    return this.#settings.revocation;
  }

  /** Sets whether an acceptable policy must hold through the whole path. */
  setExplicitPolicyRequired(value: boolean): void {
    this.#settings.explicitPolicy = flag(value);
  }

  /** Whether an acceptable policy must hold through the whole path. */
  isExplicitPolicyRequired(): boolean {
    return this.#settings.explicitPolicy;
  }

  /** Sets whether CAs are barred from mapping policies. */
  setPolicyMappingInhibited(value: boolean): void {
    this.#settings.inhibitMapping = flag(value);
  }

  /** Whether CAs are barred from mapping policies. */
  isPolicyMappingInhibited(): boolean {
    return this.#settings.inhibitMapping;
  }

  /** Sets whether anyPolicy in a certificate is ignored. */
  setAnyPolicyInhibited(value: boolean): void {
    this.#settings.inhibitAny = flag(value);
  }

  /** Whether anyPolicy in a certificate is ignored. */
  isAnyPolicyInhibited(): boolean {
    return this.#settings.inhibitAny;
  }

  /** Sets whether qualifiers in a critical policies extension make a path invalid. At first they do. */
  setPolicyQualifiersRejected(value: boolean): void {
    this.#settings.rejectQualifiers = flag(value);
  }

  /** Whether qualifiers in a critical policies extension make a path invalid. */
  getPolicyQualifiersRejected(): boolean {
    return this.#settings.rejectQualifiers;
  }

  /** A copy that can change on its own. */
  clone(): PKIXParameters {
    return this.copyTo(new PKIXParameters(this.#settings.anchors));
  }

  /** @internal */
  protected copyTo<T extends PKIXParameters>(copy: T): T {
    copy.#settings = { ...this.#settings };
    return copy;
  }
}

/** What path building looks for. */
export class PKIXBuilderParameters extends PKIXParameters {
  declare readonly resultTypes?: { validated: PKIXCertPathValidatorResult; built: PKIXCertPathBuilderResult };
  #maxPathLength = 5;

  /** `target` picks the certificate to find a path for. */
  constructor(trust: TrustSource, target: CertSelector | null) {
    super(trust);
    this.setTargetCertConstraints(target ?? null);
  }

  /** Sets how many CAs, not counting self-issued ones, may lie between target and anchor: 5 at first, -1 for any. */
  setMaxPathLength(length: number): void {
    if (!Number.isInteger(length) || length < -1) {
      throw new InvalidParameterException('The maximum path length is a whole number from -1.');
    }
    this.#maxPathLength = length;
  }

  /** How many CAs may lie between target and anchor, or -1 for any number. */
  getMaxPathLength(): number {
    return this.#maxPathLength;
  }

  override clone(): PKIXBuilderParameters {
    const copy = this.copyTo(new PKIXBuilderParameters(this.getTrustAnchors(), null));
    copy.#maxPathLength = this.#maxPathLength;
    return copy;
  }
}
