import { fail, toDiagnostic } from '../base/diagnostics.ts';
import { Suspension } from '../base/suspension.ts';
import { kindOf } from '../base/values.ts';
import type { HelperCall } from './context.ts';

/** What the function gives; if it fails, a warning and nothing. */
export function optional(this: HelperCall, work: unknown): unknown {
  if (typeof work !== 'function') fail('bad-argument', `_.optional needs a function, but got ${kindOf(work)}.`);
  try {
    return this.callback(work, []);
  } catch (error) {
    if (error instanceof Suspension) throw error;
    const diagnostic = toDiagnostic(error, 'template');
    const place = this.files.isBundled(this.site.place.file) ? { file: this.output } : this.site.place;
    const message = `${diagnostic.message} That part is left out.`;
    this.project.warnings.add({ ...diagnostic, ...(!diagnostic.file && place), severity: 'warning', message });
    return '';
  }
}
