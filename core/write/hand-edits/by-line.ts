import { countLines } from '../../base/diagnostics.ts';
import type { Traced } from '../../base/traced.ts';
import type { Rendered } from '../rendered.ts';
import { Judge, type Verdict } from './judge.ts';
import { Subject } from './subject.ts';

/** Which side has changed at each difference, by the line of the file. `traced` is what the sources give. */
export function verdictsByLine(
  document: Rendered,
  traced: Traced,
  existing: string,
): { line: number; verdict: Verdict }[] {
  // An edit to another format cannot be adopted.
  if (document.markdown) return [];
  const subject = new Subject(document, traced, existing);
  const judge = new Judge(subject);
  let [line, counted] = [1, 0];
  return judge.differences().map((difference) => {
    [line, counted] = [line + countLines(existing, counted, difference.newStart), difference.newStart];
    return { line, verdict: judge.verdict(difference) };
  });
}
