// Defines the global that instrumented code calls. `reading/instrument.ts` writes those calls.
import { format, types } from 'node:util';
import { classNamesOf, isError, snapshot } from '../data/snapshot.js';
import { assertionsFor } from './assertions.js';
import { RECORDER, type Execution, type Observation, type Print, type Thrown } from './types.js';
import { watchVarying } from './varying.js';

/** A loop can reach a claim without end. */
const MAX_EXECUTIONS = 2000;
const MAX_PRINTS = 200;
/** Milliseconds that callbacks and promises get after the last statement. An interval must not hold the sample up. */
const GRACE = 2000;

/** Stands for a value that could not be made, and lets any pattern take it apart. */
const MISSING: object = new Proxy({}, { get: (_, key) => (key === Symbol.iterator ? missingItems : MISSING) });
const missingItems = (): Iterator<object> => Array<object>(20).fill(MISSING).values();

export function observe(record: (observation: Observation) => void, clockShift = 0): void {
  const { setTimeout } = globalThis;
  // A sample is first tried in a bare context, where `process` is a stand-in and nothing can keep it running.
  const hasNode = typeof process.pid === 'number';
  const exit = (): never => process.exit(0);
  const open = new Set<Execution>();
  let unclaimed: Print[] = [];
  let [count, statement] = [0, -1];
  /** By top-level statement: what it used that differs from run to run. */
  const varied = new Map<number, string>();
  /** A callback belongs to no statement, so what it used may affect any later claim. */
  let variedInCallback: string | undefined;
  let isInStatement = false;
  let [hasStarted, usesFolder] = [false, false];

  // Many libraries read the clock as they load, for nothing that shows. A second run finds those where it does.
  watchVarying(
    (what) => {
      if (!hasStarted) return;
      if (!isInStatement) variedInCallback ??= what;
      else if (!varied.has(statement)) {
        varied.set(statement, what);
        record({ type: 'varied', statement, what });
      }
    },
    clockShift,
    hasNode,
  );
  // Every relative path is resolved through it.
  const { cwd } = process;
  process.cwd = () => ((usesFolder ||= hasStarted), cwd());
  for (const name of ['log', 'info', 'debug', 'warn', 'error'] as const) {
    const original = console[name];
    console[name] = (...args: unknown[]): void => {
      const lists = [unclaimed, ...[...open].map(({ prints }) => prints)].filter(({ length }) => length < MAX_PRINTS);
      const print = lists.length > 0 && { text: format(...args), values: args.map(snapshot) };
      if (print) for (const list of lists) list.push(print);
      original(...args);
    };
  }

  function begin(site: number): object {
    if (++count > MAX_EXECUTIONS) exit();
    const execution: Execution = {
      type: 'execution',
      id: count,
      site,
      statement,
      variables: {},
      prints: [],
      earlierPrints: unclaimed,
    };
    unclaimed = [];
    open.add(execution);
    const report = (changes: Partial<Execution>): void => {
      const varies = variedInCallback ?? varied.get(execution.statement);
      record(Object.assign(execution, changes, { varies, usesFolder }));
      if (execution.promise !== 'pending') open.delete(execution);
      unclaimed = [];
    };
    return {
      get assertions(): object {
        return assertionsFor((assertion) => (execution.assertion = assertion));
      },
      value(value: unknown): unknown {
        execution.value = snapshot(value);
        if (!types.isPromise(value)) return value;
        execution.promise = 'pending';
        value.then(
          (result) => report({ promise: 'settled', value: snapshot(result) }),
          (error) => report({ promise: 'settled', thrown: describe(error) }),
        );
        return value;
      },
      threw: (error: unknown): void => report({ thrown: describe(error) }),
      end(variables: Record<string, () => unknown>): void {
        if (execution.thrown) return;
        for (const [name, read] of Object.entries(variables)) {
          try {
            execution.variables[name] = snapshot(read());
          } catch {
            // It is not in scope here, so its claim stays unchecked.
          }
        }
        report({});
      },
    };
  }

  const recorder = {
    begin,
    start(): void {
      hasStarted = true;
      record({ type: 'start' });
    },
    at(index: number): void {
      statement = index;
      // No callback runs before the statements have ended, or one of them awaits.
      if (!isInStatement) void Promise.resolve().then(() => (isInStatement = false));
      isInStatement = true;
    },
    stopped(error: unknown): object {
      record({ type: 'stopped', statement, thrown: describe(error) });
      return MISSING;
    },
    /** An export as a bundler would find it: those of a CommonJS module are the members of its default. */
    exported(module: Record<string, unknown>, name: string): unknown {
      const owner = name in module ? module : (Object(module.default) as typeof module);
      if (!(name in owner)) throw new ReferenceError(`The module has no export "${name}"`);
      return owner[name];
    },
    finish(hasCallbacks: boolean): void {
      if (!hasNode) return;
      if (hasCallbacks || open.size > 0) setTimeout(exit, GRACE).unref();
      else exit();
    },
  };
  Object.defineProperty(globalThis, RECORDER, { value: recorder });
}

function describe(error: unknown): Thrown {
  if (!isError(error)) return { names: [], message: format(error) };
  const { name, message, code } = error as NodeJS.ErrnoException;
  return { names: [String(name), ...classNamesOf(error)], message: String(message), code: code && String(code) };
}
