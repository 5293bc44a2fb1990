import type { ServiceDefinition } from '../../src/spi/services.js';
import { aesServices } from '../common/cipher/aes-services.js';
import { blockCipherServices } from '../common/cipher/block-services.js';
import { chaCha20Services } from '../common/cipher/chacha20-services.js';
import { desEdeServices } from '../common/cipher/des-services.js';
import { nodeAes, nodeDesEde, wideCipher } from './block-ciphers.js';
import { nodeChaCha20 } from './chacha20.js';
import { hasCipher } from './openssl-cipher.js';

/** These need GHASH on its own, which node:crypto does not offer, so a provider that has one should serve them. */
const NEEDS_GHASH = /GCM-SIV|GMAC/;

/** `Node`'s symmetric ciphers: those that the running Node has. */
export function cipherServices(): ServiceDefinition[] {
  return [
    ...(hasCipher('aes-128-ecb') ? aesServices(nodeAes).filter((row) => !NEEDS_GHASH.test(row.algorithm)) : []),
    ...(hasCipher('des-ede3-ecb') ? desEdeServices(nodeDesEde) : []),
    ...(hasCipher('chacha20') && hasCipher('chacha20-poly1305') ? chaCha20Services(nodeChaCha20) : []),
    ...['Camellia', 'ARIA']
      .filter((name) => hasCipher(`${name.toLowerCase()}-128-ecb`))
      .flatMap((name) => blockCipherServices(wideCipher(name))),
  ];
}
