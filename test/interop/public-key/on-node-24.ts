// Run by Node 24, whose ML-KEM, ML-DSA and DHKEM are a second implementation.
import assert from 'node:assert/strict';
import crypto from 'node:crypto';
import { KEM, MLDSASignatureParameterSpec, NamedParameterSpec, toHex, utf8 } from 'jca-ts';
import { keysMatch } from '../../../providers/pkix/keys/matching.js';
import { feeding, flipped, fromNode, generate, MESSAGE, sign, toNode, verify } from '../../public-key/support.js';

let checked = 0;

/** A pair of theirs, in the seed form, and one of ours. */
function pairsOf(name, provider) {
  const theirs = fromNode(name, crypto.generateKeyPairSync(name.toLowerCase()).privateKey);
  assert.equal(keysMatch(theirs.priv, theirs.pub), true);
  const seed = theirs.priv.getEncoded().subarray(name.includes('KEM') ? -64 : -32);
  const ours = generate(name, new NamedParameterSpec(name), { provider, random: feeding(seed) });
  assert.deepEqual(ours.pub.getEncoded(), theirs.pub.getEncoded());
  assert.deepEqual(ours.priv.getEncoded(), theirs.priv.getEncoded());
  return [theirs, ours];
}

function checkKem(name, provider, { priv, pub }) {
  const kem = KEM.getInstance(name, provider);
  const sent = kem.newEncapsulator(pub).encapsulate();
  assert.equal(toHex(sent.key().getEncoded()), toHex(crypto.decapsulate(toNode(priv), sent.encapsulation())));
  const { sharedKey, ciphertext } = crypto.encapsulate(toNode(pub));
  assert.equal(toHex(kem.newDecapsulator(priv).decapsulate(ciphertext).getEncoded()), toHex(sharedKey));
  checked++;
}

function checkSignature(name, provider, { priv, pub }, context) {
  const params = context && new MLDSASignatureParameterSpec(context);
  assert.ok(crypto.verify(null, MESSAGE, { key: toNode(pub), context }, sign(name, priv, { provider, params })));
  const signature = crypto.sign(null, MESSAGE, { key: toNode(priv), context });
  assert.equal(verify('ML-DSA', pub, signature, { provider, params }), true);
  assert.equal(verify('ML-DSA', pub, signature, { provider }), !context);
  assert.equal(verify('ML-DSA', pub, flipped(signature, 0), { provider, params }), false);
  assert.equal(verify('ML-DSA', pub, new Uint8Array(signature.length).fill(255), { provider, params }), false);
  checked++;
}

for (const provider of ['Node', 'Noble']) {
  for (const name of ['ML-KEM-512', 'ML-KEM-768', 'ML-KEM-1024']) {
    for (const pair of pairsOf(name, provider)) checkKem(name, provider, pair);
  }
  for (const name of ['ML-DSA-44', 'ML-DSA-65', 'ML-DSA-87']) {
    for (const pair of pairsOf(name, provider)) {
      for (const context of [undefined, utf8('context')]) checkSignature(name, provider, pair, context);
    }
  }
  for (const setting of [
    ['EC', 256],
    ['EC', 384],
    ['EC', 521],
    ['XDH', 255],
    ['XDH', 448],
  ])
    checkKem('DHKEM', provider, generate(...setting));
}
console.log(checked);
