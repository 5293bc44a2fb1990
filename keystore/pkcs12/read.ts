import { type Asn1, readAsn1 } from '../../providers/common/asn1-reader.js';
import { type MacScheme, readMacData } from '../../providers/common/pbe/mac-scheme.js';
import { checkWork, type PbeScheme, readScheme } from '../../providers/common/pbe/scheme.js';
import type { Steps } from '../../providers/common/steps.js';
import { equalBytes } from '../../src/bytes.js';
import { IllegalBlockSizeException, type IOException, NoSuchAlgorithmException } from '../../src/exceptions.js';
import type { KeyStoreLoadOptions } from '../../src/spi/keystore.js';
import type { Bag } from '../bags/bag.js';
import { damaged, KEYSTORE_ASN1, trailingBytes, wrongPassword } from '../errors.js';
import { failedCheck } from '../recover-key.js';
import { applyPolicy, Budget, decrypt, spellings } from '../schemes.js';
import { checkBagCount } from './bag-limit.js';
import { isSequence, type OtherBag, readBags } from './bags.js';
import { readParts, readPfx } from './pfx.js';
import { Pkcs12Store } from './store.js';

const ONLY_THE_MAC =
  "This password is that of the keystore's MAC, but its contents have another. Give that one, and this as integrityPassword.";

interface Block {
  readonly data: Uint8Array;
  readonly scheme?: PbeScheme;
}

function* decryptBlock({ data, scheme }: Block, password: string | null): Steps<Uint8Array | undefined> {
  try {
    return scheme ? yield* decrypt(scheme, password, data, isSequence) : data;
  } catch (error) {
    throw error instanceof IllegalBlockSizeException ? damaged('an encrypted part is cut short', error) : error;
  }
}

/** The MAC, unless its algorithm is unknown and the check is to be skipped anyway. */
function readMac(
  macData: Asn1,
  skipped: boolean,
  store: Pkcs12Store,
): { scheme: MacScheme; mac: Uint8Array } | undefined {
  try {
    const found = readMacData(macData);
    store.facts.integrity = found.scheme;
    store.macScheme = found.scheme;
    return found;
  } catch (error) {
    if (!skipped || !(error instanceof NoSuchAlgorithmException)) throw error;
    store.facts.integrity = { name: macData.items(1)[0].items(1)[0].algorithm().oid, iterations: null };
    return undefined;
  }
}

/** The spelling of the password that gives the MAC, or undefined if none does. */
function* verify(
  scheme: MacScheme,
  mac: Uint8Array,
  content: Uint8Array,
  password: string | null,
): Steps<string | null | undefined> {
  applyPolicy(scheme);
  for (const spelling of spellings(password)) {
    if (equalBytes(yield* scheme.compute(spelling, content), mac)) return spelling;
  }
  return undefined;
}

/** A MAC alone cannot tell a wrong password from an altered file. A password that opens some part is no mere mistake. */
function* explainMismatch(blocks: readonly Block[], password: string | null, budget: Budget): Steps<IOException> {
  for (const block of blocks) {
    if (block.scheme && (yield* decryptBlock(block, password))) {
      return damaged(
        'this password opens its contents, yet its MAC does not match. If the MAC has a password of its own, give that as integrityPassword',
      );
    }
  }
  const clear = blocks.flatMap(({ data, scheme }) => (scheme ? [] : [data]));
  checkBagCount(clear);
  const bags: (Bag | OtherBag)[] = [];
  for (const list of clear) yield* readBags(list, bags);
  const [key] = bags.flatMap((bag) => ('key' in bag && bag.key.scheme() ? bag.key : []));
  budget.spend([key?.scheme()?.cost ?? 0]);
  return yield* failedCheck(
    key,
    password,
    blocks.some(({ scheme }) => scheme),
  );
}

/** The bags in the blocks that opened, whose plain bytes are `lists`. The store is told how they were encrypted. */
function* bagsIn(
  lists: readonly (Uint8Array | undefined)[],
  blocks: readonly Block[],
  store: Pkcs12Store,
): Steps<(Bag | OtherBag)[]> {
  checkBagCount(lists.filter((list) => list !== undefined));
  const found: (Bag | OtherBag)[] = [];
  for (const [i, { scheme }] of blocks.entries()) {
    const [list, start] = [lists[i], found.length];
    if (list) yield* readBags(list, found);
    if (!scheme) continue;
    store.facts.contents.push(scheme);
    store.contentScheme ??= scheme;
    for (const bag of found.slice(start)) if ('key' in bag) store.facts.enclosed.set(bag.key, scheme);
  }
  return found;
}

/** Loads a PKCS#12 file. Keys stay encrypted. */
export function* readPkcs12(
  bytes: Uint8Array,
  password: string | null,
  options: KeyStoreLoadOptions,
): Steps<Pkcs12Store> {
  const store = new Pkcs12Store();
  const { facts } = store;
  const { content, macData, trailing } = readPfx(bytes);
  const { integrityPassword = password } = options;
  const check = macData && readMac(macData, integrityPassword === null, store);
  const blocks = readParts(content).map(
    ({ data, algorithm }): Block => ({ data, scheme: algorithm && readScheme(readAsn1(algorithm, KEYSTORE_ASN1)) }),
  );
  for (const { scheme } of blocks) if (scheme) checkWork(scheme);
  const budget = new Budget();
  budget.spend([check?.scheme.cost ?? 0, ...blocks.map(({ scheme }) => scheme?.cost ?? 0)]);

  let firstTry = password;
  // A file that has no password still has a MAC, so a null password is tried before the check is given up.
  if (check && options.integrityPassword !== null) {
    const spelling = yield* verify(check.scheme, check.mac, content, integrityPassword);
    facts.verified = spelling !== undefined;
    // The contents most likely have the same form of the empty password as the MAC.
    if (!password && (spelling === null || spelling === '')) firstTry = spelling;
    if (!facts.verified && integrityPassword !== password) throw wrongPassword('The integrity password is incorrect.');
    if (!facts.verified && password !== null) throw yield* explainMismatch(blocks, password, budget);
  }

  const lists: (Uint8Array | undefined)[] = [];
  for (const block of blocks) {
    const plain = yield* decryptBlock(block, firstTry);
    if (!plain && password !== null) {
      throw wrongPassword(facts.verified && integrityPassword === password ? ONLY_THE_MAC : undefined);
    }
    lists.push(plain);
  }
  facts.complete = !lists.includes(undefined);
  const found = yield* bagsIn(lists, blocks, store);

  if (trailing) facts.warnings.push(trailingBytes(trailing));
  if (!facts.complete) facts.warnings.push('Part of the keystore is encrypted, and is not shown without the password.');
  store.keep(found.filter((bag) => bag.kind === 'other'));
  store.clearCertificates = !store.contentScheme && found.some(({ kind }) => kind === 'certificate');
  yield* store.assemble(
    found.filter((bag) => bag.kind !== 'other'),
    password,
    budget,
  );
  return store;
}
