// Prints types through TypeScript 7's API, which the language server's protocol has no request for.
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { API, Project } from 'typescript-native/unstable/async';
import type { Node } from 'typescript-native/unstable/ast';
import type { Installation } from '../locate.js';
import type { Server } from './server.js';

export class TypesApi {
  private api: Promise<API<true>> | undefined;
  private readonly projects = new Map<string, Promise<Project | undefined>>();

  constructor(
    private readonly compiler: Installation,
    private readonly server: Server,
  ) {}

  /** The type of the innermost node that covers a stretch. The API is marked unstable, so any failure is `undefined`. */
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
    if (!this.projects.has(configFile)) {
      this.api ??= this.connect();
      const snapshot = this.api.then((api) => api.updateSnapshot({ openProjects: [configFile] }));
      this.projects.set(
        configFile,
        snapshot.then((opened) => opened.getProject(configFile)),
      );
    }
    return this.projects.get(configFile)!;
  }

  private async connect(): Promise<API<true>> {
    const manifest = path.join(this.compiler.directory, 'package.json');
    const require = createRequire(manifest);
    const entry = require.resolve(`${(require(manifest) as { name: string }).name}/unstable/async`);
    const library = (await import(pathToFileURL(entry).href)) as { API: typeof API };
    const { pipe } = await this.server.request<{ pipe: string }>('custom/initializeAPISession', {});
    return library.API.fromLSPConnection({ pipe });
  }
}
