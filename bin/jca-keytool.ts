#!/usr/bin/env node
// The jca-keytool command: the only file that joins the command line to the default providers.
import '../index.js';
import { runKeytool } from '../keystore/cli/main.js';

// A reader that has seen enough, such as `head`, is no failure. A full disk is.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  process.stderr.write(`keytool error: java.io.IOException: standard output (${error.message})\n`);
  process.exitCode = 1;
});
process.stderr.on('error', () => {});

runKeytool(process.argv.slice(2), process).then((status) => {
  process.exitCode ||= status;
});
