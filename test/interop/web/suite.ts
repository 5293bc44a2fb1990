// What every browser context and runtime must pass. It imports the built package, and uses no Node API.
import * as jca from 'jca-ts';
import { recordedVectors, runConformance } from 'jca-ts/conformance';
import { bytes, cipher, compareTwins, signature } from '../../web/twin-edges.js';
import { replayTwins } from '../../web/twin-replay.js';

const { fromHex, toHex } = jca;

async function recorded() {
  const problems = [];
  const onResult = (result) => result.outcome === 'passed' || problems.push(`${result.algorithm}: ${result.message}`);
  // The search for a new group takes seconds, and how many is a matter of luck. The unit tests cover it.
  const filter = (algorithm) => !algorithm.startsWith('AlgorithmParameterGenerator');
  const { passed } = await runConformance({ sets: [recordedVectors()], filter, onResult });
  return { passed, problems };
}

/** What a keystore holds, in the terms of the manifest. */
async function contentsOf({ base64, password, keyPasswords }) {
  const store = await jca.KeyStore.openAsync(jca.fromBase64(base64), password);
  const [keys, certificates] = [[], new Set()];
  for (const alias of store.aliases()) {
    keys.push(await store.getKeyAsync(alias, keyPasswords?.[alias] ?? password));
    for (const each of store.getCertificateChain(alias) ?? [store.getCertificate(alias)]) {
      if (each) certificates.add(toHex(await crypto.subtle.digest('SHA-256', each.getEncoded())));
    }
  }
  return {
    privateKeys: keys.filter((key) => key instanceof jca.PrivateKey).length,
    secretKeys: keys.filter((key) => key instanceof jca.SecretKey).length,
    certificates: [...certificates].sort(),
  };
}

/** A new entry in each format, in base64, for another runtime to open. */
async function written() {
  const pair = await jca.KeyPairGenerator.getInstance('EC').generateKeyPairAsync();
  const builder = new jca.X509CertificateBuilder().setSubject('CN=written').setPublicKey(pair.getPublic());
  const chain = [await builder.setValidity(new Date(0), new Date(1000)).signAsync(pair.getPrivate())];
  const files = {};
  for (const type of ['PKCS12', 'JKS', 'JCEKS', 'PEM']) {
    const store = jca.KeyStore.getInstance(type);
    store.load(null);
    store.setKeyEntry('written', pair.getPrivate(), 'changeit', chain);
    files[type] = jca.toBase64(await store.storeAsync('changeit'));
  }
  return { files, privateKey: toHex(pair.getPrivate().getEncoded()) };
}

/** Streams and key conversions, judged by the runtime's own WebCrypto. */
async function platform() {
  const { subtle } = crypto;
  const [data, iv, algorithm] = [bytes(100_000), bytes(12), { name: 'ECDSA', namedCurve: 'P-256', hash: 'SHA-256' }];
  const key = new jca.SecretKeySpec(fromHex('00'.repeat(16)), 'AES');
  const sealing = new jca.CipherStream(cipher('AES/GCM/NoPadding', 1, key, new jca.GCMParameterSpec(128, iv)));
  const sealed = await new Response(new Blob([data]).stream().pipeThrough(sealing)).arrayBuffer();
  const aes = await jca.toCryptoKey(key, 'AES-GCM', false, ['decrypt']);

  const pair = await subtle.generateKey(algorithm, false, ['sign', 'verify']);
  const signed = await signature('SHA256withECDSAinP1363Format', await jca.fromCryptoKey(pair.privateKey)).signAsync(
    data,
  );
  const jwk = await subtle.exportKey('jwk', pair.publicKey);
  return {
    stream: toHex(await subtle.decrypt({ name: 'AES-GCM', iv }, aes, sealed)) === toHex(data),
    nonExtractable: await subtle.verify(algorithm, pair.publicKey, signed, data),
    jwk: jca.fromJwk(jwk).equals(await jca.fromCryptoKey(pair.publicKey)),
  };
}

/** Runs everything. `stores` are the manifest's records, each with its file in base64. */
export async function runSuite(stores) {
  const contents = {};
  for (const store of stores) contents[store.file] = await contentsOf(store).catch(String);
  return {
    providers: jca.Security.getProviders()
      .filter((each) => each.getServices().length)
      .map((each) => each.getName()),
    contents,
    written: await written(),
    recorded: await recorded(),
    twins: await replayTwins(),
    edges: await compareTwins(),
    platform: await platform(),
  };
}
