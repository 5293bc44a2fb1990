import { Extensions, Extension as PkiExtension } from 'pkijs';
import type { Extension, X509Extension } from '../../../src/cert/extension.js';
import { type Asn1, Tag } from '../../common/asn1-reader.js';
import { octets } from '../../common/asn1-writer.js';
import { readStructure, requireFields } from '../structure.js';

/** An extension whose value will not change. */
export class EncodedExtension implements Extension {
  readonly #oid: string;
  readonly #critical: boolean;
  readonly #value: Uint8Array;

  constructor(id: string, critical: boolean, value: Uint8Array) {
    this.#oid = id;
    this.#critical = critical;
    this.#value = value;
  }

  getId(): string {
    return this.#oid;
  }

  isCritical(): boolean {
    return this.#critical;
  }

  getValue(): Uint8Array {
    return this.#value.slice();
  }
}

/** @internal The extensions that pkijs read from `list`. RFC 5280 4.2 forbids two of a kind: readers would disagree on them. */
export function toExtensions(read: readonly PkiExtension[] | undefined, list: Asn1): Extension[] {
  const elements = list.items(read?.length ?? 0, read?.length ?? 0);
  const seen = new Set<string>();
  return (read ?? []).map(({ extnID, critical }, i) => {
    const fields = requireFields(elements[i], 2, elements[i].items()[1].tag === Tag.BOOLEAN);
    if (seen.has(extnID)) list.fail(`it has the extension ${fields[0].oid()} twice`);
    seen.add(extnID);
    return new EncodedExtension(fields[0].oid(), critical, fields[fields.length - 1].octets());
  });
}

/** @internal Reads Extensions. */
export function readExtensions(list: Asn1): Extension[] {
  return toExtensions(list.items().length > 0 ? readStructure(Extensions, list).extensions : [], list);
}

/** @internal Extensions for pkijs to write. */
export function fromExtensions(extensions: readonly Extension[]): Extensions {
  const convert = (each: Extension): PkiExtension =>
    new PkiExtension({ extnID: each.getId(), critical: each.isCritical(), extnValue: each.getValue().slice().buffer });
  return new Extensions({ extensions: extensions.map(convert) });
}

/** The extensions of RFC 5280, with the private key usage period, OCSP's no-check and Netscape's certificate type. */
const SUPPORTED =
  /^(2\.5\.29\.(1[4-9]|2[0147-9]|3[0-35-7]|46|54)|1\.3\.6\.1\.5\.5\.7\.(1\.11?|48\.1\.5)|2\.16\.840\.1\.113730\.1\.1)$/;

// biome-ignore lint/suspicious/noExplicitAny: TypeScript requires this signature of a mixin's base
export type AnyClass<T = object> = abstract new (...args: any[]) => T;

/** Adds the methods of X509Extension that follow from `getExtensions`. */
/* @__NO_SIDE_EFFECTS__ */
export function withExtensions<Base extends AnyClass>(base: Base): Base & AnyClass<X509Extension> {
  abstract class WithExtensions extends base implements X509Extension {
    abstract getExtensions(): Extension[];

    getCriticalExtensionOIDs(): Set<string> | null {
      return this.#oids(true);
    }

    getNonCriticalExtensionOIDs(): Set<string> | null {
      return this.#oids(false);
    }

    getExtensionValue(id: string): Uint8Array | null {
      const extension = this.getExtensions().find((each) => each.getId() === id);
      return extension ? octets(extension.getValue()) : null;
    }

    hasUnsupportedCriticalExtension(): boolean {
      return [...(this.#oids(true) ?? [])].some((id) => !SUPPORTED.test(id));
    }

    #oids(critical: boolean): Set<string> | null {
      const all = this.getExtensions();
      return all.length
        ? new Set(all.filter((each) => each.isCritical() === critical).map((each) => each.getId()))
        : null;
    }
  }
  return WithExtensions;
}
