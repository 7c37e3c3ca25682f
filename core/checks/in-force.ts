/** Works out which checks are on, and how severe their findings are, from the table and the layers of configuration. */
import type { Check, Finding } from '../base/contract.ts';
import { fail, warning } from '../base/diagnostics.ts';
import { didYouMean } from '../base/suggest.ts';
import { isRecord, kindOf } from '../base/values.ts';
import type { Project } from '../config/project.ts';
import type { BuiltInCheck, Severity } from './contract.ts';
import { CHECKS } from './index.ts';

export interface ActiveCheck {
  /** False if it is off. */
  severity: Severity | false;
  /** Undefined for a finding that rendering makes. */
  run?: BuiltInCheck;
  plugin?: string;
}

/** Hints that come from rendering a document, and that the option `checks` governs like the others. */
const FOUND_IN_RENDERING = ['unknown-symbol'];

/** By code. */
export function checksInForce({ layers, warnings }: Project): Map<string, ActiveCheck> {
  const checks = new Map<string, ActiveCheck>(Object.entries(CHECKS));
  for (const code of FOUND_IN_RENDERING) checks.set(code, { severity: 'hint' });
  for (const { checks: settings = {}, plugin } of layers) {
    for (const [code, setting] of Object.entries(settings)) {
      const beneath = checks.get(code);
      if (typeof setting === 'function')
        checks.set(code, { severity: beneath?.severity || 'error', run: guarded(setting), plugin });
      else if (beneath) checks.set(code, { ...beneath, severity: setting });
      else {
        const known = [...checks.keys()];
        const advice = didYouMean(code, known) || ` There are: ${known.join(', ')}.`;
        warnings.add(warning('unknown-option', `There is no check "${code}".${advice}`));
      }
    }
  }
  return checks;
}

/** A user's function gets only the public part of the context, and what it returns is verified. */
function guarded(check: Check): BuiltInCheck {
  return async (text, { root, output, read }) => {
    const findings: unknown = await check(text, { root, output, read });
    if (!Array.isArray(findings)) return fail('check', `It must return a list, but returned ${kindOf(findings)}.`);
    if (!findings.every(isFinding)) return fail('check', 'Each finding needs a "message", and a "line" from 1 up.');
    return findings.map(({ line, message }) => ({ line, message }));
  };
}

function isFinding(value: unknown): value is Finding {
  return isRecord(value) && typeof value.message === 'string' && Number.isInteger(value.line) && Number(value.line) > 0;
}
