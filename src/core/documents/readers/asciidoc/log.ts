import { AsyncLocalStorage } from 'node:async_hooks';
import { MemoryLogger, Reader } from '@asciidoctor/core';

type LogMessage = ReturnType<MemoryLogger['getMessages']>[number];

// The reader of a list item has no document, and so would log to the console whatever logger `load` was given.
const itemLog = new AsyncLocalStorage<MemoryLogger>();
const ownLogger = Object.getOwnPropertyDescriptor(Reader.prototype, 'logger')!.get!;
Object.defineProperty(Reader.prototype, 'logger', {
  get(this: Reader): unknown {
    const logger: unknown = ownLogger.call(this);
    return logger === console ? (itemLog.getStore() ?? logger) : logger;
  },
});

/** Runs a load with a logger, and gives all that Asciidoctor said during it. */
export async function logged<T>(load: (logger: MemoryLogger) => Promise<T>): Promise<[T, LogMessage[]]> {
  const [logger, inItems] = [new MemoryLogger(), new MemoryLogger()];
  const result = await itemLog.run(inItems, () => load(logger));
  const all = [...inItems.getMessages(), ...logger.getMessages()];
  // Each list around an item has met the same fault while it looked for the item's end, and placed it a line late.
  const keyOf = ({ text, sourceLocation: at }: LogMessage, shift = 0): string =>
    `${at?.path} ${(at?.lineno ?? 0) + shift} ${text}`;
  const echoes = new Set(inItems.getMessages().map((message) => keyOf(message, 1)));
  return [result, all.filter((message) => !echoes.has(keyOf(message)))];
}
