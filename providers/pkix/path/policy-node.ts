import { PolicyQualifierInfo as QualifierStructure } from 'pkijs';
import { type Bytes, toBytes } from '../../../src/bytes.js';
import { IOException } from '../../../src/exceptions.js';
import { readAsn1 } from '../../common/asn1-reader.js';
import { oid, sequence } from '../../common/asn1-writer.js';
import type { Policy } from '../extensions/policies.js';
import { readStructure } from '../structure.js';

/** A notice that comes with a policy, such as the address of its practice statement. */
export class PolicyQualifierInfo {
  readonly #encoded: Uint8Array;
  readonly #structure: QualifierStructure;

  /** Reads the DER. Throws IOException. */
  constructor(encoded: Bytes) {
    this.#encoded = toBytes(encoded).slice();
    const element = readAsn1(this.#encoded, { what: 'The policy qualifier', Exception: IOException });
    this.#structure = readStructure(QualifierStructure, element);
  }

  /** The OID of its kind. */
  getPolicyQualifierId(): string {
    return this.#structure.policyQualifierId;
  }

  /** The DER of its value. */
  getPolicyQualifier(): Uint8Array {
    return this.#structure.qualifier.valueBeforeDecodeView.slice();
  }

  /** The DER of the whole. */
  getEncoded(): Uint8Array {
    return this.#encoded.slice();
  }
}

/** A node of RFC 5280's valid policy tree. The nodes at depth n are the policies of the nth certificate from the anchor. */
export interface PolicyNode {
  /** The node above, or null for the root. */
  getParent(): PolicyNode | null;
  /** The nodes below. They are made on demand: a crafted path can have more than any walk could visit. */
  getChildren(): PolicyNode[];
  /** 0 for the root. */
  getDepth(): number;
  /** The policy's OID. */
  getValidPolicy(): string;
  /** The notices that came with it. */
  getPolicyQualifiers(): Set<PolicyQualifierInfo>;
  /** The OIDs that satisfy it in the next certificate. */
  getExpectedPolicies(): Set<string>;
  /** True if the certificate's policies extension is critical. */
  isCritical(): boolean;
}

/** A policy at one depth. Unlike a node of the tree it may have several parents. */
export interface Vertex extends Policy {
  readonly critical: boolean;
  readonly parents: readonly Vertex[];
  readonly children: Vertex[];
  expected: ReadonlySet<string>;
}

/** The tree that a graph of policies unfolds into. */
export function unfold(vertex: Vertex, parent: PolicyNode | null = null): PolicyNode {
  const depth = parent ? parent.getDepth() + 1 : 0;
  let children: PolicyNode[] | undefined;
  const node: PolicyNode = {
    getParent: () => parent,
    getChildren() {
      children ??= vertex.children.map((child) => unfold(child, node));
      return [...children];
    },
    getDepth: () => depth,
    getValidPolicy: () => vertex.policy,
    getPolicyQualifiers: () =>
      new Set(vertex.qualifiers.map(({ id, qualifier }) => new PolicyQualifierInfo(sequence(oid(id), qualifier)))),
    getExpectedPolicies: () => new Set(vertex.expected),
    isCritical: () => vertex.critical,
  };
  return node;
}
