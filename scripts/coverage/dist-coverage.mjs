// Turns what Node recorded of dist/, under NODE_V8_COVERAGE, into Istanbul's coverage of src/.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { mergeScriptCovs } from '@bcoe/v8-coverage';
import { convert } from 'ast-v8-to-istanbul';
import { parseAstAsync } from 'vitest/node';

/** The folders in which test sites keep their copies of the package. */
const SITE_COPY = /^file:.*\/(?:gatsby-plugin-code-samples|linked)\/(?=dist\/)/;

export class DistCoverage {
  #folder;
  /** V8's counts, summed over all processes, by the path of a file in dist/. */
  #scripts = new Map();

  constructor(folder) {
    this.#folder = folder;
  }

  /** Adds the records of the processes that have ended, and deletes them. */
  collect() {
    const root = `${pathToFileURL('.').href.replace(/\/$/, '')}/`;
    for (const name of fs.readdirSync(this.#folder)) {
      const record = path.join(this.#folder, name);
      let scripts;
      try {
        scripts = JSON.parse(fs.readFileSync(record, 'utf8')).result;
      } catch {
        // It is still being written.
        continue;
      }
      fs.rmSync(record);
      for (const script of scripts) {
        const file = script.url.replace(root, '').replace(SITE_COPY, '');
        if (!file.startsWith('dist/') || !fs.existsSync(`${file}.map`)) continue;
        const earlier = this.#scripts.get(file);
        this.#scripts.set(file, earlier ? mergeScriptCovs([earlier, script]) : script);
      }
    }
  }

  /** A source file comes once for each file of dist/ that holds its code. */
  async *sourceFiles() {
    for (const [file, { functions }] of this.#scripts) {
      const code = fs.readFileSync(file, 'utf8');
      const sourceMap = JSON.parse(fs.readFileSync(`${file}.map`, 'utf8'));
      if (sourceMap.sources.every((source) => source.includes('node_modules/'))) continue;
      const coverage = { url: pathToFileURL(file).href, functions };
      const files = await convert({ ast: parseAstAsync(code), code, sourceMap, coverage, wrapperLength: 0 });
      yield* Object.values(files);
    }
  }
}

/**
 * Adds one file's counts to another's. Istanbul's own merge wants equal ranges, and two builds of a file agree only on
 * where things start. So each statement, function and branch is matched by its line and its order on that line.
 */
export function addHits(target, source) {
  for (const [places, counts] of [
    ['statementMap', 's'],
    ['fnMap', 'f'],
    ['branchMap', 'b'],
  ]) {
    const sourceIds = idsByPlace(source[places]);
    for (const [place, id] of idsByPlace(target[places])) {
      const hits = source[counts][sourceIds.get(place)];
      if (hits === undefined) continue;
      const own = target[counts][id];
      target[counts][id] = Array.isArray(own) ? own.map((count, arm) => count + (hits[arm] ?? 0)) : own + hits;
    }
  }
}

function idsByPlace(places) {
  const seen = new Map();
  return new Map(
    Object.entries(places).map(([id, place]) => {
      const { line } = (place.loc ?? place).start;
      seen.set(line, (seen.get(line) ?? 0) + 1);
      return [`${line}:${seen.get(line)}`, id];
    }),
  );
}
