import { formatOf, isHtmlFile } from '../../core/documents/format.js';
import type { Sample } from '../../core/samples/types.js';
import { findInputs } from '../../engine/inputs.js';
import type { EngineCheckOptions } from '../../engine/types.js';
import { formatExplanation } from '../explain/explanation.js';
import { isInSample, noSampleError, parseTarget } from '../explain/target.js';
import { configFrom, withEngine, type ProjectFlags } from '../shared/project.js';
import { printNotice, print, styleOf } from '../terminal/terminal.js';

/** Exits with 0 whatever the verdict, since it is asked for an explanation and is no gate. */
export async function explain(place: string, flags: ProjectFlags): Promise<number> {
  const config = await configFrom(flags);
  const target = parseTarget(place, config.root);
  // A place in a source file belongs to an `@example` block, or to whichever document embeds the file.
  const isDocument = formatOf(target.file) || isHtmlFile(target.file);
  const inputs = await findInputs(isDocument ? [target.file] : [], config);

  const sampleLines: number[] = [];
  let chosenId: string | undefined;
  let compiled: Sample | undefined;
  const options: EngineCheckOptions = {
    hovers: false,
    filter(sample) {
      if (sample.file === target.file) sampleLines.push(sample.line);
      if (isInSample(target, sample)) chosenId ??= sample.id;
      return sample.id === chosenId;
    },
    onCompiled: (sample) => (compiled = sample),
  };
  const { documents, notices } = await withEngine(config, (engine) => engine.check(inputs, options));
  notices.forEach((notice) => printNotice(notice));

  const [result] = documents.flatMap(({ samples }) => samples);
  if (!result || !compiled) {
    const blocks = documents.flatMap((document) => document.blocks);
    throw noSampleError(target, blocks, sampleLines);
  }
  print(formatExplanation(compiled, result, styleOf(process.stdout)));
  return 0;
}
