// Diffie-Hellman in the groups of RFC 2409 and RFC 3526. The expected values are OpenSSL's, through node:crypto.
import { createDiffieHellman, createHash, getDiffieHellman } from 'node:crypto';
import { fromInteger, toInteger } from '../../../providers/common/numbers/integers.js';
import { wasmModPow } from '../../../providers/wasm/mod-pow.js';

export const MOD_POW_VECTORS = ['modp5', 'modp14', 'modp15', 'modp16', 'modp18'].map((group) => {
  const prime = getDiffieHellman(group).getPrime();
  const draw = (outputLength) => createHash('shake128', { outputLength }).update(`${group} ${outputLength}`).digest();
  const [base, exponent] = [draw(prime.length - 1), draw(48)];
  const party = createDiffieHellman(prime, 2);
  party.setPrivateKey(exponent);
  return {
    name: `a power in ${group}`,
    expected: party.computeSecret(base).toString('hex'),
    run: () => fromInteger(wasmModPow(toInteger(base), toInteger(exponent), toInteger(prime), 384), prime.length),
  };
});
