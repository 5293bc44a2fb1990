import type { PrivateKey, PublicKey } from '../keys/key.js';
import type { InitRequest, Session } from './request.js';

/** A key encapsulation mechanism with one of the receiver's keys. */
export interface KEMSession extends Session {
  /** In bytes. */
  readonly secretSize: number;
  /** In bytes. */
  readonly encapsulationSize: number;
}

/** The sender's side. */
export interface EncapsulatorSession extends KEMSession {
  encapsulate(): { secret: Uint8Array; encapsulation: Uint8Array };
}

/** The receiver's side. */
export interface DecapsulatorSession extends KEMSession {
  /** Gets `encapsulationSize` bytes, and returns the secret or throws DecapsulateException. */
  decapsulate(encapsulation: Uint8Array): Uint8Array;
}

/** A key encapsulation mechanism. See `InitRequest` for how the `init` methods accept or decline. */
export interface KEMSpi {
  initEncapsulate(request: InitRequest<PublicKey>): EncapsulatorSession | undefined;
  initDecapsulate(request: InitRequest<PrivateKey>): DecapsulatorSession | undefined;
}
