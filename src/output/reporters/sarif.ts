import { groupBy } from '../../base/group-by.js';
import { ownVersion } from '../../base/own-version.js';
import { RULES, type Correction, type Rule } from '../../base/problem.js';
import { RULE_DESCRIPTIONS } from '../../base/rule-descriptions.js';
import type { Report } from '../../engine/report.js';
import { pathInRepository } from './repository.js';
import { ruleHelp } from './rule-help.js';
import { newProblemsOf } from './select.js';
import type { ReporterContext } from './types.js';

/** SARIF 2.1.0, for code scanning. Known problems are left out: GitHub ignores suppressions, and would open alerts. */
export function sarif(report: Report, { root }: ReporterContext): string {
  const rules = (Object.keys(RULES) as Rule[]).map((id) => {
    const { summary, description, remedy } = RULE_DESCRIPTIONS[id];
    return {
      id,
      shortDescription: { text: escaped(summary) },
      fullDescription: { text: escaped(description) },
      help: {
        text: escaped(`${description} ${remedy} For examples, run \`code-samples rule ${id}\`.`),
        markdown: escaped(ruleHelp(id)),
      },
      defaultConfiguration: { level: RULES[id] },
    };
  });
  const results = newProblemsOf(report).map(
    ({ rule, severity, message, file, line, column, endColumn, correction }) => {
      const region = { startLine: line, startColumn: column, endColumn };
      return {
        ruleId: rule,
        level: severity,
        message: { text: escaped(message) },
        locations: [{ physicalLocation: { artifactLocation: locationOf(file, root), region } }],
        fixes: correction && [fixOf(correction, root)],
      };
    },
  );
  const tool = { driver: { name: 'code-samples', version: ownVersion(), rules } };
  const log = {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [{ tool, columnKind: 'utf16CodeUnits', results }],
  };
  return `${JSON.stringify(log, null, 2)}\n`;
}

/** In a message, braces mark a placeholder, so section 3.11.5 has a literal one written twice. */
function escaped(message: string): string {
  return message.replace(/[{}]/g, '$&$&');
}

function locationOf(file: string, root: string): object {
  return { uri: pathInRepository(root, file).split('/').map(encodeURIComponent).join('/'), uriBaseId: '%SRCROOT%' };
}

function fixOf({ title, edits }: Correction, root: string): object {
  const artifactChanges = [...groupBy(edits, ({ file }) => file)].map(([file, inFile]) => ({
    artifactLocation: locationOf(file, root),
    replacements: inFile.map(({ line, column, endLine, endColumn, text }) => ({
      deletedRegion: { startLine: line, startColumn: column, endLine, endColumn },
      insertedContent: { text },
    })),
  }));
  return { description: { text: escaped(title) }, artifactChanges };
}
