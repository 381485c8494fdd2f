/** Calls `listener` with the arguments of each call of a method, if there is such a method. Returns what ends that. */
export function observe(owner: object, name: string, listener: (...args: unknown[]) => void): () => void {
  const original: unknown = Reflect.get(owner, name);
  if (typeof original !== 'function') return () => {};
  const apply = (target: typeof original, self: unknown, args: unknown[]): unknown => {
    listener(...args);
    return Reflect.apply(target, self, args);
  };
  Reflect.set(owner, name, new Proxy(original, { apply }));
  return () => Reflect.set(owner, name, original);
}
