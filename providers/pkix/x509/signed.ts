import { Null } from 'asn1js';
import type { AlgorithmIdentifier } from 'pkijs';
import { EMPTY, equalBytes } from '../../../src/bytes.js';
import type { Signed } from '../../../src/cert/signed.js';
import { AlgorithmParameters } from '../../../src/engines/algorithm-parameters.js';
import { Signature } from '../../../src/engines/signature.js';
import {
  InvalidAlgorithmParameterException,
  InvalidKeyException,
  IOException,
  SignatureException,
} from '../../../src/exceptions.js';
import type { PublicKey } from '../../../src/keys/key.js';
import type { ProviderArgument } from '../../../src/registry/lookup.js';
import { AlgorithmParameterSpec } from '../../../src/specs/spec.js';
import { type Asn1, Tag } from '../../common/asn1-reader.js';
import { nameOfOid } from '../../common/oids.js';
import type { AnyClass } from '../extensions/list.js';
import { requireFields } from '../structure.js';

/** The parts of X.509's SIGNED structure. */
export interface Envelope {
  /** The bytes that were signed. */
  readonly body: Uint8Array;
  readonly oid: string;
  readonly params: Uint8Array | undefined;
  /** The BIT STRING's content, which starts with its count of unused bits. */
  readonly signature: Uint8Array;
}

/** The one signature scheme whose identifier carries parameters. */
export const PSS = 'RSASSA-PSS';

/** NULL counts as no parameters. */
const parametersOf = ({ algorithmParams }: AlgorithmIdentifier): Uint8Array | undefined =>
  algorithmParams instanceof Null ? undefined : algorithmParams?.valueBeforeDecodeView;

/** The envelope that pkijs read from `whole`. `inner` is the signed copy of the algorithm (RFC 5280 4.1.1.2). */
export function readEnvelope(
  { signatureAlgorithm: outer }: { signatureAlgorithm: AlgorithmIdentifier },
  whole: Asn1,
  inner: AlgorithmIdentifier = outer,
): Envelope {
  const [body, algorithm, value] = requireFields(whole, 3);
  const params = parametersOf(outer);
  if (outer.algorithmId !== inner.algorithmId || !equalBytes(params ?? EMPTY, parametersOf(inner) ?? EMPTY)) {
    whole.fail('it names two different signature algorithms');
  }
  return { body: body.encoded, oid: algorithm.algorithm().oid, params, signature: value.content(Tag.BIT_STRING) };
}

/** The spec in encoded RSASSA-PSS parameters. */
function decodePssParameters(encoded: Uint8Array): AlgorithmParameterSpec {
  const parameters = AlgorithmParameters.getInstance(PSS);
  parameters.init(encoded);
  return parameters.getParameterSpec(AlgorithmParameterSpec);
}

function verifyEnvelope({ body, oid, params, signature }: Envelope, key: PublicKey, provider?: ProviderArgument): void {
  const name = nameOfOid(oid) ?? oid;
  // A key's OID can spell an alias of a signature, as "DSA" does, so the look-up is by OID.
  const verifier = Signature.getInstance(oid, provider);
  verifier.initVerify(key);
  try {
    if (name === PSS) verifier.setParameter(decodePssParameters(params ?? EMPTY));
  } catch (cause) {
    if (cause instanceof InvalidAlgorithmParameterException) throw new InvalidKeyException(cause.message, cause);
    throw cause instanceof IOException ? new SignatureException(cause.message, cause) : cause;
  }
  verifier.update(body);
  if (signature[0] !== 0 || !verifier.verify(signature.subarray(1))) {
    throw new SignatureException(`The ${name} signature does not match: another key made it, or the content changed.`);
  }
}

/** The key of the method by which a signed class gives its envelope. */
export const ENVELOPE: unique symbol = Symbol('envelope');

/** Adds the methods about the signature. */
/* @__NO_SIDE_EFFECTS__ */
export function withSignature<Base extends AnyClass>(base: Base): Base & AnyClass<Signed> {
  abstract class WithSignature extends base implements Signed {
    abstract [ENVELOPE](): Envelope;
    abstract getEncoded(): Uint8Array;

    getSigAlgName(): string {
      return nameOfOid(this.getSigAlgOID()) ?? this.getSigAlgOID();
    }

    getSigAlgOID(): string {
      return this[ENVELOPE]().oid;
    }

    getSigAlgParams(): Uint8Array | null {
      return this[ENVELOPE]().params?.slice() ?? null;
    }

    getSignature(): Uint8Array {
      return this[ENVELOPE]().signature.slice(1);
    }

    verify(key: PublicKey, provider?: ProviderArgument): void {
      verifyEnvelope(this[ENVELOPE](), key, provider);
    }
  }
  return WithSignature;
}
