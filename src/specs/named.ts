import { AlgorithmParameterSpec } from './spec.js';

/** A curve or parameter set, by its standard name. */
export class NamedParameterSpec extends AlgorithmParameterSpec {
  static readonly X25519: NamedParameterSpec = new NamedParameterSpec('X25519');
  static readonly X448: NamedParameterSpec = new NamedParameterSpec('X448');
  static readonly ED25519: NamedParameterSpec = new NamedParameterSpec('Ed25519');
  static readonly ED448: NamedParameterSpec = new NamedParameterSpec('Ed448');
  static readonly ML_DSA_44: NamedParameterSpec = new NamedParameterSpec('ML-DSA-44');
  static readonly ML_DSA_65: NamedParameterSpec = new NamedParameterSpec('ML-DSA-65');
  static readonly ML_DSA_87: NamedParameterSpec = new NamedParameterSpec('ML-DSA-87');
  static readonly ML_KEM_512: NamedParameterSpec = new NamedParameterSpec('ML-KEM-512');
  static readonly ML_KEM_768: NamedParameterSpec = new NamedParameterSpec('ML-KEM-768');
  static readonly ML_KEM_1024: NamedParameterSpec = new NamedParameterSpec('ML-KEM-1024');
  readonly #name: string;

  constructor(name: string) {
    super();
    this.#name = name;
  }

  getName(): string {
    return this.#name;
  }
}

/** The curve of a new EC key, by name or OID, such as `secp256r1` or `P-384`. */
export class ECGenParameterSpec extends NamedParameterSpec {}
