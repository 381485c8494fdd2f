import type { Report } from '../engine/report.js';
import { ownVersion } from '../own-version.js';
import { RULES } from '../problem.js';
import { pathInRepository } from './repository.js';
import { problemsOf } from './select.js';
import type { ReporterContext } from './types.js';

/** SARIF 2.1.0, for code scanning. Known problems are there too, as suppressed. */
export function sarif(report: Report, { root }: ReporterContext): string {
  const rules = Object.entries(RULES).map(([id, level]) => ({ id, defaultConfiguration: { level } }));
  const results = problemsOf(report).map(({ rule, severity, message, file, line, column, endColumn, known }) => {
    const uri = pathInRepository(root, file).split('/').map(encodeURIComponent).join('/');
    const region = { startLine: line, startColumn: column, endColumn };
    return {
      ruleId: rule,
      level: severity,
      message: { text: message },
      locations: [{ physicalLocation: { artifactLocation: { uri, uriBaseId: '%SRCROOT%' }, region } }],
      ...(known && { suppressions: [{ kind: 'external', justification: 'The baseline lists it.' }] }),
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
