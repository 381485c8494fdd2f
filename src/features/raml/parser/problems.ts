// The parser's findings as problems, each at the line that the author must change.
import type { AMFValidationResult } from 'amf-client-js';
import { isCollection, isNode, LineCounter, parseDocument, visit, type Node } from 'yaml';
import { relativeTo } from '../../../base/paths.js';
import { identityOf, problem, type Place, type Problem } from '../../../base/problem.js';
import type { ParseJob } from '../types.js';
import { localPathOf, type DescriptionFiles } from './files.js';

/** The parser cannot check an example in XML or the like, and says so as if that were a fault. */
const UNCHECKED_EXAMPLE = '#unsupported-example-media-type-warning';
/** From where the parser says that an example starts: as a file, a string or a block of text. */
const XML_EXAMPLE = /^\s*(!include\s+\S+\.xml\b|(["']|[|>][-+]?)?\s*<[?!\w])/;

export function isAboutExample({ validationId }: AMFValidationResult): boolean {
  return validationId.endsWith('#example-validation-error');
}

/** After such an error, the model may lack types and endpoints that the description has. */
export function losesContent({ validationId }: AMFValidationResult): boolean {
  return /#(syaml-error|cycle-reference|uri-syntax-error|declaration-not-found)$/.test(validationId);
}

export function problemsOf(results: AMFValidationResult[], files: DescriptionFiles, job: ParseJob): Problem[] {
  const placed = results.map((result) => {
    const file = localPathOf(result.location ?? '') ?? job.file;
    const { line = 1, column = 0 } = result.position?.start ?? {};
    const place = { file: relativeTo(job.root, file), line: Math.max(1, line), column: column + 1 };
    return { result, place, text: files.texts.get(file) ?? '' };
  });
  const keyOf = ({ file, line }: Place): string => `${file}:${line}`;
  const refused = new Set(
    placed.flatMap(({ result, place }) => (files.refusals.has(result.message) ? keyOf(place) : [])),
  );

  const problems = placed.flatMap(({ result, place, text }): Problem | Problem[] => {
    const message = withRelativePaths(result.message.trim(), job.root);
    if (files.refusals.has(result.message)) return problem('bad-document', place, message);
    // A file that cannot be read is also reported as a reference that leads nowhere.
    if (refused.has(keyOf(place)) || result.severityLevel === 'Info') return [];
    if (result.validationId.endsWith(UNCHECKED_EXAMPLE)) return [];
    if (isAboutExample(result))
      return isXmlForStructure(message, place, text) ? [] : exampleProblems(message, place, text);
    const found = problem('bad-document', place, `${message.replace(/\.$/, '')}.\nFix the API description.`);
    return result.severityLevel === 'Violation' ? found : { ...found, severity: 'warning' };
  });
  return [...new Map(problems.map((each) => [identityOf(each), each])).values()].sort(
    (a, b) => a.file.localeCompare(b.file, 'en') || a.line - b.line,
  );
}

function withRelativePaths(message: string, root: string): string {
  return message.replace(/file:\/\/\/[^\s'"#]+/g, (url) => {
    const file = localPathOf(url.replace(/%(?![\da-f]{2})/gi, '%25').replace(/%(2F|5C)/gi, '/'));
    return file === undefined ? url : relativeTo(root, file);
  });
}

/** Where no media type is named, the parser takes an example in XML for a string. */
function isXmlForStructure(message: string, { line, column }: Place, text: string): boolean {
  const example = text
    .split('\n')
    .slice(line - 1)
    .join('\n')
    .slice(column - 1);
  return /^should be (object|array)$/.test(message) && XML_EXAMPLE.test(example);
}

/** The message has a line for each fault, such as `pots[0].cups should be integer`. */
function exampleProblems(message: string, start: Place, text: string): Problem[] {
  const faults = [...new Set(message.split('\n').filter(Boolean))];
  // A value that fits no member of a union gets a line for each member.
  const isOneFault = faults.some((fault) => /should match (some|exactly one) schema/.test(fault));
  return (isOneFault ? [faults.join('; ')] : faults).map((fault) => {
    const path = /^(\S+) should /.exec(fault)?.[1]?.match(/[^.[\]']+/g) ?? [];
    return problem(
      'example-mismatch',
      placeOfValue(path, start, text),
      `This value does not match its type: ${fault}.\nFix the value or the type.`,
    );
  });
}

/** The parser gives only the start of the whole example. JSON is YAML too, so one reader finds the value in both. */
function placeOfValue(path: string[], start: Place, text: string): Place {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, logLevel: 'silent' });
  const offset = (lineCounter.lineStarts[start.line - 1] ?? Infinity) + start.column - 1;
  let example: Node | undefined;
  visit(document, {
    Node(_, node) {
      if (!node.range || node.range[0] < offset) return undefined;
      example = node;
      return visit.BREAK;
    },
  });
  const inner = isCollection(example) && path.length > 0 ? example.getIn(path, true) : example;
  const found = (isNode(inner) ? inner : example)?.range?.[0];
  // Anything but white space before it means that the example is a string, and this is some later node.
  if (found === undefined || !/^(\s|#.*)*$/.test(text.slice(offset, example!.range![0]))) return start;
  const { line, col } = lineCounter.linePos(found);
  return { file: start.file, line, column: col };
}
