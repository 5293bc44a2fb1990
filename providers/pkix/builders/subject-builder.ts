import type { AlternativeName } from '../../../src/cert/certificate.js';
import type { Extension } from '../../../src/cert/extension.js';
import type { Principal } from '../../../src/cert/principal.js';
import type { Signed } from '../../../src/cert/signed.js';
import { IllegalArgumentException } from '../../../src/exceptions.js';
import { type Key, PublicKey, requireHalf } from '../../../src/keys/key.js';
import { quote, suggest } from '../../../src/messages.js';
import { basicConstraints, extendedKeyUsage, KEY_PURPOSES, KEY_USAGES, keyUsage } from '../extensions/basic.js';
import { subjectAltName } from '../extensions/names.js';
import { type GeneralName, generalName, NameType } from '../names/general-name.js';
import { type NameArgument, rdnsOf, toName } from '../names/x500-principal.js';
import { isOid } from '../x509/fields.js';
import { extensionFrom, required, SignedBuilder } from './signed-builder.js';

const PREFIXES: ReadonlyMap<string, number> = new Map([
  ['dns', NameType.DNS],
  ['ip', NameType.IP],
  ['email', NameType.EMAIL],
  ['uri', NameType.URI],
  ['oid', NameType.OID],
  ['dn', NameType.DIRECTORY],
]);

function toGeneralName(name: string | AlternativeName): GeneralName {
  if (Array.isArray(name)) return generalName(name[0], name[1]);
  const [, prefix = '', text] = /^(\w+):(.*)/s.exec(name) ?? [];
  const type = PREFIXES.get(prefix.toLowerCase());
  if (type !== undefined) return generalName(type, text);
  throw new IllegalArgumentException(`${quote(name)} needs a prefix: one of ${[...PREFIXES.keys()].join(':, ')}:.`);
}

function requireSome<T>(list: readonly T[], noun: string): readonly T[] {
  if (Array.isArray(list) && list.length > 0) return list;
  throw new IllegalArgumentException(`Expected an array of at least one ${noun}.`);
}

function unknownName(name: string, noun: string, known: readonly string[]): never {
  throw new IllegalArgumentException(`There is no ${noun} ${quote(name)}.${suggest(String(name), known)}`);
}

/** What the builders of certificates and requests share: a subject, its key and what the key is for. */
export abstract class SubjectBuilder<Result extends Signed> extends SignedBuilder<Result> {
  #subject: Principal | undefined;
  #publicKey: PublicKey | undefined;
  #alternativeNames: GeneralName[] | undefined;

  /** Sets the subject's name, such as `CN=server, O=Example`. */
  setSubject(name: NameArgument): this {
    this.#subject = toName(name);
    return this;
  }

  /** Sets the subject's key. */
  setPublicKey(key: Key): this {
    this.#publicKey = requireHalf(key, PublicKey, 'The subject');
    return this;
  }

  /** Says, critically, whether the subject is a CA, and how many CAs may follow it. */
  setBasicConstraints(ca: boolean, pathLength?: number): this {
    if (
      typeof ca !== 'boolean' ||
      (pathLength !== undefined && !(ca && Number.isSafeInteger(pathLength) && pathLength >= 0))
    ) {
      throw new IllegalArgumentException('setBasicConstraints takes a boolean and, for a CA, a path length from 0.');
    }
    return this.addExtension(extensionFrom(basicConstraints, { ca, pathLength }, true));
  }

  /** Limits, critically, what the key may do. */
  setKeyUsage(usages: readonly (typeof KEY_USAGES)[number][]): this {
    for (const usage of requireSome(usages, 'key usage')) {
      if (!KEY_USAGES.includes(usage)) unknownName(usage, 'key usage', KEY_USAGES);
    }
    const flags = KEY_USAGES.map((usage) => usages.includes(usage));
    return this.addExtension(extensionFrom(keyUsage, flags, true));
  }

  /** Sets the key's purposes, by name or by OID. */
  setExtendedKeyUsage(purposes: readonly (keyof typeof KEY_PURPOSES | (string & {}))[]): this {
    const known = new Map<string, string>(Object.entries(KEY_PURPOSES));
    const oids = requireSome(purposes, 'purpose').map(
      (name) => known.get(name) ?? (isOid(name) ? name : unknownName(name, 'key purpose', [...known.keys()])),
    );
    return this.addExtension(extensionFrom(extendedKeyUsage, oids));
  }

  /** Sets the subject's other names, such as `dns:example.com` and `ip:::1`, or as a certificate lists them. */
  setSubjectAlternativeNames(names: readonly (string | AlternativeName)[]): this {
    this.#alternativeNames = requireSome(names, 'name').map(toGeneralName);
    return this;
  }

  /** @internal */
  protected subject(): { name: Principal; key: PublicKey; alternativeNames: Extension | undefined } {
    const name = required(this.#subject, 'setSubject');
    // RFC 5280 4.2.1.6: the extension is critical when it is the subject's only name.
    const critical = rdnsOf(name).length === 0;
    const alternativeNames = this.#alternativeNames && extensionFrom(subjectAltName, this.#alternativeNames, critical);
    return { name, key: required(this.#publicKey, 'setPublicKey'), alternativeNames };
  }
}
