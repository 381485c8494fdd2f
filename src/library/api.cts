// The `/api` entry for CommonJS. The engine is an ES module, and loads with the first check.
import type * as Api from './api.js' with { 'resolution-mode': 'import' };

const api: typeof Api = {
  defineConfig: (options) => options,
  checkFiles: async (...args) => (await import('./api.js')).checkFiles(...args),
  checkText: async (...args) => (await import('./api.js')).checkText(...args),
  renderAssets: async (...args) => (await import('./api.js')).renderAssets(...args),
};

// eslint-disable-next-line @typescript-eslint/no-namespace -- the only way to export types beside `export =`
declare namespace api {
  type Checker<Settings = Record<string, unknown>> = Api.Checker<Settings>;
  type CheckerContext<Settings = Record<string, unknown>> = Api.CheckerContext<Settings>;
  type CheckerDiagnostic = Api.CheckerDiagnostic;
  type CheckerFacts = Api.CheckerFacts;
  type CheckerQuickInfo = Api.CheckerQuickInfo;
  type CheckerSample = Api.CheckerSample;
  type CheckerSpan = Api.CheckerSpan;
  type CheckOptions = Api.CheckOptions;
  type CheckReport = Api.CheckReport;
  type Options = Api.Options;
  type Problem = Api.Problem;
  type Report = Api.Report;
  type TextOptions = Api.TextOptions;
}
export = api;
