// The code that runs inside a context before the sample. Whatever the sample can reach is made here, in its own realm,
// so that no change to a prototype of ours can pass from one sample to the next.

export interface OuterRealm {
  globals: { name: string | symbol; enumerable: boolean; isWritable: boolean }[];
  /** Properties of standard globals that may not be touched. */
  statics: { owner: string; name: string }[];
  fallBackToProcess(): never;
  isPreparing(): boolean;
  kindOfGlobal(name: string | symbol): 'class' | 'function' | 'object' | 'primitive';
  hasVariable(name: string): boolean;
}

export interface StandIns {
  global: object;
  /** A function that calls `call`, and falls back to a process if that throws. */
  wrap(name: string, call: (args: unknown[]) => unknown): (...args: unknown[]) => unknown;
  /** An object whose given members can be read and written. Any other use of it falls back. */
  object<T extends object>(members: T): T;
  /** The same for a function, which falls back when it is called unless there is a `call`. */
  callable(call?: (argument: unknown) => unknown): unknown;
  emptyObject(): object;
  parseJson(text: string): unknown;
}

/** Its source text is evaluated in each context, so it uses nothing from outside itself. */
export function installStandIns(outer: OuterRealm): StandIns {
  // Taken before the sample can replace them.
  const { defineProperty, hasOwn } = Object;
  const { Proxy, JSON, Symbol, Function } = globalThis;
  const { parse } = JSON;
  const defaultHasInstance = Function.prototype[Symbol.hasInstance];

  const fallBackToProcess = (): never => {
    try {
      outer.fallBackToProcess();
    } catch {
      // With the stack nearly full, this is a RangeError of the outer realm.
    }
    // eslint-disable-next-line @typescript-eslint/only-throw-error -- an Error would hand the sample a prototype of ours
    throw 'This sample needs a process of its own.';
  };
  const wrap: StandIns['wrap'] = (name, call) =>
    ({
      [name]: (...args: unknown[]) => {
        try {
          return call(args);
        } catch {
          return fallBackToProcess();
        }
      },
    })[name]!;

  function standIn<T extends object>(target: object, members: T, traps: ProxyHandler<object> = {}): T {
    const ignoreWhilePreparing = (): boolean => outer.isPreparing() || fallBackToProcess();
    return new Proxy(target, {
      get: (_, key) =>
        hasOwn(members, key) ? members[key as keyof T] : outer.isPreparing() ? callable() : fallBackToProcess(),
      set(_, key, value: T[keyof T]) {
        if (!hasOwn(members, key)) return ignoreWhilePreparing();
        members[key as keyof T] = value;
        return true;
      },
      has: (_, key) => hasOwn(members, key) || ignoreWhilePreparing(),
      defineProperty: ignoreWhilePreparing,
      getOwnPropertyDescriptor: fallBackToProcess,
      deleteProperty: fallBackToProcess,
      ownKeys: fallBackToProcess,
      getPrototypeOf: fallBackToProcess,
      setPrototypeOf: fallBackToProcess,
      isExtensible: fallBackToProcess,
      preventExtensions: fallBackToProcess,
      apply: fallBackToProcess,
      construct: fallBackToProcess,
      ...traps,
    }) as T;
  }
  const object: StandIns['object'] = (members) => standIn({}, members);
  const callable: StandIns['callable'] = (call) =>
    standIn(() => {}, {}, call && { apply: (_, __, args: unknown[]) => call(args[0]) });

  /** Enough for how libraries probe their surroundings: `typeof`, `instanceof`, `extends` and `process.env.NODE_ENV`. */
  function standInForGlobal(name: string | symbol): unknown {
    if (name === 'global') return globalThis;
    if (name === 'process') {
      const get = (_: object, key: string | symbol): undefined =>
        typeof key === 'string' && !(key in {}) && !outer.hasVariable(key) ? undefined : fallBackToProcess();
      return object({ env: standIn({}, {}, { get }) });
    }
    const kind = outer.kindOfGlobal(name);
    if (kind === 'primitive') return fallBackToProcess();
    if (kind !== 'class') return kind === 'object' ? object({}) : callable();
    const members = { prototype: object({}), [Symbol.hasInstance]: defaultHasInstance };
    // Nothing in a context can make a Buffer.
    return standIn(function () {}, name === 'Buffer' ? { ...members, isBuffer: () => false } : members);
  }

  for (const { name, enumerable, isWritable } of outer.globals) {
    let current: { value: unknown } | undefined;
    const get = wrap('get', () => (current ??= { value: standInForGlobal(name) }).value);
    const set = (value: unknown): unknown => (current = isWritable ? { value } : fallBackToProcess());
    defineProperty(globalThis, name, { configurable: true, enumerable, get, set });
  }
  for (const { owner, name } of outer.statics) {
    defineProperty(globalThis[owner as 'Error'], name, {
      configurable: true,
      get: fallBackToProcess,
      set: fallBackToProcess,
    });
  }
  return { global: globalThis, wrap, object, callable, emptyObject: () => ({}), parseJson: (text) => parse(text) };
}
