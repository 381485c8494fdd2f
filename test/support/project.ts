import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';

/** Writes files under a folder. `null` deletes one. */
export function writeFiles(root: string, files: Record<string, string | Uint8Array | null>) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(root, name);
    if (content === null) {
      fs.rmSync(file, { force: true, recursive: true });
    } else {
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(file, content);
    }
  }
}

/** Puts text files back as they are now when the current test ends, whether or not it passes. */
export function restoreAfterTest(root: string, ...names: string[]) {
  const read = (file: string) => (fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : null);
  for (const name of names) {
    const before = read(path.join(root, name));
    onTestFinished(() => {
      if (read(path.join(root, name)) !== before) writeFiles(root, { [name]: before });
    });
  }
}

/** A temporary project folder that goes away when the current test ends. */
export function project(files: Record<string, string | Uint8Array> = {}) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'code-samples-test-')));
  onTestFinished(() => fs.rmSync(root, { recursive: true, force: true }));
  writeFiles(root, files);
  return root;
}

/** A Markdown code fence. */
export const fence = (info: string, ...lines: string[]) => ['```' + info, ...lines, '```', ''].join('\n');
