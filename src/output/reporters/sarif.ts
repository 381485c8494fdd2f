import { ownVersion } from '../../base/own-version.js';
import { RULES, type Rule } from '../../base/problem.js';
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
      shortDescription: { text: summary },
      fullDescription: { text: description },
      help: { text: `${description} ${remedy} For examples, run \`code-samples rule ${id}\`.`, markdown: ruleHelp(id) },
      defaultConfiguration: { level: RULES[id] },
    };
  });
  const results = newProblemsOf(report).map(({ rule, severity, message, file, line, column, endColumn }) => {
    const uri = pathInRepository(root, file).split('/').map(encodeURIComponent).join('/');
    const region = { startLine: line, startColumn: column, endColumn };
    return {
      ruleId: rule,
      level: severity,
      message: { text: message },
      locations: [{ physicalLocation: { artifactLocation: { uri, uriBaseId: '%SRCROOT%' }, region } }],
    };
  });
  const tool = { driver: { name: 'code-samples', version: ownVersion(), rules } };
  const log = {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [{ tool, columnKind: 'utf16CodeUnits', results }],
  };
  return `${JSON.stringify(log, null, 2)}\n`;
}
