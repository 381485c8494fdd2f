import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { Application, Converter, normalizePath, TypeDocReader } from 'typedoc';
import type { Context, ProjectReflection, Router, TypeDocOptions } from 'typedoc';
import { relativeTo } from '../../../base/paths.js';
import { messageOf } from '../../../base/problem.js';
import { externalUrlOf } from '../external-links.js';
import type { ExternalLinks, SymbolTable, TypedocJob } from '../types.js';
import { linkBrackets } from './bracket-links.js';
import { checkOnlyTheLibrary } from './library-errors.js';
import { CollectingLogger } from './logger.js';
import { Origins } from './origins.js';
import { symbolsOf } from './symbols.js';

export async function convert(job: TypedocJob): Promise<SymbolTable> {
  const logger = new CollectingLogger(configFile(), job.options.tsconfig as string | undefined);
  const origins = new Origins();
  let made: Pick<SymbolTable, 'symbols' | 'examples' | 'unexportedTypes' | 'json'> = {
    symbols: [],
    examples: [],
    unexportedTypes: {},
    json: '{}',
  };
  let externalLinks: ExternalLinks = {};
  try {
    const app = await start(job, logger);
    externalLinks = resolveExternalLinks(app);
    checkOnlyTheLibrary(app, logger);
    app.converter.on(Converter.EVENT_END, (context: Context) => origins.add(context));
    const project = logger.hasErrors() ? undefined : await app.convert();
    if (project) {
      const json = JSON.stringify(app.serializer.projectToObject(project, normalizePath(process.cwd())));
      // The JSON stays as TypeDoc makes it, for sites that read the brackets themselves.
      linkBrackets(project, app.converter);
      if (job.html) await app.generateDocs(project, job.html);
      made = { json, ...(await symbolsOf(project, routerFor(app, project), origins, job)) };
      if (made.symbols.some(({ source }) => source?.url)) recordGitReads();
    } else if (logger.problems.length === 0) {
      logger.error('It found nothing to document. Name the library\'s files in "entryPoints".');
    }
  } catch (error) {
    logger.error(messageOf(error));
  }
  const outputFolders = [...origins.outputFolders].map((folder) => relativeTo('.', folder));
  const entryFiles = [...origins.entryFiles].map((file) => relativeTo('.', file));
  const { problems, notices } = logger;
  return { typedocId: job.typedocId, ...made, outputFolders, entryFiles, externalLinks, problems, notices };
}

async function start({ options }: TypedocJob, logger: CollectingLogger): Promise<Application> {
  // Options and plugins are read before an application is returned, and their faults go to the logger it starts with.
  const startingLogger = Object.getPrototypeOf((await Application.bootstrap({}, [])).logger) as object;
  Object.assign(startingLogger, { log: logger.log.bind(logger), addContext: (message: string) => message });
  // The site's tsconfig has no bearing on a JSON file.
  const readers = options.entryPointStrategy === 'merge' ? [new TypeDocReader()] : undefined;
  const app = await Application.bootstrapWithPlugins({ ...options, emit: 'docs' } as TypeDocOptions, readers);
  app.logger = logger;
  return app;
}

/** TypeDoc looks a plain `{@link Name}` up only under the package that declares it. This reads it as prose does. */
function resolveExternalLinks(app: Application): ExternalLinks {
  const mappings = {
    ...app.options.getValue('packageOptions').externalSymbolLinkMappings,
    ...app.options.getValue('externalSymbolLinkMappings'),
  };
  app.converter.addUnknownSymbolResolver(({ moduleSource, symbolReference }, _reflection, part) => {
    const name = symbolReference?.path?.map(({ path }) => path).join('.');
    return part && name ? externalUrlOf(moduleSource ? `${moduleSource}!${name}` : name, mappings) : undefined;
  });
  return mappings;
}

/** The router that the options name, which may be a plugin's. TypeDoc has no public way to get it without rendering. */
function routerFor(app: Application, project: ProjectReflection): Router {
  const { routers } = app.renderer as unknown as { routers: Map<string, new (app: Application) => Router> };
  const name = app.options.getValue('router');
  const Chosen = routers.get(name);
  if (!Chosen) throw new Error(`There is no router "${name}". There are: ${[...routers.keys()].join(', ')}.`);
  const router = new Chosen(app);
  router.buildPages(project);
  return router;
}

/** Source links hold the commit, which TypeDoc asks git for. Looking at these files makes them count as read. */
function recordGitReads(): void {
  const paths = ['HEAD', 'logs/HEAD', 'config'].flatMap((name) => ['--git-path', name]);
  const { stdout } = spawnSync('git', ['rev-parse', ...paths], { encoding: 'utf8' });
  for (const file of stdout?.split('\n').filter(Boolean) ?? []) fs.existsSync(file);
}

function configFile(): string {
  const names = ['typedoc.json', 'code-samples.config.json', 'code-samples.config.mjs'];
  const gatsby = ['ts', 'mjs', 'js'].map((extension) => `gatsby-config.${extension}`);
  return [...names, ...gatsby].find((name) => fs.existsSync(name)) ?? 'package.json';
}
