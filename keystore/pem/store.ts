import type { Steps } from '../../providers/common/steps.js';
import { writePem } from '../../providers/pkix/text/pem.js';
import type { X509Certificate } from '../../src/cert/certificate.js';
import { KeyStoreException } from '../../src/exceptions.js';
import { type Key, PrivateKey } from '../../src/keys/key.js';
import type { PasswordProtection } from '../../src/keystore/password-protection.js';
import { utf8 } from '../../src/text.js';
import { BagStore } from '../bags/bag-store.js';
import { keyScheme, schemeFor } from '../pkcs12/profiles.js';
import { encryptKey, plainKey, type StoredKey } from '../stored-key.js';
import { writeKeyBlock } from './key-blocks.js';
import { writeLabels } from './labels.js';

/** The contents of a PEM file. */
export class PemStore extends BagStore {
  /** The blocks that are no entries, to be written again. */
  readonly otherBlocks: string[] = [];
  /** The blocks of entries that say more than we would write: an older encrypted key, or OpenSSL's trust settings. */
  readonly originals: WeakMap<StoredKey | X509Certificate, string> = new WeakMap();

  constructor() {
    super('PEM');
  }

  protected *protect(key: Key, encoded: Uint8Array, protection: PasswordProtection | null): Steps<StoredKey> {
    if (!(key instanceof PrivateKey)) throw new KeyStoreException('PEM cannot hold a secret key. Use PKCS12 or JCEKS.');
    const password = protection?.getPassword();
    return protection && password
      ? yield* encryptKey(encoded, schemeFor(protection), password)
      : plainKey(encoded.slice());
  }

  protected chainName(): undefined {
    return undefined;
  }

  protected *write(password: string | null): Steps<Uint8Array> {
    const blocks: string[] = [];
    for (const bag of this.bags()) {
      blocks.push(writeLabels(bag));
      if (bag.kind === 'certificate') {
        blocks.push(this.originals.get(bag.certificate) ?? writePem('CERTIFICATE', bag.certificate.getEncoded()));
      } else if (password && !bag.key.scheme()) {
        blocks.push(writeKeyBlock(yield* encryptKey(bag.key.encoded, keyScheme(), password)));
      } else {
        blocks.push(this.originals.get(bag.key) ?? writeKeyBlock(bag.key));
      }
      yield;
    }
    return utf8([...blocks, ...this.otherBlocks].join(''));
  }
}
