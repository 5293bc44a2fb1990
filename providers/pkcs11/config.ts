import { InvalidParameterException } from '../../src/index.js';
import { quoted } from './errors.js';

/** Attributes for new keys: one `attributes(operation, keyClass, keyType)` block of a SunPKCS11 file. */
export interface Pkcs11AttributeRule {
  /** Without it, both. */
  readonly operation?: 'generate' | 'import';
  /** Such as `CKO_PRIVATE_KEY`. Without it, any. */
  readonly keyClass?: string;
  /** Such as `CKK_RSA`. Without it, any. */
  readonly keyType?: string;
  /** By name, such as `{ CKA_TOKEN: true }`. Null leaves the attribute to the token. */
  readonly values: Readonly<Record<string, boolean | number | string | Uint8Array | null>>;
}

/** Which token to use, and how. Give at most one of `slot`, `slotListIndex` and `tokenLabel`. */
export interface Pkcs11Config {
  /** The provider is named `SunPKCS11-` and then this. */
  readonly name: string;
  /** The path of the vendor's PKCS#11 module. */
  readonly library: string;
  /** The text of `getInfo`. */
  readonly description?: string;
  /** The slot's ID. */
  readonly slot?: number | bigint;
  /** The slot's place among all slots. The default is 0. */
  readonly slotListIndex?: number;
  /** The token's label, in whichever slot it is. */
  readonly tokenLabel?: string;
  /** The only mechanisms to use, such as `CKM_RSA_PKCS`. */
  readonly enabledMechanisms?: readonly string[];
  /** Mechanisms not to use. */
  readonly disabledMechanisms?: readonly string[];
  /** Later rules override earlier ones. */
  readonly attributes?: readonly Pkcs11AttributeRule[];
}

type Check = readonly [wanted: string, test: (value: unknown) => boolean];

const TEXT: Check = ['text', (value) => typeof value === 'string' && value !== '' && !value.includes('\0')];
const COUNT: Check = [
  'a whole number, 0 or more',
  (value) => (typeof value === 'bigint' || Number.isSafeInteger(value)) && (value as number) >= 0,
];
const isName = (prefix: string, value: unknown): boolean =>
  typeof value === 'string' && new RegExp(`^${prefix}_\\w+$`).test(value);
const MECHANISMS: Check = [
  'a list of names such as CKM_RSA_PKCS',
  (value) => Array.isArray(value) && value.every((each) => isName('CKM', each)),
];

function isRule(rule: Partial<Pkcs11AttributeRule> | null): boolean {
  const { operation = 'import', keyClass = 'CKO_ANY', keyType = 'CKK_ANY', values, ...misspelt } = rule ?? {};
  const isValue = (value: unknown): boolean =>
    value === null ||
    value instanceof Uint8Array ||
    (typeof value === 'number' ? value >>> 0 === value : /^(boolean|string)$/.test(typeof value));
  return (
    Object.keys(misspelt).length === 0 &&
    ['generate', 'import'].includes(operation) &&
    isName('CKO', keyClass) &&
    isName('CKK', keyType) &&
    !!values &&
    Object.entries(values).every(([name, value]) => isName('CKA', name) && isValue(value))
  );
}

const CHECKS: ReadonlyMap<string, Check> = new Map<keyof Pkcs11Config, Check>([
  ['name', TEXT],
  ['library', TEXT],
  ['description', TEXT],
  ['slot', COUNT],
  ['slotListIndex', COUNT],
  ['tokenLabel', TEXT],
  ['enabledMechanisms', MECHANISMS],
  ['disabledMechanisms', MECHANISMS],
  [
    'attributes',
    [
      'rules for generate or import, with only an operation, a CKO_ keyClass, a CKK_ keyType and CKA_ values',
      (value) => Array.isArray(value) && value.every(isRule),
    ],
  ],
]);

const EXCLUSIVE: readonly (readonly string[])[] = [
  ['slot', 'slotListIndex', 'tokenLabel'],
  ['enabledMechanisms', 'disabledMechanisms'],
];

/** Checks and copies a configuration. A misspelt setting could pick the wrong token, so none is passed over. */
export function checkConfig(config: unknown): Pkcs11Config {
  const fail = (problem: string): never => {
    throw new InvalidParameterException(`The PKCS#11 configuration ${problem}.`);
  };
  if (typeof config !== 'object' || !config) {
    fail("is missing. Give an object or a file's path, which jca-keytool takes as -providerarg");
  }
  const given = new Map(Object.entries(config as object).filter(([, value]) => value !== undefined));
  for (const [key, value] of given) {
    const [wanted, test] = CHECKS.get(key) ?? fail(`has the unknown setting ${quoted(key)}`);
    if (!test(value)) fail(`needs ${wanted} as its ${key}`);
  }
  for (const key of ['name', 'library']) if (!given.has(key)) fail(`needs a ${key}`);
  for (const keys of EXCLUSIVE) {
    if (keys.filter((key) => given.has(key)).length > 1) fail(`takes only one of ${keys.join(', ')}`);
  }
  return structuredClone(Object.fromEntries(given)) as unknown as Pkcs11Config;
}
