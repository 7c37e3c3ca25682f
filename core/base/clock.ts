import { fail } from './diagnostics.ts';
import { libraries } from './libraries.ts';

const DAY = 86_400_000;

/** The one time that a document sees, and whether it looked. */
export class Clock {
  wasRead = false;
  readonly #time: number;
  /** A stated time is shown in UTC, so that it gives the same text everywhere. */
  readonly #isStated: boolean;

  constructor(stated = sourceDate(), isStated = stated !== undefined) {
    this.#isStated = isStated;
    this.#time = stated ?? Date.now();
  }

  /** A clock that shows another time, in the same time zone. */
  at(time: number): Clock {
    return new Clock(time, this.#isStated);
  }

  now(): number {
    this.wasRead = true;
    return this.#time;
  }

  year(): string {
    const date = new Date(this.now());
    return String(this.#isStated ? date.getUTCFullYear() : date.getFullYear());
  }

  /** Takes the arguments of `grunt.template.date`: a lone mask means now. */
  format(date?: unknown, mask?: string, utc?: boolean, gmt?: boolean): string {
    if (mask === undefined && typeof date === 'string' && !/\d/.test(date)) return this.format(undefined, date);
    const moment = new Date(date || date === 0 ? (date as number) : this.now());
    // A date without a time is midnight UTC, which west of Greenwich is still the day before.
    const inUtc = moment.getTime() === this.#time ? this.#isStated : moment.getTime() % DAY === 0;
    return libraries.dateformat().default(moment, mask, utc ?? inUtc, gmt);
  }

  /** `Date` for templates: the real one, except that the present is this clock's. */
  dateConstructor(): DateConstructor {
    return new Proxy(Date, {
      construct: (target, args: unknown[], subclass) =>
        Reflect.construct(target, args.length > 0 ? args : [this.now()], subclass) as Date,
      apply: () => new Date(this.now()).toString(),
      get: (target, key): unknown => (key === 'now' ? (): number => this.now() : Reflect.get(target, key)),
    });
  }
}

function sourceDate(): number | undefined {
  const seconds = process.env.SOURCE_DATE_EPOCH?.trim();
  if (!seconds) return undefined;
  if (!/^\d{1,12}$/.test(seconds))
    fail('bad-option', `SOURCE_DATE_EPOCH must be a number of seconds, but is "${seconds}".`);
  return Number(seconds) * 1000;
}
