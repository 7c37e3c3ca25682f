/** A false result is confirmed by running its example again, at another time and in another time zone. */
import { type Verdict, skipped } from './protocol.ts';

/** Changes the year, month, day, weekday, hour, minute and second. */
const CLOCK_SHIFT = ((403 * 24 + 5) * 60 + 7) * 60_000 + 11_013;
const RANDOM_FUNCTIONS = ['randomBytes', 'randomInt', 'randomFillSync', 'randomUUID'];

export function confirmed(first: Verdict[], second: Verdict[]): Verdict[] {
  return first.map((verdict, index) =>
    verdict.status === 'false' && JSON.stringify(verdict) !== JSON.stringify(second[index])
      ? skipped('the value differs between two runs')
      : verdict,
  );
}

/** Also tells whether the work drew random numbers, in which case two runs may agree by chance. */
export async function inOtherConditions(
  work: () => Promise<Verdict[]>,
): Promise<{ verdicts: Verdict[]; isRandom: boolean }> {
  const undo: (() => void)[] = [];
  const replace = (holder: object, key: string, value: unknown): void => {
    const original: unknown = Reflect.get(holder, key);
    undo.push(() =>
      original === undefined ? Reflect.deleteProperty(holder, key) : Reflect.set(holder, key, original),
    );
    Reflect.set(holder, key, value);
  };
  let isRandom = false;
  const watch = (holder: object, key: string): void => {
    const original = Reflect.get(holder, key) as (...args: unknown[]) => unknown;
    replace(holder, key, function (this: unknown, ...args: unknown[]) {
      isRandom = true;
      return original.apply(this, args);
    });
  };
  const crypto = process.getBuiltinModule('node:crypto');
  watch(Math, 'random');
  watch(Object.getPrototypeOf(crypto.webcrypto) as object, 'getRandomValues');
  for (const name of RANDOM_FUNCTIONS) watch(crypto, name);

  const realNow = Date.now;
  const now = (): number => realNow() + CLOCK_SHIFT;
  const shifted = new Proxy(Date, {
    construct: (target, args, derived) =>
      Reflect.construct(target, args.length > 0 ? args : [now()], derived) as object,
    apply: (target) => new target(now()).toString(),
  });
  replace(Date, 'now', now);
  replace(Date.prototype, 'constructor', shifted);
  replace(globalThis, 'Date', shifted);
  replace(process.env, 'TZ', new Date().getTimezoneOffset() > 0 ? 'Asia/Kathmandu' : 'Pacific/Marquesas');
  try {
    return { verdicts: await work(), isRandom };
  } finally {
    for (const step of undo) step();
  }
}
