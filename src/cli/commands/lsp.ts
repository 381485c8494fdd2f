import { startServer } from '../../lsp/server.js';
import { configFrom, settingsFilesOf, type ProjectFlags } from '../shared/project.js';

export function lsp(flags: ProjectFlags): void {
  startServer({ load: (root) => configFrom(flags, root), filesOf: (root) => settingsFilesOf(flags, root) });
}
