import type { Steps } from '../../providers/common/steps.js';
import { groupBy } from '../../providers/pkix/group.js';
import { checkItemCount } from '../../providers/pkix/item-limit.js';
import { fieldsOf, outline, SEQUENCE } from '../../providers/pkix/outline.js';
import { pkcs7Objects } from '../../providers/pkix/text/file-objects.js';
import { kindOfBlock, seemsToBe } from '../../providers/pkix/text/identify.js';
import { type PemBlock, readPem, writePem } from '../../providers/pkix/text/pem.js';
import { IOException } from '../../src/exceptions.js';
import { quote } from '../../src/messages.js';
import type { Bag } from '../bags/bag.js';
import { storedCertificate } from '../certificates.js';
import { damaged, KEYSTORE_ASN1, notAnEntry, wrongPassword } from '../errors.js';
import { Budget } from '../schemes.js';
import type { StoredKey } from '../stored-key.js';
import { isKeyBlock, keyInBlock } from './key-blocks.js';
import { readLabels } from './labels.js';
import { PemStore } from './store.js';

/** The tag of the uses that OpenSSL's trust settings reject. */
const REJECTED_USES = 0xa0;

const textOf = ({ label, der, headers }: PemBlock): string => writePem(label, der, Object.fromEntries(headers));

/** The bags in a block that is not a key's. None means that the block is no entry. */
function certificatesIn(block: PemBlock, store: PemStore): Bag[] {
  const kind = kindOfBlock(block);
  if (kind !== 'certificate' && kind !== 'pkcs7' && kind !== 'crl') return [];
  const element = outline(block.der);
  const settings = block.der.subarray(element.encoded.length);
  if (element.tag !== SEQUENCE || !element.whole || (settings.length > 0 && !block.label.startsWith('TRUSTED'))) {
    throw damaged(`the PEM block at line ${block.line} has lost or gained bytes`);
  }
  if (kind === 'crl') {
    store.revocationLists.push(block.der);
    return [];
  }
  if (kind === 'pkcs7') {
    const found = pkcs7Objects(element, 'certificate', KEYSTORE_ASN1);
    for (const crl of pkcs7Objects(element, 'crl', KEYSTORE_ASN1)) {
      store.revocationLists.push(crl);
      // With no certificate, the block is kept whole.
      if (found.length > 0) store.otherBlocks.push(writePem('X509 CRL', crl));
    }
    return found.map((der) => ({ kind: 'certificate', certificate: storedCertificate(der), attributes: [] }));
  }
  // A distrusted certificate must not become a trust anchor.
  if (fieldsOf(outline(settings), 2).some(({ tag }) => tag === REJECTED_USES)) return [];
  const certificate = storedCertificate(block.der);
  if (settings.length > 0) store.originals.set(certificate, textOf(block));
  return [{ ...readLabels(block.preamble), kind, certificate }];
}

/** PEM has no password of its own. One that is given must open a key, if any is encrypted. */
function* checkPassword(keys: readonly StoredKey[], password: string, budget: Budget): Steps<void> {
  budget.spend(keys.map((key) => key.scheme()?.cost ?? 0));
  for (const key of keys) if ((yield* key.open(password))?.fill(0)) return;
  if (keys.length > 0) throw wrongPassword();
}

/** Loads a PEM file. Keys stay encrypted. */
export function* readPemStore(bytes: Uint8Array, password: string | null): Steps<PemStore> {
  const store = new PemStore();
  const blocks = readPem(bytes, KEYSTORE_ASN1);
  const bags: Bag[] = [];
  const others: PemBlock[] = [];
  for (const [i, block] of blocks.entries()) {
    yield;
    if (isKeyBlock(block)) {
      const key = keyInBlock(block, blocks[i - 1], KEYSTORE_ASN1);
      const curve = blocks[i - 1]?.label === 'EC PARAMETERS' ? textOf(blocks[i - 1]) : '';
      if (block.headers.has('DEK-Info')) store.originals.set(key, curve + textOf(block));
      const preamble = (curve && blocks[i - 1].preamble) + block.preamble;
      bags.push({ ...readLabels(preamble), kind: 'private', key });
      continue;
    }
    const found = certificatesIn(block, store);
    checkItemCount(bags.length + found.length + store.revocationLists.length, KEYSTORE_ASN1);
    for (const bag of found) bags.push(bag);
    const isCurveOfKey = block.label === 'EC PARAMETERS' && blocks[i + 1] && isKeyBlock(blocks[i + 1]);
    if (found.length === 0 && !isCurveOfKey) others.push(block);
  }
  if (bags.length === 0 && store.revocationLists.length === 0) {
    throw new IOException(
      `Unrecognized keystore format: the PEM file has no key or certificate to load.${seemsToBe(bytes)}`,
    );
  }
  for (const block of others) store.otherBlocks.push(textOf(block));
  for (const [label, { length }] of groupBy(others, (block) => [block.label])) {
    store.facts.warnings.push(notAnEntry(length, `PEM block ${quote(label)}`));
  }
  const budget = new Budget();
  const encrypted = bags.flatMap((bag) => (bag.kind === 'private' && bag.key.scheme() ? bag.key : []));
  if (password) yield* checkPassword(encrypted, password, budget);
  yield* store.assemble(bags, password, budget);
  return store;
}
