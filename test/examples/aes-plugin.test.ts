import { Cipher, fromHex, SecretKeySpec, toHex } from 'jca-ts';
import { expect, test } from 'vitest';
import example from '../../examples/aes-plugin.js';

// FIPS 197 (2001), appendix C.
test.each([
  [16, '69c4e0d86a7b0430d8cdb78070b4c55a'],
  [24, 'dda97ca4864cdfe06eaf70a0ec0d7191'],
  [32, '8ea2b7ca516745bfeafc49904b496089'],
])('the example plugin gives the standard answer with a key of %i bytes', (length, sealed) => {
  const plain = '00112233445566778899aabbccddeeff';
  const key = new SecretKeySpec(
    Uint8Array.from({ length }, (_, i) => i),
    'AES',
  );
  const cipher = Cipher.getInstance('AES/ECB/NoPadding', example);
  cipher.init(Cipher.ENCRYPT_MODE, key);
  expect(toHex(cipher.doFinal(fromHex(plain)))).toBe(sealed);
  cipher.init(Cipher.DECRYPT_MODE, key);
  expect(toHex(cipher.doFinal(fromHex(sealed)))).toBe(plain);
});
