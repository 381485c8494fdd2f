// Parses, validates and resolves one description with AMF.
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import type * as Amf from 'amf-client-js';
import { relativeTo } from '../../../base/paths.js';
import { messageOf, problem } from '../../../base/problem.js';
import type { Computed } from '../../../core/cache/types.js';
import type { ApiModel, ParsedApi, ParseJob } from '../types.js';
import { readDeclarations } from './declarations.js';
import { readEndpoints, readWrittenShapes } from './endpoints.js';
import { DescriptionFiles } from './files.js';
import { isAboutExample, losesContent, problemsOf } from './problems.js';

export async function parseDescription(job: ParseJob): Promise<Computed<ParsedApi>> {
  const files = new DescriptionFiles(job);
  const value = await parse(job, files).catch((error: unknown): ParsedApi => {
    const file = relativeTo(job.root, job.file);
    const message =
      files.texts.get(job.file) === undefined
        ? messageOf(error)
        : /UnrecognizedSpec|registered syntax plugin/.test(String(error))
          ? 'This is no API description. Start it with "#%RAML 1.0", or name a .yaml or .json file of OpenAPI.'
          : `The API description could not be parsed (${messageOf(error)}). Fix or simplify it.`;
    return { model: null, problems: [problem('bad-document', { file, line: 1, column: 1 }, message)] };
  });
  // A file may be unreadable for a reason that no fingerprint shows, such as its permissions.
  const transient = [...files.texts.values()].includes(undefined);
  return { value, reads: { files: [...files.texts.keys()], directories: [] }, transient };
}

async function parse(job: ParseJob, files: DescriptionFiles): Promise<ParsedApi> {
  const url = pathToFileURL(job.file).href;
  // A missing root file is said before the parser takes its time to load.
  files.read(url);
  const amf = createRequire(import.meta.url)(job.parser) as typeof Amf;
  // It replaces the parser's own loaders, one of which fetches.
  const loader = amf.ResourceLoaderFactory.create({
    accepts: () => true,
    async fetch(resource) {
      try {
        return new amf.Content(files.read(resource), resource);
      } catch (error) {
        files.refusals.add(messageOf(error));
        // eslint-disable-next-line @typescript-eslint/only-throw-error -- the parser expects its own class, which is no Error
        throw new amf.ResourceNotFound(messageOf(error));
      }
    },
  }) as Amf.ResourceLoader;
  const clientOf = (configuration: Amf.AMFConfiguration): Amf.AMFBaseUnitClient =>
    configuration.withResourceLoaders([loader]).baseUnitClient();

  // The parser encodes the URL itself.
  const { baseUnit, sourceSpec, conforms, results } = await clientOf(amf.WebAPIConfiguration.WebAPI()).parse(
    decodeURI(url),
  );
  const client = clientOf(amf.WebAPIConfiguration.fromSpec(sourceSpec));
  try {
    const { model, findings } = await readModel(amf, client, baseUnit, sourceSpec.id);
    // After an error of parsing, the other findings may only follow from it. A wrong example is wrong on its own.
    const all = [...results, ...findings.filter((each) => conforms || isAboutExample(each))];
    const isPartial = files.refusals.size > 0 || results.some(losesContent);
    return { model, problems: problemsOf(all, files, job), ...(isPartial && { isPartial }) };
  } catch (error) {
    if (conforms) throw error;
    return { model: null, problems: problemsOf(results, files, job) };
  }
}

async function readModel(
  amf: typeof Amf,
  client: Amf.AMFBaseUnitClient,
  baseUnit: Amf.BaseUnit,
  specification: string,
): Promise<{ model: ApiModel; findings: Amf.AMFValidationResult[] }> {
  // Validation resolves the model in place, so all that needs it as written comes first.
  const { types, nameOf } = readDeclarations(baseUnit);
  const asWritten = apiOf(baseUnit);
  const written = asWritten ? readWrittenShapes(asWritten, nameOf) : new Map();
  const report = await client.validate(baseUnit);
  const api = apiOf(client.transform(baseUnit, amf.PipelineId.Editing).baseUnit);
  const model: ApiModel = {
    specification,
    title: api?.name.option ?? null,
    version: api?.version.option ?? null,
    description: api?.description.option ?? null,
    baseUri: api?.servers[0]?.url.option ?? null,
    documentation: (api?.documentations ?? []).map(({ title, description }) => ({
      title: title.option ?? null,
      content: description.option ?? null,
    })),
    types,
    endpoints: api ? readEndpoints(api, nameOf, written) : [],
  };
  return { model, findings: report.results };
}

/** A library has types alone. */
function apiOf(unit: Amf.BaseUnit): Amf.WebApi | undefined {
  const { encodes } = unit as Partial<Amf.Document>;
  return encodes && 'endPoints' in encodes ? (encodes as Amf.WebApi) : undefined;
}
