import type { Plugin } from 'rolldown';

type Cut = readonly [form: RegExp, rest: string];

const methods = (head: string): Cut => [new RegExp(`^(\\t+)(?:${head})\\(.*\\{\\n(?:\\1\\t.*\\n)*\\1\\}\\n`, 'gm'), ''];

// A static field means the same as this block, and has no side effect.
const STATIC_NAME: Cut = [/static \{\s*this\.(\w+) = ("[\w ]+"|[A-Za-z_]+);\s*\}/g, 'static $1 = $2;'];

/** By package, what keeps unused code alive. `npm run test:shaken` checks that what is left still works. */
const CUTS: Readonly<Record<string, readonly Cut[]>> = {
  pkijs: [
    STATIC_NAME,
    // Its WebCrypto engine, and the async methods that call it.
    [/^initCryptoEngine\(\);$/m, ''],
    methods('async \\w+'),
    // Values that it decodes on demand, which we never read, and their tables.
    methods('[gs]et parsed(?:Key|Value)|getEncryptedContent'),
    [/^(var (?:ECNamedCurves|ExtensionValueFactory)) = class.*\n(?:\t.*\n)*\};$/gm, '$1;'],
    // JSON and text forms and comparisons, which we do ourselves.
    methods('toJSON|fromJSON|toString|isEqual|isCertificateRevoked'),
  ],
  asn1js: [
    STATIC_NAME,
    // Dumps for debugging, and conversions that we do ourselves.
    methods('toJSON|onAsciiEncoding|toBigInt|(?:convert)?(?:from|to|From|To)DER'),
    // The words of what it reports while parsing, which `readAsn1` never passes on.
    [
      /(?<=(?:\.error = |(?:error|message): |warnings\.push\(|invalidTime\())(?:"[A-Z].*?"|`[A-Z].*?`)(?=[;,)]| \}|$)/gm,
      '"Bad"',
    ],
    // Two shortcuts, each with the general code behind it.
    [/^register(?:BuiltinEncoder|FastParser)\(\{\n(?:[\t}].*\n)*?\}\);\n/gm, ''],
    [/^const (?:ORIGINAL_|original|intrinsic)\w+ = .*;\n/gm, ''],
    [/shouldUseBuiltinEncoder\(this\)|(?<== )tryFastFromBER\(.*\)/g, 'false'],
  ],
  // Members of its namespaces that neither library calls.
  '@peculiar/utils': [[/^\t(?!(?:encode|decode|equal|concat|isMinimal)\b)\w+: \(\) => \w+,?\n/gm, '']],
};

const cutsFor = (id: string): readonly Cut[] =>
  CUTS[/.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(id.replaceAll('\\', '/'))?.[1] ?? ''] ?? [];

/** Lets a bundle drop the parts of pkijs and asn1js that we do not use. Each is one file, which cannot be shaken as it is. */
export const shakeableAsn1: Plugin = {
  name: 'shakeable-asn1',
  transform: {
    filter: { id: /node_modules[\\/](pkijs|asn1js|@peculiar)[\\/]/ },
    handler: (code, id) => cutsFor(id).reduce((text, [form, rest]) => text.replace(form, rest), code),
  },
};
