// Module hooks for the TypeDoc process. They run in a thread of their own.
import type { InitializeHook, ResolveHook } from 'node:module';
import type { MessagePort } from 'node:worker_threads';

let port: MessagePort;
let projectUrl: string;

export const initialize: InitializeHook<{ port: MessagePort; projectUrl: string }> = (data) => {
  ({ port, projectUrl } = data);
};

export const resolve: ResolveHook = async (specifier, context, next) => {
  // A package manager may put TypeDoc beside the site's TypeScript 7, which it cannot use; and plugins must extend
  // the TypeDoc that runs.
  const isOurs = /^(typescript|typedoc)($|\/)/.test(specifier);
  let resolved;
  try {
    resolved = await next(specifier, isOurs ? { ...context, parentURL: import.meta.url } : context);
  } catch (error) {
    // Under pnpm, TypeDoc cannot see the plugins that the site installed.
    if (!/^[@\w]/.test(specifier)) throw error;
    resolved = await next(specifier, { ...context, parentURL: projectUrl });
  }
  if (resolved.url.startsWith('file:')) port.postMessage(resolved.url);
  return resolved;
};
