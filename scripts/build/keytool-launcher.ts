#!/usr/bin/env node
// Becomes dist/bin/jca-keytool.cjs, and picks one of the command's two builds. The standalone one starts faster. A
// plugin imports the library, so a command line that could name one gets the build that shares the library's modules.
import { runCached } from './code-cache.js';

const words: string[] = process.argv.slice(2);
const mayLoadPlugin: boolean = words.some((word) => /^-.*(provider|conf)/i.test(word.replace(/(?<=.)-/g, '')));
const isNode: boolean = !process.versions.bun && !process.versions.deno;

// Asking for help runs too little of the code to be worth remembering.
if (isNode && !mayLoadPlugin) runCached(new URL('jca-keytool.standalone.cjs', import.meta.url), words.length > 2);
else import(new URL('jca-keytool.linked.js', import.meta.url).href);
