// The globals that a document's blocks share, and evaldown's `freshContext` and `persist` flags.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { runMain } from '../../../core/run/child/require-hooks.js';
import type { RunJob } from '../../../core/run/job.js';
import { COMMONJS_PARAMETERS } from '../../../core/run/transpile.js';
import { HELPERS, type Script } from '../types.js';

/** The variables of the global object, and those of `Globals.shadows`. */
type Snapshot = Map<string, PropertyDescriptor>[];

const BUILT_IN = new Set([...Object.getOwnPropertyNames(globalThis), ...COMMONJS_PARAMETERS]);

export class Globals {
  /** Declarations such as `const URL`, which hide a built-in from the blocks. Replacing it would break Node and us. */
  private readonly shadows: object = Object.create(null) as object;
  private readonly holders = [globalThis, this.shadows];
  private afterSetup: Snapshot = [];
  private beforeFreshContext: Snapshot = [];
  private readonly persisted: Snapshot = [new Map(), new Map()];

  constructor(
    private readonly job: RunJob,
    private readonly setup: Script[],
  ) {}

  async setUp(): Promise<void> {
    await this.runSetup();
    this.afterSetup = this.snapshot();
  }

  /** `onReady` is called once the globals are those that the block starts with. */
  async evaluate(block: Script, onReady: () => void): Promise<unknown> {
    if (block.flags.freshContext) {
      this.beforeFreshContext = this.snapshot();
      this.keepOnly(this.afterSetup);
      await this.runSetup();
      this.define(this.persisted);
    }
    onReady();
    return this.run(block);
  }

  endBlock({ flags }: Script): void {
    if (flags.freshContext) {
      this.keepOnly(this.beforeFreshContext);
      this.define(this.beforeFreshContext);
    } else if (flags.persist) {
      this.snapshot().forEach((variables, holder) => {
        for (const [name, descriptor] of variables) {
          if (!this.afterSetup[holder]!.has(name)) this.persisted[holder]!.set(name, descriptor);
        }
      });
    }
  }

  private async runSetup(): Promise<void> {
    for (const script of this.setup) await this.run(script);
  }

  private run({ file, names }: Script): unknown {
    const holderOf = (name: string): object => (BUILT_IN.has(name) ? this.shadows : globalThis);
    for (const name of names) if (!Object.hasOwn(holderOf(name), name)) Reflect.set(holderOf(name), name, undefined);
    const helpers = {
      __proto__: null,
      [HELPERS.share]: (name: string, value: unknown) => Reflect.set(holderOf(name), name, value),
      [HELPERS.importMeta]: { dirname: path.dirname(file), filename: file, main: true, url: pathToFileURL(file).href },
      [HELPERS.checkExports](module: object, name: string, from: string): object {
        if (name in module) return module;
        const message = `The requested module '${from}' does not provide an export named '${name}'`;
        throw Object.assign(new SyntaxError(message), { code: 'ERR_INVALID_SAMPLE' });
      },
    };
    const { code } = this.job.files[file]!.transpiled!;
    const run = runMain(`return function () { with (arguments[0]) with (arguments[1]) {${code}\n} };`, file);
    return (run as (...scopes: object[]) => unknown)(helpers, this.shadows);
  }

  private snapshot(): Snapshot {
    return this.holders.map(
      (holder) => new Map(Object.keys(holder).map((name) => [name, Object.getOwnPropertyDescriptor(holder, name)!])),
    );
  }

  private keepOnly(snapshot: Snapshot): void {
    this.holders.forEach((holder, index) => {
      for (const name of Object.keys(holder)) if (!snapshot[index]?.has(name)) Reflect.deleteProperty(holder, name);
    });
  }

  private define(snapshot: Snapshot): void {
    snapshot.forEach((variables, index) => {
      for (const [name, descriptor] of variables) Reflect.defineProperty(this.holders[index]!, name, descriptor);
    });
  }
}
