import { fail, toDiagnostic, warning } from '../base/diagnostics.ts';
import { Suspension } from '../base/suspension.ts';
import { kindOf } from '../base/values.ts';
import type { Call } from './context.ts';

/** What the function gives; if it fails, a warning and nothing. */
export function optional(this: Call, work: unknown): unknown {
  if (typeof work !== 'function') fail('bad-argument', `_.optional needs a function, but got ${kindOf(work)}.`);
  try {
    return work();
  } catch (error) {
    if (error instanceof Suspension) throw error;
    const { severity: _severity, code, message, ...details } = toDiagnostic(error, 'template');
    const place = this.files.isBundled(this.site.place.file) ? { file: this.output } : this.site.place;
    this.project.warnings.add(
      warning(code, `${message} That part is left out.`, details.file ? details : { ...details, ...place }),
    );
    return '';
  }
}
