/** Tells a stale document from one that was only built at another time. */
import type { Traced } from '../base/traced.ts';
import { LATER_THAT_YEAR, PROBES, daysSuggestedBy, timesShownIn } from './shown-times.ts';
import type { DocumentState } from './state.ts';

/**
 * The document as it would have been rendered at the time that `existing` shows. That time is read from the dates in
 * `existing`, and is believed only as far as rendering at it really gives those lines.
 */
export async function withDatesOf(
  existing: string,
  current: Traced,
  state: DocumentState,
  render: () => Promise<Traced>,
): Promise<Traced> {
  const { clock, passes, project } = state;
  const renderAt = (time: number): Promise<Traced> => {
    state.clock = clock.at(time);
    // A template may well fail at a made-up time; then nothing is excused.
    return render().catch(() => current);
  };
  const present = new Set(linesOf(existing));
  const missingLines = ({ text }: Traced): number => linesOf(text).filter((line) => !present.has(line)).length;
  const forget = project.warnings.checkpoint();
  passes.tasks.isFrozen = true;
  try {
    const probes: string[][] = [];
    for (const time of PROBES) probes.push(linesOf((await renderAt(time)).text));
    let best = current;
    const tryTimes = async (times: number[]): Promise<void> => {
      for (const time of times) {
        if (missingLines(best) === 0) return;
        const candidate = await renderAt(time);
        if (missingLines(candidate) < missingLines(best)) best = candidate;
      }
    };
    await tryTimes(timesShownIn(linesOf(existing), linesOf(current.text), probes, clock.now()));
    if (missingLines(best) === 0) return best;
    // A line that changes within a year of the far future holds a date, even if in a form that could not be read.
    const later = linesOf((await renderAt(LATER_THAT_YEAR)).text);
    const expected = new Set(linesOf(best.text));
    if (linesOf(best.text).some((line, index) => !present.has(line) && later[index] !== probes[0]?.[index]))
      await tryTimes(
        daysSuggestedBy(
          [...present].filter((line) => !expected.has(line)),
          clock.now(),
        ),
      );
    return best;
  } finally {
    [state.clock, passes.tasks.isFrozen] = [clock, false];
    forget();
  }
}

function linesOf(text: string): string[] {
  return text.split(/\r?\n/);
}
