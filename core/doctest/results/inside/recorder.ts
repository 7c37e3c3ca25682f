/** Gathers what the statements with stated results give, and comes to a verdict on each result. */
import { isThenable, quietly } from '../../../base/values.ts';
import { judge } from './judge.ts';
import { type Observation, type Obstacle, type Site, type Verdict, skipped, verdictFor } from './protocol.ts';

export class Recorder {
  /** Promises whose values are still to be judged. */
  readonly pending = new Set<Promise<void>>();
  readonly #sites: Site[];
  readonly #obstacleOf: (error: unknown) => Obstacle;
  /** For each site and each time that it ran, the verdict on each of its claims. */
  readonly #rounds: Verdict[][][];
  readonly #unsettled = new Set<number>();

  constructor(sites: Site[], obstacleOf: (error: unknown) => Obstacle) {
    this.#sites = sites;
    this.#obstacleOf = obstacleOf;
    this.#rounds = sites.map(() => []);
  }

  /** The value is judged at once, since a later statement may change it. */
  observe(site: number, seen: Observation): void {
    const value =
      seen.kind === 'value' ? seen.value : seen.kind === 'log' && seen.values.length === 1 && seen.values[0];
    if (!quietly(() => isThenable(value))) return this.#judge(site, seen);
    this.#unsettled.add(site);
    const settled = Promise.resolve(value)
      .then(
        (result) =>
          this.#judge(site, seen.kind === 'value' ? { ...seen, value: result } : { kind: 'log', values: [result] }),
        (error: unknown) => this.threw(site, error),
      )
      .finally(() => this.pending.delete(settled));
    this.pending.add(settled);
  }

  threw(site: number, error: unknown): void {
    this.#judge(site, { kind: 'error', error, obstacle: this.#obstacleOf(error) });
  }

  hasRun(site: number): boolean {
    return this.#rounds[site]?.length !== 0;
  }

  /** `obstacle` is what stopped the site's step, if anything did. */
  verdicts(site: number, obstacle: Obstacle | undefined): Verdict[] {
    const rounds = this.#rounds[site] ?? [];
    const claims = this.#sites[site]?.claims ?? [];
    return claims.map(({ isBare }, index): Verdict => {
      const own = rounds.map((round) => round[index] as Verdict);
      const [first] = own;
      if (!first && obstacle) return verdictFor(obstacle);
      if (!first)
        return skipped(this.#unsettled.has(site) ? 'the promise never settles' : 'the statement is never reached');
      if (isBare && rounds.length > 1 && own.some(({ status }) => status === 'false'))
        return (
          own.find(({ status }) => status === 'true') ??
          skipped('the comment may be a sample of what the statement gives')
        );
      // Several comments show what a loop or a callback gives in turn.
      if (claims.length === rounds.length) return own[index] as Verdict;
      if (claims.length > 1 && first.status === 'false')
        return own.find(({ status }) => status === 'true') ?? skipped('several results are stated for one statement');
      const isSteady = own.every((verdict) => JSON.stringify(verdict) === JSON.stringify(first));
      return isSteady || claims.length > 1 ? first : skipped('the statement runs several times, with different values');
    });
  }

  #judge(site: number, seen: Observation): void {
    const claims = this.#sites[site]?.claims ?? [];
    this.#rounds[site]?.push(
      claims.map((claim) => quietly(() => judge(claim, seen)) ?? skipped('reading the value throws')),
    );
  }
}
