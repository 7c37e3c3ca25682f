/** A false result is confirmed by running its example again, at another time and in another time zone. */
import { Outside } from './outside.ts';
import { Patches } from './patches.ts';
import { type Program, type Verdict, skipped } from './protocol.ts';

/** Changes the year, month, day, weekday, hour, minute and second. */
const CLOCK_SHIFT = ((403 * 24 + 5) * 60 + 7) * 60_000 + 11_013;
const RANDOM_FUNCTIONS = ['randomBytes', 'randomInt', 'randomFillSync', 'randomUUID'];

/**
 * The verdicts of the first run, with each false one skipped that this run does not confirm. Also tells whether the
 * example drew random numbers, in which case two runs may agree by chance.
 */
export async function confirm(
  program: Program,
  first: Verdict[],
  run: (onStep: (step: number) => void) => Promise<Verdict[]>,
): Promise<{ verdicts: Verdict[]; isRandom: boolean }> {
  const [patches, outside] = [new Patches(), new Outside(program)];
  let isRandom = false;
  watchRandom(patches, () => (isRandom = true), program.earlier !== undefined || hasLoadedCrypto());
  shiftClock(patches);
  outside.watch(patches);
  const second = await run((step) => (outside.step = step)).finally(() => patches.undo());
  const verdicts = first.map((verdict, index) =>
    verdict.status === 'false' && JSON.stringify(verdict) !== JSON.stringify(second[index])
      ? skipped('the value differs between two runs')
      : verdict,
  );
  return { verdicts: outside.excuse(verdicts), isRandom };
}

function watchRandom(patches: Patches, listener: () => void, mayUseCrypto: boolean): void {
  patches.onCall(Math, 'random', listener);
  if (!mayUseCrypto) return;
  const crypto = process.getBuiltinModule('node:crypto');
  patches.onCall(Object.getPrototypeOf(crypto.webcrypto) as object, 'getRandomValues', listener);
  for (const name of RANDOM_FUNCTIONS) patches.onCall(crypto, name, listener);
}

/** Loading it only to watch it would be slow. */
function hasLoadedCrypto(): boolean {
  const { moduleLoadList } = process as { moduleLoadList?: string[] };
  return moduleLoadList?.some((name) => name.includes('crypto')) ?? true;
}

function shiftClock(patches: Patches): void {
  const realNow = Date.now;
  const now = (): number => realNow() + CLOCK_SHIFT;
  const shifted = new Proxy(Date, {
    construct: (target, args, derived) =>
      Reflect.construct(target, args.length > 0 ? args : [now()], derived) as object,
    apply: (target) => new target(now()).toString(),
  });
  patches.set(Date, 'now', now);
  patches.set(Date.prototype, 'constructor', shifted);
  patches.set(globalThis, 'Date', shifted);
  patches.set(process.env, 'TZ', new Date().getTimezoneOffset() > 0 ? 'Asia/Kathmandu' : 'Pacific/Marquesas');
}
