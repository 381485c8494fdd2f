import { Console } from 'node:console';
import type { Writable } from 'node:stream';
import { inspect, types } from 'node:util';
import vm from 'node:vm';
import { installStandIns, type OuterRealm, type StandIns } from './stand-ins.js';

const CONSOLE_METHODS = 'log info debug warn error dir table count countReset group groupCollapsed groupEnd';
/** What these do can outlast the sample. */
const WITHHELD = ['Atomics', 'SharedArrayBuffer', 'WebAssembly', 'FinalizationRegistry'];

const createContext = (options?: vm.CreateContextOptions): vm.Context =>
  vm.createContext(vm.constants.DONT_CONTEXTIFY, options);
const install = new vm.Script(`'use strict'; (${installStandIns.toString()})`);
const additions = findNodeAdditions();

/** One sample's globals and prototypes: those of ECMAScript, a console, and stand-ins for the rest of Node's. */
export class Realm {
  /** The sample has reached for something that only a process of its own can give it. */
  needsProcess = false;
  output = '';
  readonly context: vm.Context;
  readonly standIns: StandIns;
  private readonly errorPrototype: object;
  private isPreparing = false;

  constructor(outputLimit: number) {
    this.context = createContext({ importModuleDynamically: this.fallBackToProcess });
    this.errorPrototype = (this.context.Error as ErrorConstructor).prototype;
    const outer: OuterRealm = {
      ...additions,
      fallBackToProcess: this.fallBackToProcess,
      isPreparing: () => this.isPreparing,
      kindOfGlobal,
      hasVariable: (name) => name in process.env,
    };
    this.standIns = (install.runInContext(this.context) as typeof installStandIns)(outer);

    const write = (text: string): void => {
      this.output += text;
      if (this.output.length > outputLimit / 3 && Buffer.byteLength(this.output) > outputLimit)
        this.fallBackToProcess();
    };
    const console = new Console({ stdout: { write } as unknown as Writable, ignoreErrors: false });
    const methods = CONSOLE_METHODS.split(' ').map((name) => [
      name,
      this.exposePrinter(name, console[name as 'log'].bind(console)),
    ]);
    // A process tells where a false assertion is.
    methods.push([
      'assert',
      this.expose('assert', (condition: unknown) => void (condition || this.fallBackToProcess())),
    ]);
    this.context.console = this.standIns.object(Object.fromEntries(methods));
  }

  /** Ends the attempt. The sample may catch what this throws, which is why it is no object of this process. */
  readonly fallBackToProcess = (): never => {
    this.needsProcess = true;
    // eslint-disable-next-line @typescript-eslint/only-throw-error -- an Error would hand the sample a prototype of ours
    throw 'This sample needs a process of its own.';
  };

  /** A function of the sample's realm that calls one of ours. That must return nothing of our own realm. */
  expose(name: string, call: (...args: never[]) => unknown): (...args: unknown[]) => unknown {
    return this.standIns.wrap(name, (args) => Reflect.apply(call, undefined, args));
  }

  /** The same, for a function that inspects its arguments. */
  exposePrinter(name: string, print: (...args: unknown[]) => string | void): (...args: unknown[]) => unknown {
    return this.expose(name, (...args: unknown[]) => {
      this.requirePrintable(args);
      return print(...args);
    });
  }

  /** During `work`, stand-ins may be read and patched, to no effect. */
  prepare(work: () => void): void {
    this.isPreparing = true;
    work();
    this.isPreparing = false;
  }

  /** Falls back unless `inspect` shows the value as it would in its own realm, and hands it nothing of ours. */
  requirePrintable(value: unknown): void {
    const reached = new Set([value]);
    for (const each of reached) {
      if (Object(each) !== each) continue;
      const object = each as object;
      // `inspect` looks into these, and we cannot.
      if (types.isPromise(object) || types.isMapIterator(object) || types.isSetIterator(object))
        this.fallBackToProcess();
      for (let link: object | null = object; link; link = Object.getPrototypeOf(link) as object | null) {
        const isSpecial = link === this.errorPrototype || link === this.standIns.global;
        if (isSpecial || types.isProxy(link) || Object.hasOwn(link, inspect.custom)) this.fallBackToProcess();
      }
      if (types.isTypedArray(object)) continue;
      for (const key of Reflect.ownKeys(object)) reached.add(Object.getOwnPropertyDescriptor(object, key)!.value);
      if (types.isMap(object)) Map.prototype.forEach.call(object, (item, key) => reached.add(item).add(key));
      if (types.isSet(object)) Set.prototype.forEach.call(object, (item) => reached.add(item));
    }
  }
}

/** What Node's own realm has and a new context lacks. */
function findNodeAdditions(): Pick<OuterRealm, 'globals' | 'statics'> {
  const bare = createContext();
  const isStandard = (name: string | symbol): boolean => Object.hasOwn(bare, name) && !WITHHELD.includes(String(name));
  const globals = Reflect.ownKeys(globalThis)
    .filter((name) => !isStandard(name))
    .map((name) => {
      const { enumerable = false, writable, set } = Object.getOwnPropertyDescriptor(globalThis, name)!;
      return { name, enumerable, isWritable: writable ?? !!set };
    });
  const statics = ['Symbol', 'Error'].flatMap((owner) =>
    Object.getOwnPropertyNames(Reflect.get(globalThis, owner))
      .filter((name) => !Object.hasOwn(bare[owner] as object, name))
      .map((name) => ({ owner, name })),
  );
  // Node looks for this hook whenever a `stack` is read, and the frames below a sample's own differ in a context.
  return { globals, statics: [...statics, { owner: 'Error', name: 'prepareStackTrace' }] };
}

function kindOfGlobal(name: string | symbol): ReturnType<OuterRealm['kindOfGlobal']> {
  const value: unknown = Reflect.get(globalThis, name);
  if (typeof value !== 'function') return typeof value === 'object' ? 'object' : 'primitive';
  return value.prototype && value[Symbol.hasInstance] === Function.prototype[Symbol.hasInstance] ? 'class' : 'function';
}
