import path from 'node:path';
import type { Diagnostic, Hint } from './contract.ts';
import { formatPlace } from './diagnostics.ts';

/** The workflow command that shows a diagnostic in a pull request. Outside GitHub Actions there is none. */
export function annotationFor(diagnostic: Diagnostic | Hint, root = '.'): string | undefined {
  const { GITHUB_ACTIONS, GITHUB_WORKSPACE } = process.env;
  if (GITHUB_ACTIONS !== 'true') return undefined;
  const { severity, code, message, file, line, column, detail, trace = [] } = diagnostic;
  const inWorkspace = file && path.relative(GITHUB_WORKSPACE ?? '.', path.resolve(root, file)).replaceAll('\\', '/');
  const properties = Object.entries({ file: inWorkspace, line, col: column, title: `readwright ${code}` })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`);
  const text = [message, ...trace.map((place) => `from ${formatPlace(place)}`), ...(detail ? [detail] : [])].join('\n');
  return `::${severity === 'hint' ? 'notice' : severity} ${properties.join(',')}::${text.replace(/[%\r\n]/g, encodeURIComponent)}`;
}
