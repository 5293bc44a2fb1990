#!/usr/bin/env node
// Becomes dist/bin/jca-keytool.js, and picks one of the command's two builds. The standalone one starts faster. A
// plugin imports the library, so a command line that could name one gets the build that shares the library's modules.
const mayLoadPlugin: boolean = process.argv
  .slice(2)
  .some((word) => /^-.*(provider|conf)/i.test(word.replace(/(?<=.)-/g, '')));
import(new URL(mayLoadPlugin ? 'jca-keytool.linked.js' : 'jca-keytool.standalone.js', import.meta.url).href);
