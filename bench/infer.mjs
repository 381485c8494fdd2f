// node bench/infer.mjs FOLDER [--rounds N] [--peer CLI] [--typescript PACKAGE] [--hovers]: a cold and a warm check of a folder
// with `infer`, beside the same without it. With --peer, another build's main.js makes the checks without it.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { parse } from 'jsonc-parser';
import { CLI, inRounds, measure, printRow, scratchFolder } from './measure.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: 'string', default: '3' },
    peer: { type: 'string' },
    typescript: { type: 'string' },
    hovers: { type: 'boolean' },
  },
});
const rounds = Number(values.rounds);
if (positionals.length !== 1 || !fs.existsSync(positionals[0]) || !(rounds >= 1)) {
  console.error('Usage: node bench/infer.mjs FOLDER [--rounds N] [--peer CLI] [--typescript PACKAGE] [--hovers]');
  process.exit(2);
}
const folder = path.resolve(positionals[0]);
const ownConfig = path.join(folder, 'code-samples.config.json');
const { infer, ...options } = fs.existsSync(ownConfig) ? parse(fs.readFileSync(ownConfig, 'utf8')) : {};

/** A cold and a warm check, with the folder's options and a cache of their own. The warm one must follow the cold. */
function checksWith(cli, moreOptions) {
  const scratch = scratchFolder();
  const [cacheDir, config] = [path.join(scratch, 'cache'), path.join(scratch, 'config.json')];
  const typescript = values.typescript ?? options.typescript;
  fs.writeFileSync(config, JSON.stringify({ ...options, ...moreOptions, typescript, cacheDir }));
  const warm = () =>
    measure(folder, cli, 'check', '--config', config, ...(values.hovers ? ['--reporter', 'json'] : []));
  const cold = () => {
    fs.rmSync(cacheDir, { recursive: true, force: true });
    return warm();
  };
  return { cold, warm };
}

const plain = checksWith(values.peer ? path.resolve(values.peer) : CLI, {});
const inferring = checksWith(CLI, { infer: infer || true });
const { plainCold, plainWarm, cold, warm } = await inRounds(rounds, {
  plainCold: plain.cold,
  plainWarm: plain.warm,
  cold: inferring.cold,
  warm: inferring.warm,
});
const beside = ({ seconds }) => `${seconds.toFixed(2)} s ${values.peer ? 'for the peer, ' : ''}without it`;
printRow('cold, with infer', cold, beside(plainCold), plainCold);
printRow('warm, with infer', warm, beside(plainWarm), plainWarm);
