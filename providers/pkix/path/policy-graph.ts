// RFC 5280's policy processing. Its tree can grow exponentially with the path's length, so each policy is held once
// for each depth, with several parents, as RFC 9618 proposes. Dead branches are pruned once, at the end.
import type { X509Certificate } from '../../../src/cert/certificate.js';
import { extensionOf } from '../extensions/codec.js';
import {
  ANY_POLICY,
  certificatePolicies,
  inhibitAnyPolicy,
  type Policy,
  policyConstraints,
  policyMappings,
} from '../extensions/policies.js';
import { groupBy } from '../group.js';
import { isSelfIssued } from '../x509/relations.js';
import { type PolicyNode, unfold, type Vertex } from './policy-node.js';
import { reject } from './reasons.js';

/** The policy inputs of RFC 5280 6.1.1. */
export interface PolicyInputs {
  /** Empty for any. */
  readonly acceptable: ReadonlySet<string>;
  readonly requireExplicit: boolean;
  readonly inhibitMapping: boolean;
  readonly inhibitAny: boolean;
  readonly rejectQualifiers: boolean;
}

type Level = Map<string, Vertex>;

function vertex({ policy, qualifiers }: Policy, critical: boolean, parents: readonly Vertex[]): Vertex {
  return { policy, qualifiers, critical, parents, children: [], expected: new Set([policy]) };
}

/** A sibling of an anyPolicy vertex that stands for one policy. */
const narrowed = (any: Vertex, policy: string): Vertex => vertex({ ...any, policy }, any.critical, any.parents);

/** Only the policies just below anyPolicy are in the anchor's terms. Lower ones may have been mapped. */
const isFirst = ({ policy, parents }: Vertex): boolean => policy !== ANY_POLICY && parents[0].policy === ANY_POLICY;

const NO_POLICY = 'The path must keep to an acceptable certificate policy, and none holds as far as this certificate.';

/** The policies that hold down a path. */
export class PolicyGraph {
  readonly #inputs: PolicyInputs;
  readonly #root = vertex({ policy: ANY_POLICY, qualifiers: [] }, false, []);
  readonly #levels: Level[] = [new Map([[ANY_POLICY, this.#root]])];
  /** The vertices that descend from a policy that the caller accepts. */
  readonly #acceptable = new Set<Vertex>();
  /** How many more certificates may come before each rule binds. */
  #untilExplicit: number;
  #untilNoMapping: number;
  #untilNoAny: number;

  constructor(inputs: PolicyInputs) {
    this.#inputs = inputs;
    this.#untilExplicit = inputs.requireExplicit ? 0 : Number.POSITIVE_INFINITY;
    this.#untilNoMapping = inputs.inhibitMapping ? 0 : Number.POSITIVE_INFINITY;
    this.#untilNoAny = inputs.inhibitAny ? 0 : Number.POSITIVE_INFINITY;
  }

