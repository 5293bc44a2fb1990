// The edges at which runtimes' WebCrypto differ. At each, a twin must do what the synchronous call does.
// It runs in every runtime, so it uses no Node API.
import * as jca from 'jca-ts';

const { Cipher, Signature, toHex } = jca;
export const bytes = (length, seed = 1) => Uint8Array.from({ length }, (_, i) => (seed + 37 * i) & 255);
const secret = (length, label = 'AES') => new jca.SecretKeySpec(bytes(length, 9), label);
const flipped = (data) => data.map((byte, i) => (i === data.length - 1 ? byte ^ 1 : byte));

export function keyPair(algorithm, setting) {
  const generator = jca.KeyPairGenerator.getInstance(algorithm);
  if (setting) generator.initialize(typeof setting === 'string' ? new jca.ECGenParameterSpec(setting) : setting);
  return generator.generateKeyPair();
}

export function cipher(transformation, ...init) {
  const engine = Cipher.getInstance(transformation);
  engine.init(...init);
  return engine;
}

export function signature(algorithm, key, params) {
  const engine = Signature.getInstance(algorithm);
  if (params) engine.setParameter(params);
  if (key instanceof jca.PrivateKey) engine.initSign(key);
  else engine.initVerify(key);
  return engine;
}

export function agreement(algorithm, ours, theirs) {
  const engine = jca.KeyAgreement.getInstance(algorithm);
  engine.init(ours);
  engine.doPhase(theirs, true);
  return engine;
}

export const oaep = (hash, mask = hash, label = bytes(0)) =>
  new jca.OAEPParameterSpec(hash, 'MGF1', new jca.MGF1ParameterSpec(mask), new jca.PSpecified(label));
export const pss = (hash, salt, mask = hash) =>
  new jca.PSSParameterSpec(hash, 'MGF1', new jca.MGF1ParameterSpec(mask), salt, 1);

/** `finish(engine, suffix)` ends the work by the twin or, with an empty suffix, by the synchronous call. */
const edge = (name, make, finish) => ({ name, make, finish });
const ending = (input) => (engine, suffix) => engine[`doFinal${suffix}`](input);
const verifying = (signed, message) => (engine, suffix) => {
  if (suffix) return engine.verifyAsync(signed, message);
  engine.update(message);
  return engine.verify(signed);
};

function* aesEdges() {
  const settings = [
    ...[
      [128, 12],
      [96, 12],
      [128, 1],
      [128, 16],
      [128, 200],
    ].map(([tag, iv]) => ['GCM/NoPadding', `tag ${tag} iv ${iv}`, new jca.GCMParameterSpec(tag, bytes(iv))]),
    ['CBC/PKCS5Padding', 'plain', new jca.IvParameterSpec(bytes(16))],
    ['CTR/NoPadding', 'carry', new jca.IvParameterSpec(new Uint8Array(16).fill(255))],
  ];
  for (const [mode, label, params] of settings) {
    for (const [size, length] of [
      [16, 0],
      [24, 33],
      [32, 33],
    ]) {
      const name = `AES/${mode} ${label} key ${size} length ${length}`;
      const make = (direction) => () => {
        const engine = cipher(`AES/${mode}`, direction, secret(size), params);
        if (mode.startsWith('GCM')) engine.updateAAD(bytes(length));
        return engine;
      };
      const sealed = make(1)().doFinal(bytes(length));
      yield edge(`${name} encrypt`, make(1), ending(bytes(length)));
      const inputs = { decrypt: sealed, altered: flipped(sealed), cut: sealed.subarray(1), empty: bytes(0) };
      for (const [kind, input] of Object.entries(inputs)) yield edge(`${name} ${kind}`, make(2), ending(input));
    }
  }
}

function* rsaEdges(pair) {
  const name = 'RSA/ECB/OAEPPadding';
  const specs = {
    plain: oaep('SHA-256'),
    label: oaep('SHA-1', 'SHA-1', bytes(9, 200)),
    mask: oaep('SHA-256', 'SHA-1'),
  };
  for (const [label, spec] of Object.entries(specs)) {
    const [seal, open] = [1, 2].map(
      (mode) => () => cipher(name, mode, mode > 1 ? pair.getPrivate() : pair.getPublic(), spec),
    );
    for (const length of [0, 20, 300]) {
      yield edge(`OAEP ${label} encrypt ${length}`, seal, async (engine, suffix) =>
        open().doFinal(await ending(bytes(length))(engine, suffix)),
      );
    }
    const sealed = seal().doFinal(bytes(5));
    const inputs = { decrypt: sealed, altered: flipped(sealed), long: bytes(300), high: sealed.map(() => 255) };
    for (const [kind, input] of Object.entries(inputs)) yield edge(`OAEP ${label} ${kind}`, open, ending(input));
  }
}

