// Collects a sample's errors, hovers and output from TypeScript 7.
import { isCode } from '../../../../base/paths.js';
import type { Unit } from '../../plan/types.js';
import { isAliasInfo, nodeAt, spanOf, subjectOfLine } from '../../syntax.js';
import type { Answer, Probe } from '../../types.js';
import type { CompilerWorkspace } from '../../workspace.js';
import type { CompilerFindings } from '../facts.js';
import { isUnread } from '../unread-answers.js';
import type { NativeChecker, TypeForm } from './checker.js';
import { answerInClassic, classicEmitOf, emitInClassic } from './classic-fallback.js';
import type { EditorFindings } from './editor.js';

export async function findingsOf(
  workspace: CompilerWorkspace,
  checker: NativeChecker,
  unit: Unit,
  fromEditor: Promise<EditorFindings>,
): Promise<CompilerFindings> {
  const { request } = unit;
  // Errors come first: a question asked earlier can change where the checker reports a circularity.
  const diagnostics = await checker.diagnosticsOf(unit);
  const programErrors = checker.programErrorsOf(unit);
  const { hovers, answers } = await fromEditor;
  const typed = request.probes.map((probe, index) => withType(workspace, checker, unit, probe, answers[index] ?? null));
  const findings = { diagnostics, programErrors, hovers, answers: await Promise.all(typed) };
  if (!request.emit) return { ...findings, emitted: {} };
  const classicEmit = classicEmitOf(unit);
  return {
    ...findings,
    emitted: classicEmit ? emitInClassic(workspace, unit, classicEmit) : await checker.emit(unit),
  };
}

/** Answers a probe for a type or a deprecation, or adds the type to the language server's quick info. */
async function withType(
  workspace: CompilerWorkspace,
  checker: NativeChecker,
  unit: Unit,
  probe: Probe,
  info: Answer | null,
): Promise<Answer | null> {
  const { kind, file, offset } = probe;
  if (kind === 'definition' || isUnread(unit.request, probe)) return info;
  if (kind === 'completions' || (kind === 'quick-info' && !info) || !isCode(unit.layout.paths[file]!)) return info;
  if (kind === 'deprecation')
    return checker.answer ? (checker.answer(unit, probe) ?? null) : answerInClassic(workspace, unit, probe);
  const source = checker.syntaxOf(unit, file);
  const node = (kind === 'line-type' ? subjectOfLine : nodeAt)(workspace.frontend.syntax, source, offset);
  if (!node) return null;
  const isAlias = info !== null && isAliasInfo(info.text);
  const form: TypeForm = kind === 'expanded-type' ? 'expanded' : isAlias ? 'through-alias' : 'plain';
  const printed = await checker.printType(unit, file, node, form);
  const askClassic = (): Answer | null => answerInClassic(workspace, unit, probe);
  if (!info) return printed === undefined ? askClassic() : { ...spanOf(node, source), text: printed };

  const type = printed ?? askClassic()?.type;
  // The server has one length limit for all hovers, so the whole text is the declaration's start and the whole type.
  const start = info.text.includes('...') && /^(?:type .*? = |(?!function)(?:\(\w+\) )?[^(:]*: )/.exec(info.text)?.[0];
  return { ...info, type, ...(start && type && { fullText: start + type }) };
}
