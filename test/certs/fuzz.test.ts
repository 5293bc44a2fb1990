import fc from 'fast-check';
import { CertificateRequest, fromBase64, IOException, JcaException, utf8, X500Principal } from 'jca-ts';
import { expect, test, vi } from 'vitest';
import * as basic from '../../providers/pkix/extensions/basic.js';
import * as names from '../../providers/pkix/extensions/names.js';
import * as policies from '../../providers/pkix/extensions/policies.js';
import * as revocation from '../../providers/pkix/extensions/revocation.js';
import { identify } from '../../providers/pkix/text/identify.js';
import { readPem, writePem } from '../../providers/pkix/text/pem.js';
import { derOf, factory, fixture, issue, issueCa, keyPair, verdict } from './support.js';

vi.setConfig({ testTimeout: 0 });

const SETTINGS = { seed: 5280, numRuns: Number(process.env.FUZZ_RUNS ?? 60) };
const [leaf, root] = factory().generateCertificates(fixture('bundle.p7b'));
const crl = factory().generateCRL(fixture('crl.pem'));

/** The bytes cut short, or with a few changed, added or removed. */
function damaged(original) {
  const place = fc.noBias(fc.nat(original.length - 1));
  const change = fc.tuple(place, fc.constantFrom(0, 1, 1, 1, 1), fc.oneof(fc.nat(255), fc.nat(48), fc.constant(-1)));
  const changed = fc.array(change, { minLength: 1, maxLength: 2 }).map((changes) => {
    const bytes = [...original];
    for (const [at, removed, added] of changes) bytes.splice(at, removed, ...(added < 0 ? [] : [added]));
    return Uint8Array.from(bytes);
  });
  return fc.oneof(
    { arbitrary: changed, weight: 9 },
    place.map((end) => original.slice(0, end)),
  );
}

/** The result, or undefined after one of our exceptions. Any other error fails the test. */
function outcome(work) {
  try {
    return work() ?? true;
  } catch (error) {
    if (error instanceof JcaException) return undefined;
    throw error;
  }
}

function callGetters(object) {
  for (let owner = object; owner !== Object.prototype; owner = Object.getPrototypeOf(owner)) {
    const getters = Object.getOwnPropertyNames(owner).filter((name) => /^(get|has|toString)/.test(name));
    for (const name of getters) {
      const value = outcome(() => object[name]());
      if (value instanceof Date) expect(value.getTime()).not.toBeNaN();
      if (value instanceof X500Principal) callGetters(value);
      if (name === 'getRevokedCertificates' && value instanceof Set) value.forEach(callGetters);
    }
  }
}

test.each([
  ['leaf.pem', (bytes) => factory().generateCertificate(bytes), (each) => each.getTBSCertificate()],
  ['crl.pem', (bytes) => factory().generateCRL(bytes), (each) => each.getTBSCertList()],
  ['request.pem', (bytes) => new CertificateRequest(bytes), (each) => `${each}`],
])('a damaged %s is refused, or verifies only with its content intact', (file, read, contentOf) => {
  const original = read(derOf(file));
  const key = original instanceof CertificateRequest ? original.getPublicKey() : root.getPublicKey();
  const property = fc.property(damaged(derOf(file)), (bytes) => {
    const parsed = outcome(() => read(bytes));
    if (parsed) callGetters(parsed);
    if (parsed && outcome(() => parsed.verify(key))) expect(contentOf(parsed)).toEqual(contentOf(original));
  });
  fc.assert(property, SETTINGS);
});

test.each([
  ['PKCS#7', derOf('bundle.p7b'), (bytes) => factory().generateCertificates(bytes)],
  ['PEM', utf8(`${fixture('leaf.pem')}${fixture('root.pem')}`), (bytes) => factory().generateCertificates(bytes)],
  [
    'PkiPath',
    factory().generateCertPath([leaf, root]).getEncoded(),
    (bytes) => factory().generateCertPath(bytes).getCertificates(),
  ],
])('damaged %s loses no certificate in silence', (_, original, read) => {
  const property = fc.property(damaged(original), (bytes) => {
    identify(bytes);
    const found = outcome(() => read(bytes));
    const wasCut = bytes.every((byte, i) => byte === original[i]);
    if (found && !wasCut) expect(found).toHaveLength(2);
  });
  fc.assert(property, SETTINGS);
});

test('a CA that signs damaged extensions gets a verdict, not a crash', () => {
  const codecs = [basic, names, policies, revocation].flatMap(Object.values).filter((each) => each.decode);
  const extensions = [leaf, root, crl].flatMap((holder) => holder.getExtensions());
  const anchor = issueCa('CN=Root');
  const keys = keyPair();
  const below = issue('CN=a.example.com', issueCa('CN=CA', anchor, { keys }));
  const broken = fc
    .constantFrom(...extensions)
    .chain((each) => fc.tuple(fc.constant(each.getId()), damaged(each.getValue())));
  const property = fc.property(broken, ([oid, value]) => {
    outcome(() => codecs.find((codec) => codec.oid === oid).decode(value));
    const ca = issue('CN=CA', anchor, {
      keys,
      edit: (b) => b.setBasicConstraints(true).addExtension(oid, false, value),
    });
    expect(verdict([below, ca, anchor])).toMatch(/^valid$| at [01]$|^NO_TRUST_ANCHOR/);
  });
  fc.assert(property, { ...SETTINGS, numRuns: Math.ceil(SETTINGS.numRuns / 3) });
});

test('base64 is decoded, or refused, as atob does', () => {
  const property = fc.property(fc.string({ unit: fc.constantFrom(...'AQz9+/+/== \r\n*é'), maxLength: 12 }), (text) => {
    const ours = outcome(() => Buffer.from(fromBase64(text)).toString('latin1'));
    if (ours === undefined) expect(() => atob(text)).toThrow();
    else expect(ours).toBe(atob(text));
  });
  fc.assert(property, { ...SETTINGS, numRuns: 5 * SETTINGS.numRuns });
});

test('PEM gives back any bytes', () => {
  const property = fc.property(fc.uint8Array({ maxLength: 200 }), (der) => {
    expect(readPem(writePem('A B', der), { what: 'It', Exception: IOException })[0].der).toEqual(der);
  });
  fc.assert(property, SETTINGS);
});

test('any text is a name that survives its own RFC 2253 form, or is refused', () => {
  const piece = fc.oneof(
    fc.constantFrom(',CN=', '+O=', '\\', '"', ' ', '#', '0c', '\\00'),
    fc.string({ unit: 'binary', maxLength: 2 }),
  );
  const property = fc.property(fc.array(piece), (pieces) => {
    const name = outcome(() => new X500Principal(`CN=${pieces.join('')}`));
    if (name) expect(new X500Principal(name.getName()).equals(name)).toBe(true);
  });
  fc.assert(property, { ...SETTINGS, numRuns: 5 * SETTINGS.numRuns });
});
