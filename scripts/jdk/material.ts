import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { KEY_KINDS, type KeyPool, OUTSIDE_CURVES } from '../../vectors/record/asymmetric.js';
import type { Material } from '../../vectors/record/catalogue.js';
import type { Chain } from '../../vectors/record/certificates.js';
import { ScriptWriter, seededNumbers } from '../../vectors/record/writer.js';
import { fromToken, parseStep, type Script } from '../../vectors/script/script.js';
import { replayOnJdk } from './replay.js';

/** Services that make sense only inside a JVM: logins, policies, DKS, and the internals of TLS and of path building. */
const JVM_ONLY = /^(Configuration|Policy) |^KeyStore DKS|^CertStore com\.| SunTls| SslMac/;
const DAY = 86_400;

/** The results of a script's steps that call `method`. */
function resultsOf<T>(script: Script, method: string): T[] {
  return script.steps
    .map(parseStep)
    .flatMap(({ call, result = '' }) => (call[1] === method ? [fromToken(result) as T] : []));
}

function services(): Material['services'] {
  const [answer] = replayOnJdk([{ type: 'None', algorithm: '', steps: ['Script services ='] }]);
  const lines = resultsOf<string>(answer, 'services')[0].trim().split('\n');
  return lines
    .filter((line) => !JVM_ONLY.test(line))
    .sort()
    .map((line) => line.split(' '))
    .map(([type, algorithm, ...aliases]) => ({ type, algorithm, aliases: aliases.sort() }));
}

function keys(seed: number): KeyPool {
  const next = seededNumbers(seed);
  const scripts = Object.entries(KEY_KINDS).flatMap(([kind, [algorithm, setting]]) =>
    [kind, `${kind} peer`].map((name) => {
      const w = new ScriptWriter('KeyPairGenerator', name, next, OUTSIDE_CURVES.includes(kind) ? 'BC' : undefined);
      const engine = w.engine('KeyPairGenerator', algorithm);
      const spec =
        typeof setting === 'number'
          ? setting
          : w.create(setting ? 'ECGenParameterSpec' : 'NamedParameterSpec', setting ?? algorithm);
      w.call(engine, 'initialize', spec, w.seededRandom());
      const pair = w.call(engine, 'generateKeyPair');
      for (const half of ['getPublic', 'getPrivate']) w.call(w.call(pair, half), 'getEncoded');
      return w.script;
    }),
  );
  return new Map(
    replayOnJdk(scripts).map((script) => {
      const [publicKey, privateKey] = resultsOf<Uint8Array>(script, 'getEncoded');
      return [script.algorithm, { publicKey, privateKey }];
    }),
  );
}

function chain(): Chain {
  const folder = mkdtempSync(join(tmpdir(), 'jca-ts-'));
  try {
    const file = join(folder, 'chain.p12');
    const common = ['-genkeypair', '-keyalg', 'EC', '-keystore', file, '-storepass', 'changeit', '-validity', '30'];
    const keytool = (...args: string[]): unknown => execFileSync('keytool', [...common, ...args], { stdio: 'pipe' });
    keytool('-alias', 'root', '-dname', 'CN=Example Root', '-ext', 'bc:c');
    keytool('-alias', 'leaf', '-dname', 'CN=example.org, O=Example', '-signer', 'root');

    const w = new ScriptWriter('KeyStore', 'PKCS12', Math.random);
    const store = w.engine();
    w.call(store, 'load', readFileSync(file), 'changeit');
    for (const alias of ['root', 'leaf']) w.call(w.call(store, 'getCertificate', alias), 'getEncoded');
    w.call(w.call(store, 'getKey', 'leaf', 'changeit'), 'getEncoded');
    const [root, leaf, privateKey] = resultsOf<Uint8Array>(replayOnJdk([w.script])[0], 'getEncoded');
    return { root, leaf, privateKey, validAt: Math.floor(Date.now() / 1000) + DAY };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Asks the JDK for its services, for seeded key pairs, and for a certificate chain. */
export function materialFromJdk(seed: number): Material {
  return { services: services(), keys: keys(seed), chain: chain() };
}
