// Writes a batch of samples to a temporary project on disk, for TypeScript 7 to read.
import fs from 'node:fs';
import path from 'node:path/posix';
import { isCode } from '../../../../base/paths.js';
import { toJson } from '../../plan/options.js';
import { NOT_PASSED } from '../../plan/removed-options.js';
import type { Batch } from '../../plan/types.js';
import { defaultTypeRoots } from '../../plan/tsconfig.js';
import type { CompilerWorkspace } from '../../workspace.js';
import { MirrorPaths } from './mirror-paths.js';
import { Replica } from './replica.js';

const CONFIG_FILE = /\/[tj]sconfig\.json$/;

/**
 * A batch as a project in a temporary folder, since the language server reads only the disk. It repeats the path from
 * the top of the disk down to each sample, with links to whatever the samples' imports pass through on the way.
 */
export class Mirror extends MirrorPaths {
  readonly compilerOptions: Record<string, unknown>;
  private readonly ambientFiles: string[];

  constructor(directory: string, { frontend, root }: CompilerWorkspace, batch: Batch) {
    super(directory, root);
    this.ambientFiles = batch.ambientFiles;
    const needed = new Set(batch.units.map((unit) => unit.copies));
    const copies = needed.has('all') ? 'all' : needed.has('project') ? 'project' : 'none';
    const replica = new Replica((file) => this.pathOf(file), copies);
    replica.addFolder(batch.currentDirectory);
    for (const { layout, request } of batch.units) {
      layout.paths.forEach((file, index) => {
        // The server would take it for the project's own.
        if (!CONFIG_FILE.test(file)) replica.addFile(file, request.files[index]!.text);
      });
    }

    for (const snapshot of new Set(batch.units.flatMap((unit) => unit.snapshots))) {
      for (const entry in snapshot) {
        if (snapshot[entry] === '' || entry.endsWith('/')) continue;
        replica.reach(CONFIG_FILE.test(entry) ? path.dirname(entry) : entry);
      }
    }

    const options = Object.entries(toJson(frontend.optionDeclarations, batch.options, (file) => this.pathOf(file)));
    this.compilerOptions = Object.fromEntries(options.filter(([name]) => !NOT_PASSED.test(name)));
    const files = batch.units.flatMap((unit) => unit.layout.paths.filter(isCode));
    // The server looks above a file for its project, and `types` are looked for from the project's folder.
    const home = files.every((file) => file.startsWith(path.join(batch.currentDirectory, '/')));
    this.configDirectory = home ? this.pathOf(batch.currentDirectory) : directory;
    if (!home) this.compilerOptions.typeRoots ??= defaultTypeRoots(batch.currentDirectory);
    this.configFile = this.writeConfig('tsconfig.json', files, {});
  }

  readonly configFile: string;
  private readonly configDirectory: string;

  writeConfig(name: string, files: string[], options: Record<string, unknown>): string {
    const config = {
      compilerOptions: { ...this.compilerOptions, ...options },
      files: [...new Set([...this.ambientFiles, ...files])].map((file) => this.pathOf(file)),
    };
    const file = path.join(this.configDirectory, name);
    fs.writeFileSync(file, JSON.stringify(config));
    return file;
  }
}
