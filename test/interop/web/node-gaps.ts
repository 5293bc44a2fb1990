// Requests at which the node:crypto of Bun or Deno differs from Node's, so that `Node` must decline or make up for it.
import * as jca from 'jca-ts';

function pairOf(algorithm, setting) {
  const generator = jca.KeyPairGenerator.getInstance(algorithm);
  generator.initialize(setting);
  return generator.generateKeyPair();
}

function signer(pair) {
  const engine = jca.Signature.getInstance('SHA256withRSA');
  engine.initSign(pair.getPrivate());
  return engine;
}

function signsWith(exponent) {
  const pair = pairOf('RSA', new jca.RSAKeyGenParameterSpec(512, exponent));
  const engine = signer(pair);
  const signature = engine.sign();
  engine.initVerify(pair.getPublic());
  return engine.verify(signature) && pair.getPublic().getPublicExponent() === exponent;
}

function pbkdf2(digest) {
  const spec = new jca.PBEKeySpec('password', jca.utf8('salt'), 2, 128);
  return jca.toHex(jca.SecretKeyFactory.getInstance(`PBKDF2WithHmac${digest}`).generateSecret(spec).getEncoded());
}

const throughNode = (key) => jca.fromKeyObject(jca.toKeyObject(key));

function algorithmThroughNode(key) {
  try {
    return throughNode(key).getAlgorithm();
  } catch (error) {
    return error.name;
  }
}

/** Call it before any other use of RSA: a first key that is refused must not turn `Node` away from later ones. */
export function gaps() {
  const key = pairOf('Ed25519', 255).getPrivate();
  return {
    longExponent: [2n ** 40n + 1n, 2n ** 31n + 1n].map(signsWith),
    usualExponent: signer(pairOf('RSA', 512)).getProvider().getName(),
    oddSize: pairOf('RSA', 520).getPublic().getModulus().toString(2).length,
    pbkdf2: ['BLAKE2S-256', 'BLAKE2B-512'].map(pbkdf2),
    keyObject: [key, new jca.SecretKeySpec(jca.utf8('secret'), 'Generic')].every((each) =>
      throughNode(each).equals(each),
    ),
    pssKeyObject: algorithmThroughNode(pairOf('RSASSA-PSS', 512).getPrivate()),
  };
}