  get #acceptsAny(): boolean {
    return this.#inputs.acceptable.size === 0 || this.#inputs.acceptable.has(ANY_POLICY);
  }

  get #leaves(): Level {
    return this.#levels[this.#levels.length - 1];
  }

  /** Takes the next certificate down the path, and returns how many vertices it added. */
  add(certificate: X509Certificate, isTarget: boolean): number {
    const isRollover = !isTarget && isSelfIssued(certificate);
    this.#levels.push(this.#nextLevel(certificate, this.#untilNoAny > 0 || isRollover));
    const { requireExplicit, inhibitMapping } = extensionOf(certificate, policyConstraints) ?? {};
    if (!isTarget) this.#map(certificate);
    const acceptable = [...this.#leaves.values()].filter((each) => this.#isAcceptable(each));
    for (const each of acceptable) this.#acceptable.add(each);
    // The RFC tests this only at the end. The verdict is the same, and here it falls on the certificate at fault.
    if (this.#untilExplicit <= 0 && acceptable.length === 0) reject('INVALID_POLICY', NO_POLICY);
    // 6.1.4 (h) to (j), and for the target 6.1.5 (a) and (b).
    const next = (count: number, bound: number = count): number => Math.min(isRollover ? count : count - 1, bound);
    this.#untilExplicit = next(this.#untilExplicit, requireExplicit);
    this.#untilNoMapping = next(this.#untilNoMapping, inhibitMapping);
    this.#untilNoAny = next(this.#untilNoAny, extensionOf(certificate, inhibitAnyPolicy));
    return this.#leaves.size;
  }

  /** 6.1.5 (g): the tree of the policies that hold and are acceptable, or null. */
  finish(): PolicyNode | null {
    this.#prune();
    if (!this.#acceptsAny) this.#intersect(this.#inputs.acceptable);
    if (this.#leaves.size === 0) return this.#untilExplicit > 0 ? null : reject('INVALID_POLICY', NO_POLICY);
    for (const each of this.#vertices()) for (const parent of each.parents) parent.children.push(each);
    return unfold(this.#root);
  }

  /** 6.1.3 (d) and (e). */
  #nextLevel(certificate: X509Certificate, allowAny: boolean): Level {
    const policies = extensionOf(certificate, certificatePolicies) ?? [];
    const critical = certificate.getCriticalExtensionOIDs()?.has(certificatePolicies.oid) ?? false;
    if (critical && this.#inputs.rejectQualifiers && policies.some(({ qualifiers }) => qualifiers.length > 0)) {
      const cure = 'To read them from the policy tree yourself, call setPolicyQualifiersRejected(false).';
      reject('INVALID_POLICY', `Its critical policies have qualifiers. ${cure}`);
    }
    const expecting = groupBy(this.#leaves.values(), (each) => each.expected);
    const level: Level = new Map();
    for (const each of policies) {
      const parents = expecting.get(each.policy) ?? expecting.get(ANY_POLICY);
      if (parents && each.policy !== ANY_POLICY) level.set(each.policy, vertex(each, critical, parents));
    }
    const any = allowAny && policies.find(({ policy }) => policy === ANY_POLICY);
    for (const [policy, parents] of expecting) {
      if (any && !level.has(policy)) level.set(policy, vertex({ ...any, policy }, critical, parents));
    }
    return level;
  }

  /** 6.1.4 (a) and (b). */
  #map(certificate: X509Certificate): void {
    const mappings = extensionOf(certificate, policyMappings) ?? [];
    if (mappings.some((pair) => pair.issuerPolicy === ANY_POLICY || pair.subjectPolicy === ANY_POLICY)) {
      reject('INVALID_POLICY', 'It maps a policy to or from anyPolicy.');
    }
    const any = this.#leaves.get(ANY_POLICY);
    for (const [policy, pairs] of groupBy(mappings, ({ issuerPolicy }) => [issuerPolicy])) {
      const mapped = this.#leaves.get(policy) ?? (any && narrowed(any, policy));
      if (mapped && this.#untilNoMapping > 0) {
        mapped.expected = new Set(pairs.map(({ subjectPolicy }) => subjectPolicy));
        this.#leaves.set(policy, mapped);
      } else this.#leaves.delete(policy);
    }
  }

  #vertices(): Vertex[] {
    return this.#levels.flatMap((level) => [...level.values()]);
  }

  /** Drops the vertices that lead to no leaf. */
  #prune(): void {
    for (let depth = this.#levels.length - 1; depth > 0; depth--) {
      const needed = new Set([...this.#levels[depth].values()].flatMap(({ parents }) => parents));
      for (const [policy, each] of this.#levels[depth - 1])
        if (!needed.has(each)) this.#levels[depth - 1].delete(policy);
    }
  }

  #isAcceptable(each: Vertex): boolean {
    if (each.policy === ANY_POLICY || this.#acceptsAny) return true;
    return isFirst(each)
      ? this.#inputs.acceptable.has(each.policy)
      : each.parents.some((parent) => this.#acceptable.has(parent));
  }

  #intersect(acceptable: ReadonlySet<string>): void {
    const named = new Set(
      this.#vertices()
        .filter(isFirst)
        .map(({ policy }) => policy),
    );
    for (const level of this.#levels.slice(1)) {
      for (const [policy, each] of level) if (!this.#acceptable.has(each)) level.delete(policy);
    }
    const any = this.#leaves.get(ANY_POLICY);
    for (const policy of acceptable) if (any && !named.has(policy)) this.#leaves.set(policy, narrowed(any, policy));
    this.#leaves.delete(ANY_POLICY);
    this.#prune();
  }
}
