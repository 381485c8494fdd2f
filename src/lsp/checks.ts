// When each open document is checked: at once after its own edit, soon after another's, and when a file that it read changes.
import { MessageType, type PublishDiagnosticsParams } from 'vscode-languageserver';
import { mergeReads } from '../core/cache/reads.js';
import type { Reads } from '../core/cache/types.js';
import { problemsIn } from '../engine/baseline.js';
import { watchReads } from '../engine/watch.js';
import { DiagnosticsBoard, type CheckedDocument } from './features/diagnostics.js';
import type { Files } from './texts/files.js';
import type { Projects } from './projects.js';

/** Milliseconds without an edit after which the author has paused, and there is time for the rest. */
const PAUSE = 300;

interface Check {
  cancellation: AbortController;
  result: Promise<CheckedDocument | undefined>;
  /** Ends its wait. */
  startNow(): void;
}

export class Checks {
  /** The latest for each open document, by URI. */
  private readonly checks = new Map<string, Check>();
  private readonly reads = new Map<string, Reads>();
  private readonly board: DiagnosticsBoard;
  private readonly watcher = watchReads(() => this.checkAll());
  private watchTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly files: Files,
    private readonly projects: Projects,
    publish: (params: PublishDiagnosticsParams) => void,
  ) {
    this.board = new DiagnosticsBoard(files, publish);
  }

  /** What one page imports or declares counts for the others, so they follow. */
  changed(uri: string): void {
    if (!this.files.open(uri)) return;
    this.checkAll(PAUSE);
    this.schedule(uri, 0);
  }

  closed(uri: string): void {
    this.checks.get(uri)?.cancellation.abort();
    if (!this.checks.delete(uri)) return;
    this.reads.delete(uri);
    this.board.show(uri, undefined);
    this.checkAll(PAUSE);
    this.afterPause();
  }

  checkAll(delay = 0): void {
    for (const uri of this.checks.keys()) this.schedule(uri, delay);
  }

  /** The result for the document's text as it is now. `undefined` if that changes meanwhile. */
  async resultOf(uri: string): Promise<CheckedDocument | undefined> {
    const version = this.files.open(uri)?.document.version;
    for (let check = this.checks.get(uri); check; check = this.checks.get(uri)) {
      check.startNow();
      const result = await check.result;
      if (this.files.open(uri)?.document.version !== version) break;
      if (!check.cancellation.signal.aborted) return result;
    }
    return undefined;
  }

  /** A correction is proved by compiling its sample again, so that waits until the editor asks for quick fixes. */
  async withCorrections(checked: CheckedDocument, ids: string[], signal: AbortSignal): Promise<CheckedDocument> {
    if (ids.length === 0) return checked;
    const { path, document } = checked;
    const found = await this.projects.of(path)?.use(path, signal, (engine) =>
      engine.check([{ path, text: document.getText() }], {
        signal,
        hovers: false,
        corrections: true,
        unsaved: this.files.unsaved(),
        filter: ({ id }) => ids.includes(id),
      }),
    );
    return found ? { ...checked, result: found.documents[0]! } : checked;
  }

  close(): void {
    for (const { cancellation } of this.checks.values()) cancellation.abort();
    this.checks.clear();
    clearTimeout(this.watchTimer);
    this.watcher.close();
  }

  private schedule(uri: string, delay: number): void {
    this.checks.get(uri)?.cancellation.abort();
    const cancellation = new AbortController();
    let startNow!: () => void;
    const waited = new Promise<void>((resolve) => (startNow = resolve));
    // Even with no delay, edits that have already arrived are read first.
    setTimeout(startNow, delay);
    const result = waited.then(() => this.check(uri, cancellation.signal));
    this.checks.set(uri, { cancellation, result, startNow });
  }

  private async check(uri: string, signal: AbortSignal): Promise<CheckedDocument | undefined> {
    const open = signal.aborted ? undefined : this.files.open(uri);
    if (!open) return undefined;
    const { path, document } = open;
    const asOf = Date.now();
    const project = this.projects.of(path);
    const found = await project?.use(path, signal, async (engine) => ({
      root: engine.config.root,
      result: await engine.check([{ path, text: document.getText() }], {
        signal,
        hovers: false,
        unsaved: this.files.unsaved(),
        // The examples in doc comments are among every check's documents.
        filter: (_sample, holder) => holder.path === path,
      }),
    }));
    if (signal.aborted) return undefined;

    // After a failure, what the last check read is still the likeliest to bring the cure.
    const read = found?.result.reads ?? this.reads.get(uri) ?? [];
    const settings = { files: this.projects.settingsFilesOf(path), directories: [] };
    this.reads.set(uri, { ...mergeReads([settings, read].flat()), asOf });
    this.afterPause();

    let checked: CheckedDocument | undefined;
    if (project && found) {
      const { documents, problems, notices } = found.result;
      checked = { ...open, root: found.root, result: documents[0]!, outside: problems };
      const crash = problemsIn(checked.result).find(({ rule }) => rule === 'compiler-crash');
      if (crash) project.tell('crash', crash.message);
      project.tell(`notices ${uri}`, notices.join('\n'), MessageType.Log);
    }
    this.board.show(uri, checked);
    return checked;
  }

  /** Watching takes a look at thousands of paths, which must not delay the next key's check. */
  private afterPause(): void {
    clearTimeout(this.watchTimer);
    this.watchTimer = setTimeout(() => {
      const all = [...this.reads.values()];
      this.watcher.update({ ...mergeReads(all), asOf: Math.min(...all.map(({ asOf }) => asOf!)) });
    }, PAUSE);
    this.projects.closeUnused(() => [...this.files.unsaved().keys()].map((file) => this.projects.of(file)));
  }
}
