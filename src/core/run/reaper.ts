// A process of its own. When its parent goes, even by SIGKILL, its input ends, and it clears up what was left.
import readline from 'node:readline';
import { cleanUpRun, type Leftover } from './cleanup.js';

let leftovers: Leftover[] = [];
for await (const line of readline.createInterface({ input: process.stdin })) leftovers = JSON.parse(line) as Leftover[];
for (const leftover of leftovers) cleanUpRun(leftover, false);
