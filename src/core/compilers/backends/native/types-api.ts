// Prints types through TypeScript 7's API, which the language server's protocol has no request for.
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Node } from 'typescript-7.1/ast';
import type { API, Project } from 'typescript-7.1/async';
import type { Installation } from '../../locate.js';
import type { Server } from './server.js';

/** How 7.0 opens a project. What we use of a project is the same in both versions. */
interface UnstableApi {
  updateSnapshot(changes: { openProjects: string[] }): Promise<{ getProject(file: string): Project | undefined }>;
}

/** The API's entry point since 7.1, and in 7.0. */
const ENTRY_POINTS = ['./async', './unstable/async'];

export class TypesApi {
  private api: Promise<API<true> | UnstableApi> | undefined;
  private readonly projects = new Map<string, Promise<Project | undefined>>();

  constructor(
    private readonly compiler: Installation,
    private readonly server: Server,
  ) {}

  /** The type of the innermost node that covers a stretch. The API changes between releases, so any failure is `undefined`. */
  async print(
    configFile: string,
    file: string,
    start: number,
    end: number,
    flags: number,
  ): Promise<string | undefined> {
    try {
      const project = (await this.projectOf(configFile))!;
      const innermost = (node: Node): Node =>
        node.forEachChild((child) => (child.pos <= start && end <= child.end ? innermost(child) : undefined)) ?? node;
      const node = innermost((await project.program.getSourceFile(file))!);
      return await project.checker.typeToString((await project.checker.getTypeAtLocation(node))!, node, flags);
    } catch {
      return undefined;
    }
  }

  private projectOf(configFile: string): Promise<Project | undefined> {
    if (!this.projects.has(configFile)) this.projects.set(configFile, this.open(configFile));
    return this.projects.get(configFile)!;
  }

  private async open(configFile: string): Promise<Project | undefined> {
    const api = await (this.api ??= this.connect());
    const changes = { openProjects: [configFile] };
    return 'getCurrentLanguageServerSnapshot' in api
      ? (await api.getCurrentLanguageServerSnapshot(changes)).getConfiguredProject(configFile)
      : (await api.updateSnapshot(changes)).getProject(configFile);
  }

  private async connect(): Promise<API<true> | UnstableApi> {
    const manifest = path.join(this.compiler.directory, 'package.json');
    const require = createRequire(manifest);
    const { name, exports } = require(manifest) as { name: string; exports: object };
    const entry = require.resolve(
      path.posix.join(
        name,
        ENTRY_POINTS.find((each) => each in exports)!,
      ),
    );
    const library = (await import(pathToFileURL(entry).href)) as { API: typeof API };
    const { pipe } = await this.server.request<{ pipe: string }>('custom/initializeAPISession', {});
    return library.API.fromLSPConnection({ pipe });
  }
}