function* signatureEdges(rsa) {
  const [p256, p384, p521] = [256, 384, 521].map((bits) => keyPair('EC', bits));
  const settings = [
    ['SHA256withRSA', rsa],
    ['RSASSA-PSS', rsa, pss('SHA-256', 0)],
    ['RSASSA-PSS', rsa, pss('SHA-384', 20)],
    ['RSASSA-PSS', rsa, pss('SHA-256', 32, 'SHA-1')],
    ['SHA256withECDSA', p256],
    ['SHA512withECDSAinP1363Format', p256],
    ['SHA1withECDSA', p384],
    ['SHA512withECDSA', p521],
    ['SHA256withECDSA', p521],
    ['Ed25519', keyPair('Ed25519')],
  ];
  for (const [index, [algorithm, pair, params]] of settings.entries()) {
    const [signer, verifier] = [pair.getPrivate(), pair.getPublic()].map(
      (key) => () => signature(algorithm, key, params),
    );
    const sign = (engine) => {
      engine.update(bytes(3));
      return engine.sign();
    };
    yield edge(`${algorithm} ${index} sign`, signer, async (engine, suffix) =>
      verifying(suffix ? await engine.signAsync(bytes(3)) : sign(engine), bytes(3))(verifier(), ''),
    );
    const signed = sign(signer());
    const inputs = { verify: signed, altered: flipped(signed), cut: signed.subarray(1), high: signed.map(() => 255) };
    for (const [kind, input] of Object.entries(inputs)) {
      yield edge(`${algorithm} ${index} ${kind}`, verifier, verifying(input, bytes(3)));
    }
  }
  const bare = signature('NONEwithRSA', rsa.getPrivate());
  bare.update(jca.fromHex('302f300b06096086480165030402010420'));
  bare.update(jca.MessageDigest.getInstance('SHA-256').digest(bytes(3)));
  yield edge(
    'DigestInfo without NULL',
    () => signature('SHA256withRSA', rsa.getPublic()),
    verifying(bare.sign(), bytes(3)),
  );
  for (const [algorithm, pair] of [
    ['ECDH', p256],
    ['ECDH', p384],
    ['ECDH', p521],
    ['XDH', keyPair('X25519')],
  ]) {
    const make = () => agreement(algorithm, pair.getPrivate(), pair.getPublic());
    yield edge(`${algorithm} ${pair.getPublic().getEncoded().length}`, make, (engine, suffix) =>
      engine[`generateSecret${suffix}`](),
    );
  }
}

function* hashEdges() {
  for (const [length, key] of [
    [0, 1],
    [200, 200],
  ]) {
    const digest = (engine, suffix) => engine[`digest${suffix}`](bytes(length));
    yield edge(`SHA-384 ${length}`, () => jca.MessageDigest.getInstance('SHA-384'), digest);
    const mac = () => {
      const engine = jca.Mac.getInstance('HmacSHA512');
      engine.init(secret(key));
      return engine;
    };
    yield edge(`HmacSHA512 ${length}`, mac, ending(bytes(length)));
  }
  for (const [password, bits] of [
    ['', 256],
    ['pä\ud800', 4099],
    ['a', 7],
  ]) {
    yield edge(
      `PBKDF2 ${bits}`,
      () => jca.SecretKeyFactory.getInstance('PBKDF2WithHmacSHA1'),
      async (engine, suffix) =>
        (await engine[`generateSecret${suffix}`](new jca.PBEKeySpec(password, bytes(1), 2, bits))).getEncoded(),
    );
  }
  for (const [ikm, info, length] of [
    [22, 0, 42],
    [0, 5, 1],
    [22, 2000, 8160],
    [22, 0, 8161],
  ]) {
    const spec = jca.HKDFParameterSpec.ofExtract().addIKM(bytes(ikm)).thenExpand(bytes(info), length);
    yield edge(
      `HKDF ${ikm} ${info} ${length}`,
      () => jca.KDF.getInstance('HKDF-SHA256'),
      (engine, suffix) => engine[`deriveData${suffix}`](spec),
    );
  }
}

async function outcome(work) {
  try {
    const result = await work();
    return typeof result === 'boolean' ? result : toHex(result);
  } catch (error) {
    return error instanceof jca.JcaException ? error.name : `raw ${error}`;
  }
}

/** The edges at which a twin differs, and those that WebCrypto served. */
export async function compareTwins() {
  const [problems, served, rsa] = [[], [], keyPair('RSA', 1024)];
  for (const edges of [aesEdges(), rsaEdges(rsa), signatureEdges(rsa), hashEdges()]) {
    for (const { name, make, finish } of edges) {
      const engine = make();
      const [expected, actual] = [
        await outcome(() => finish(make(), '')),
        await outcome(() => finish(engine, 'Async')),
      ];
      if (actual !== expected || /^raw/.test(expected))
        problems.push(`${name}: ${actual}, expected ${expected}`.slice(0, 200));
      if (engine.getProvider().getName() === 'WebCrypto') served.push(name);
    }
  }
  return { problems, served };
}
