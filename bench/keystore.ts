// Times loading a trust store and listing its aliases, against node-forge and against a store ten times the size.
import { KeyPairGenerator, KeyStore, type X509Certificate, X509CertificateBuilder } from 'jca-ts';
import forge from 'node-forge';

const PASSWORD = 'changeit';
const ROUNDS = 7;
const [SMALL, LARGE] = [150, 1500];
const TARGET = { toForge: 0.5, growth: 12 } as const;

function certificates(count: number): X509Certificate[] {
  // node-forge parses only RSA certificates.
  const pair = KeyPairGenerator.getInstance('RSA').generateKeyPair();
  return Array.from({ length: count }, (_, i) =>
    new X509CertificateBuilder()
      .setSubject(`CN=Example Root ${i}, OU=Trust Services, O=Example, C=US`)
      .setPublicKey(pair.getPublic())
      .setValidity(new Date('2020-01-01'), new Date('2040-01-01'))
      .sign(pair.getPrivate()),
  );
}

function trustStore(type: string, roots: readonly X509Certificate[], iterations?: number): Uint8Array {
  const store = KeyStore.getInstance(type);
  store.load(null);
  for (const [i, root] of roots.entries()) store.setCertificateEntry(`root ${i}`, root);
  return store.store(PASSWORD, { iterations });
}

const ours = (file: Uint8Array): string[] => KeyStore.open(file, PASSWORD).aliases();

function theirs(file: Uint8Array): string[] {
  const store = forge.pkcs12.pkcs12FromAsn1(forge.asn1.fromDer(Buffer.from(file).toString('binary')), PASSWORD);
  return store.safeContents.flatMap(({ safeBags }) => safeBags.map((bag): string => bag.attributes.friendlyName[0]));
}

/** Each job's median time in milliseconds. The jobs take turns, so that drift in the machine touches all alike. */
function medians(jobs: readonly (readonly [run: () => string[], aliases: number])[]): number[] {
  const rounds = Array.from({ length: ROUNDS }, () =>
    jobs.map(([run, aliases]) => {
      const start = performance.now();
      if (run().length !== aliases) throw new Error('A reader did not list every alias.');
      return performance.now() - start;
    }),
  );
  return jobs.map((_, i) => rounds.map((round) => round[i]).sort((a, b) => a - b)[ROUNDS >> 1]);
}

const roots: X509Certificate[] = certificates(LARGE);
// The second row takes key derivation, whose cost does not grow with the store, out of both ratios.
const ROWS: readonly (readonly [name: string, type: string, iterations?: number])[] = [
  ['PKCS#12, default profile', 'PKCS12'],
  ['PKCS#12, 1 iteration', 'PKCS12', 1],
  ['JKS', 'JKS'],
];

console.log(
  `| Trust store | ${SMALL} certificates | node-forge | Ratio | ${LARGE} certificates | Growth |\n|---|---|---|---|---|---|`,
);
const results = ROWS.map(([name, type, iterations]) => {
  const [small, large] = [SMALL, LARGE].map((count) => trustStore(type, roots.slice(0, count), iterations));
  const [smallTime, largeTime, forgeTime] = medians([
    [() => ours(small), SMALL],
    [() => ours(large), LARGE],
    ...(type === 'PKCS12' ? [[() => theirs(small), SMALL] as const] : []),
  ]);
  const [toForge, growth] = [smallTime / forgeTime, largeTime / smallTime];
  const peer = forgeTime ? `${forgeTime.toFixed(1)} ms | ${toForge.toFixed(2)}` : 'cannot read it | ';
  console.log(`| ${name} | ${smallTime.toFixed(1)} ms | ${peer} | ${largeTime.toFixed(1)} ms | ${growth.toFixed(1)} |`);
  return toForge < TARGET.toForge && growth <= TARGET.growth;
});
console.log(
  `\nTarget for the default profile: a ratio under ${TARGET.toForge}, and growth of at most ${TARGET.growth}. ${results[0] ? 'Met.' : 'Missed.'}`,
);
process.exitCode = results[0] ? 0 : 1;
