// Records vectors/recorded/jdk17.json from JDK 17 and Bouncy Castle.
import { writeFileSync } from 'node:fs';
import { writeScripts } from '../vectors/record/catalogue.js';
import { pack } from '../vectors/script/archive.js';
import { materialFromJdk } from './jdk/material.js';
import { replayOnJdk } from './jdk/replay.js';

const SEED = 17;

const { values, scripts } = pack(replayOnJdk(writeScripts(materialFromJdk(SEED), SEED)));
const lines = (items: readonly unknown[]): string => items.map((item) => JSON.stringify(item)).join(',\n');
writeFileSync(
  'vectors/recorded/jdk17.json',
  `{"values": [\n${lines(values)}\n],\n"scripts": [\n${lines(scripts)}\n]}\n`,
);
console.log(`Recorded ${scripts.length} scripts.`);
