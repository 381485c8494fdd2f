// Reads the descriptions of the `raml` option, through the cache.
import { once } from 'node:events';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { findPeers } from '../../base/optional-peers.js';
import { distPath, relativeTo } from '../../base/paths.js';
import { messageOf, problem } from '../../base/problem.js';
import { threadTimesOf, TimeLimit } from '../../base/time-limit.js';
import type { Config } from '../../config/schema.js';
import { mergeReads } from '../../core/cache/reads.js';
import type { Computed, Reads } from '../../core/cache/types.js';
import { repositoryOf } from '../../core/documents/files/repository.js';
import type { StepContext } from '../../core/project.js';
import { ordered } from './order.js';
import type { ParsedApi, ParseJob, RamlApi } from './types.js';

const PARSER = { name: 'amf-client-js', range: '5', works: /^5\./ };

export async function loadApis({ config, cache }: StepContext): Promise<{ apis: RamlApi[]; reads: Reads }> {
  const { root, embed } = config;
  const settings = config.raml!;
  const parser = findPeers([PARSER], 'raml', root)[PARSER.name]!;
  const thread = new ParserThread(config);
  const apis: RamlApi[] = [];
  const allReads: Reads[] = [];
  try {
    for (const [apiKey, written] of Object.entries(settings.apis)) {
      const file = path.resolve(root, written);
      const allowed = [
        ...[root, path.dirname(file)].map((folder) => repositoryOf(folder) ?? folder),
        ...(embed?.allow ?? []).map((folder) => path.resolve(root, folder)),
      ];
      const key = [parser.version, ...[file, ...allowed].map((each) => relativeTo(root, each))];
      const { value, reads } = await cache.remember('raml', key, () =>
        thread.parse({ parser: parser.directory, root, file, allowed }),
      );
      apis.push({
        ...value,
        model: value.model && ordered(value.model, settings),
        apiKey,
        file: relativeTo(root, file),
      });
      allReads.push(reads);
    }
  } finally {
    await thread.close();
  }
  return { apis, reads: mergeReads(allReads) };
}

/** Starts with the first job. A thread keeps `gatsby develop` responsive, has limits, and gives its memory back. */
class ParserThread {
  private worker: Worker | undefined;

  constructor(private readonly config: Config) {}

  async parse(job: ParseJob): Promise<Computed<ParsedApi>> {
    const { compileMemory, compileTimeout } = this.config;
    this.worker ??= new Worker(distPath('features/raml/parser/worker.js'), {
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: compileMemory },
      // What the parser prints must not reach a report on stdout.
      stdout: true,
    });
    const timeout = new AbortController();
    const { signal } = timeout;
    const limit = new TimeLimit(
      compileTimeout,
      () => threadTimesOf([process.pid]),
      () => timeout.abort(),
    );
    try {
      this.worker.postMessage(job);
      const [result] = (await once(this.worker, 'message', { signal })) as [Computed<ParsedApi>];
      return result;
    } catch (error) {
      await this.close();
      const place = { file: relativeTo(job.root, job.file), line: 1, column: 1 };
      const failure = signal.aborted
        ? problem('timeout', place, `It was not parsed within ${compileTimeout} ms. Raise "compileTimeout".`)
        : problem(
            'compiler-crash',
            place,
            `The API parser stopped: ${messageOf(error)}\nIf it ran out of memory, raise "compileMemory".`,
          );
      const reads = { files: [job.file], directories: [] };
      return { value: { model: null, problems: [failure] }, reads, transient: true };
    } finally {
      limit.stop();
    }
  }

  async close(): Promise<void> {
    await this.worker?.terminate();
    this.worker = undefined;
  }
}
