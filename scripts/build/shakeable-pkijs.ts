import type { Plugin } from 'rolldown';

/** What keeps unused classes alive. If a release changes these forms, a bundle only grows. */
const CUTS: readonly (readonly [RegExp, string])[] = [
  // A static field means the same as this block, and has no side effect.
  [/static \{\s*this\.(\w+) = ("\w+"|id_\w+);\s*\}/g, 'static $1 = $2;'],
  // Its WebCrypto engine, and the async methods that call it.
  [/^initCryptoEngine\(\);$|^\tasync \w+\(.*\{\n(?:\t\t.*\n)*\t\}\n/gm, ''],
  // The table behind `Extension.parsedValue`, which we never read.
  [/^\t+ExtensionValueFactory\.register\(.*\n/gm, ''],
];

/** Lets a bundle drop the parts of pkijs that we do not use. It ships as one file, which cannot be shaken as it is. */
export const shakeablePkijs: Plugin = {
  name: 'shakeable-pkijs',
  transform: {
    filter: { id: /node_modules[\\/]pkijs[\\/]/ },
    handler: (code) => CUTS.reduce((text, [form, rest]) => text.replace(form, rest), code),
  },
};
