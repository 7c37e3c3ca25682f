/** What a script needs to know of its own syntax before it is compiled. */
import { commonJsNamesFor } from '../../compiler/interop.ts';

export function hasModuleSyntax(code: string): boolean {
  return /^(?:import\s*[\s"'{*]|export[\s{*])|\bimport\.meta\b/m.test(code);
}

/** Gives an ES module the CommonJS names that it uses, without moving a line. */
export function withCommonJsNames(code: string): string {
  return commonJsNamesFor(code) + code.replace(/^#!/, '//');
}
