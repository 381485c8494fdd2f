// Watches for what differs from run to run: the clock, randomness and the machine.

const RANDOM = /^(random|pseudoRandom|getRandomValues|generate(Key|Prime)|createDiffieHellman|createECDH)/;

/** Calls `onUse` at each use. The clock is `shift` milliseconds ahead. Without `hasNode`, only ECMAScript's own is there. */
export function watchVarying(onUse: (what: string) => void, shift: number, hasNode: boolean): void {
  const watch = (owner: object | undefined, names: string[], what: string, isUse = (_: unknown[]) => true): void => {
    for (const name of names) {
      const original: unknown = owner && Reflect.get(owner, name);
      if (typeof original !== 'function') continue;
      const apply = (target: typeof original, self: unknown, args: unknown[]): unknown => {
        if (isUse(args)) onUse(what);
        return Reflect.apply(target, self, args);
      };
      Reflect.set(owner!, name, new Proxy(original, { apply }));
    }
  };
  const randomIn = (owner: object): string[] => Object.getOwnPropertyNames(owner).filter((name) => RANDOM.test(name));

  watch(Math, ['random'], 'randomness');
  watch(Intl.DateTimeFormat.prototype, ['formatToParts'], 'the clock', ([date]) => date === undefined);
  const temporalNow = (globalThis as { Temporal?: { Now: object } }).Temporal?.Now;
  watch(temporalNow, Object.getOwnPropertyNames(temporalNow ?? {}), 'the clock');

  const RealDate = Date;
  const realNow = Date.now;
  const now = (): number => (onUse('the clock'), realNow() + shift);
  Date.now = now;
  globalThis.Date = RealDate.prototype.constructor = new Proxy(RealDate, {
    apply: () => new RealDate(now()).toString(),
    construct: (target, args, newTarget) => Reflect.construct(target, args.length > 0 ? args : [now()], newTarget),
  });
  if (!hasNode) return;

  const crypto = process.getBuiltinModule('node:crypto');
  const os = process.getBuiltinModule('node:os');
  for (const owner of [crypto, Object.getPrototypeOf(crypto.webcrypto), Object.getPrototypeOf(crypto.subtle)])
    watch(owner, randomIn(owner), 'randomness');
  watch(os, Object.keys(os), 'facts about the machine');
  watch(process, ['memoryUsage', 'cpuUsage', 'resourceUsage'], 'facts about the machine');
  watch(process.hrtime, ['bigint'], 'the clock');
  watch(process, ['hrtime', 'uptime'], 'the clock');
  watch(Object.getPrototypeOf(performance), ['now', 'mark', 'measure'], 'the clock');
  process.getBuiltinModule('node:module').syncBuiltinESMExports();
}
