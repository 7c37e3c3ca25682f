/**
 * Runs the user's own code once for each call, in the document's order, however many passes there are.
 *
 * A call's recording holds its outcome, what it changed in the template's data, and each request that it made of the
 * template's side: a callback, `this.render`, `this.data.toc`. A later pass makes those requests again, so that their
 * effects happen again. Only if one gets another answer is the user's code called anew.
 */
import { containerOf } from '../../base/containers.ts';
import { ReadwrightError, fail } from '../../base/diagnostics.ts';
import { LIMITS } from '../../base/limits.ts';
import { Suspension } from '../../base/suspension.ts';
import { isThenable, remembered } from '../../base/values.ts';
import { type Description, describe } from './describe.ts';
import { changesOuterVariables } from './effects.ts';
import type { LookAhead } from './look-ahead.ts';
import { Mirror } from './mirror.ts';
import type { Pass } from './pass.ts';
import type { Ask, Outcome, OutsideCall, Perform, Recording, Request } from './recording.ts';
import { type OutsideAccess, OutsideObjects } from './stand-ins.ts';

/** A call that is really running. */
interface Running {
  recording: Recording;
  resume: OutsideCall<unknown>['resume'];
  /** The answers that a failed replay already got. Asking for them again would repeat their effects. */
  answered: { question: string; outcome: Outcome }[];
  /** Set if a request had to wait, which cuts the call short. */
  stop?: Suspension;
  /** It ran from a queue, so the template has gone on since it made the call. */
  isQueued: boolean;
}

/** The answer to a request whose maker awaits it. */
class Pending {
  readonly settled: Promise<void>;
  readonly finish: () => unknown;

  constructor(settled: Promise<void>, finish: () => unknown) {
    this.settled = settled;
    this.finish = finish;
  }
}

const loadLookAhead = (): typeof import('./look-ahead.ts') => require('./look-ahead.ts');

export class Journal {
  readonly mirror: Mirror;
  readonly objects: OutsideObjects;
  /** Set by the renderer, which knows the place of each use. */
  access!: OutsideAccess;
  readonly #pass: () => Pass;
  readonly #warn: (message: string) => void;
  readonly #recordings = new Map<string, Recording>();
  /** For each function, place and arguments: the keys of such calls in turn, and how many of them a pass has made. */
  readonly #keys = new Map<string, { keys: string[]; pass: Pass; count: number }>();
  /** The calls that have started and not ended, innermost last. */
  readonly #running: Running[] = [];
  readonly #numbers = new Map<object, number>();
  /** For each request that is being answered, innermost last: whether running code made it, as against a replay. */
  readonly #answering: boolean[] = [];
  /** Made when the first asynchronous call ends. */
  #lookAhead: LookAhead | undefined;
  #hasRunCode = false;
  /** Outside code has a function of the template's, through which it can see all that the template has done. */
  #hasGivenCallback = false;

  constructor(pass: () => Pass, warn: (message: string) => void) {
    this.#pass = pass;
    this.#warn = warn;
    this.objects = new OutsideObjects({
      read: (label, work) => this.access.read(label, work),
      act: (...args) => this.access.act(...args),
    });
    this.mirror = new Mirror({
      forCallback: (callback) => this.#callbackFor(callback),
      forOutside: (value) => this.objects.standInFor(value),
      originalOf: (standIn) => this.objects.originalOf(standIn),
    });
  }

  /** Whether the user's code is on the stack, waiting for the answer to a request. */
  get isWithinCall(): boolean {
    return this.#answering.length > 0;
  }

  startPass(): void {
    this.mirror.startPass();
  }

  endLastPass(): void {
    if (this.#hasRunCode && this.mirror.hasMissedChange())
      this.#warn(
        'A helper changed a large list or object that the template had read, and the template did not see it. Pass that data to the helper as an argument.',
      );
  }

  describe(value: unknown): Description {
    return describe(value, (reference) => this.objects.idOf(reference));
  }

  /** A number that stands for an outside object or function. */
  identify(outside: object): number {
    return remembered(this.#numbers, outside, () => this.#numbers.size);
  }

  /** A value from outside, as it was when `key` was first read. */
  read(key: string, work: () => unknown): unknown {
    let ending = this.#recordings.get(key)?.ending;
    if (!ending) {
      this.#pass().awaitQueue();
      const value = work();
      ending = { changes: this.mirror.collect([value], false), outcome: { value } };
      this.#remember(key, { context: undefined, sent: [], requests: [], ending });
    }
    return this.#finish(ending);
  }

  call<Context>(call: OutsideCall<Context>): unknown {
    const pass = this.#pass();
    const { text, references } = this.describe(call.args);
    const key = this.#nextKey(`${call.label} ${text}`, pass);
    pass.note(key, call.place);
    const recording = this.#recordings.get(key);
    const answered: Running['answered'] = [];
    if (!recording && !this.isWithinCall && !this.#hasGivenCallback)
      this.#lookAhead?.offer(pass, call as OutsideCall<unknown>, async () => {
        const started = this.#start(key, call, references.slice(1), answered, true);
        await started.settled;
        return started.recording;
      });
    pass.awaitQueue();
    if (recording?.ending) {
      recording.context = call.context;
      // The list of arguments itself is made for this call alone.
      if (references.length > 1) this.mirror.pairUp(references.slice(1), recording.sent);
      if (recording.requests.every((request) => this.#repeat(request, answered))) {
        if (recording.isIncomplete)
          this.#warn(
            `${call.name} changed an object that the template made with "new", and that change was lost when the template ran again. Use a plain object.`,
          );
        return this.#finish(recording.ending);
      }
    }
    pass.awaitTurn();
    if (recording && !recording.ending) {
      // With a cache of its own, it rightly asks for less this time.
      if (!call.code || !changesOuterVariables(call.code)) pass.stopComparing();
      else
        this.#warn(
          `${call.name} had to be started twice, since it waited for an asynchronous helper or another document, and it changes a variable before that. Make that change last.`,
        );
    }
    const { recording: started, settled } = this.#start(key, call, references.slice(1), answered, false);
    const finish = (): unknown => (started.ending ? this.#finish(started.ending) : pass.stopHere());
    if (!settled) return finish();
    const isAwaited = this.#answering.at(-1) && call.isAwaited?.();
    return isAwaited ? new Pending(settled, finish) : pass.suspend(new Suspension(settled, true));
  }

  /** Every pass repeats all the calls before it, and a string that is made anew is slow to look up. */
  #nextKey(question: string, pass: Pass): string {
    let known = this.#keys.get(question);
    if (!known) this.#keys.set(question, (known = { keys: [], pass, count: 0 }));
    if (known.pass !== pass) [known.pass, known.count] = [pass, 0];
    const count = known.count++;
    return (known.keys[count] ??= `${question}#${count}`);
  }

  #start<Context>(
    key: string,
    call: OutsideCall<Context>,
    references: object[],
    answered: Running['answered'],
    isQueued: boolean,
  ): { recording: Recording; settled?: Promise<void> } {
    const args = this.mirror.send(call.args, !isQueued);
    const sent = references.map((reference) => this.mirror.outsideOf(reference));
    const recording = this.#remember(key, { context: call.context, sent, requests: [] });
    const running: Running = { recording, resume: call.resume, answered, isQueued };
    // An iterator is used up by any call that reads it.
    const instances = references.filter((each) => typeof each === 'object' && !containerOf(each) && !('next' in each));
    const before = this.describe(instances).text;
    const end = (outcome: Outcome): void => {
      this.#running.splice(this.#running.indexOf(running), 1);
      if (running.stop) return;
      if ('error' in outcome && outcome.error instanceof Suspension) outcome = { error: keptPromiseError(call) };
      recording.isIncomplete = this.describe(instances).text !== before;
      const asked = recording.requests.flatMap((request) => request.sent);
      recording.ending = { changes: this.mirror.collect([valueIn(outcome), ...args, ...asked]), outcome };
    };
    this.#running.push(running);
    this.#hasRunCode = true;
    const ask: Ask = (...request) => this.#request(running, ...request);
    const outcome = attempt(() => call.run(args, ask, () => recording.context as Context));
    if (!('value' in outcome && isThenable(outcome.value))) {
      end(outcome);
      this.#lookAhead?.noteEnding(call.code, recording, false);
      return { recording };
    }
    const settle = (ended: Outcome): void => {
      end(ended);
      this.#lookAhead ??= new (loadLookAhead().LookAhead)(this.mirror, (value) => this.describe(value));
      this.#lookAhead.noteEnding(call.code, recording, true);
    };
    const settled = Promise.resolve(outcome.value).then(
      (value) => settle({ value }),
      (error: unknown) => settle({ error }),
    );
    return { recording, settled };
  }

  #finish({ changes, outcome }: NonNullable<Recording['ending']>): unknown {
    const [value] = this.mirror.receive(changes, [valueIn(outcome)]);
    if ('error' in outcome) throw outcome.error;
    return value;
  }

  /** A request that outside code makes. One from a call that has ended counts towards the call that is running now. */
  #request(owner: Running | undefined, label: string, given: unknown[], perform: Perform): unknown {
    const running = owner && this.#running.includes(owner) ? owner : this.#running.at(-1);
    if (!running) return perform(given);
    // Its source showed no use of another call's context, and no assignment. Only a pass that is at the call can serve those.
    if (running.isQueued && (running !== owner || label.endsWith('=')))
      running.stop ??= new Suspension(undefined, true);
    if (running.stop) throw running.stop;
    const changes = this.mirror.collect(given);
    const args = this.mirror.receive(changes, given);
    const earlier = running.answered.shift();
    const isAnswered = earlier?.question === `${label} ${earlier && this.describe(args).text}`;
    if (!isAnswered) running.answered.length = 0;
    const answerBy = (work: Perform): Outcome => {
      try {
        return running.resume(() => this.#perform(work, args, true)) as Outcome;
      } catch (error) {
        throw (running.stop = error as Suspension);
      }
    };
    const give = (outcome: Outcome): unknown => {
      const result = valueIn(outcome);
      if (result instanceof Pending) return result.settled.then(() => give(answerBy(result.finish)));
      const { text: answer, references } = this.describe(outcome);
      const [value] = this.mirror.send([result, ...args]);
      const sent = references.slice(1).map((reference) => this.mirror.outsideOf(reference));
      running.recording.requests.push({ label, changes, args: given, perform, answer, sent });
      if ('error' in outcome) throw outcome.error;
      return value;
    };
    return give(isAnswered ? earlier.outcome : answerBy(perform));
  }

  /** Makes a recorded request again, and says whether the answer is the same. */
  #repeat({ label, changes, args: given, perform, answer, sent }: Request, answered: Running['answered']): boolean {
    const args = this.mirror.receive(changes, given);
    const question = `${label} ${this.describe(args).text}`;
    const outcome = this.#perform(perform, args, false);
    answered.push({ question, outcome });
    const { text, references } = this.describe(outcome);
    if (text === answer) this.mirror.pairUp(references.slice(1), sent);
    return text === answer;
  }

  /** Throws only a suspension. */
  #perform(perform: Perform, args: unknown[], isLive: boolean): Outcome {
    const pass = this.#pass();
    this.#answering.push(isLive);
    const outcome = attempt(() => perform(args));
    this.#answering.pop();
    if ('error' in outcome) pass.notice(outcome.error);
    if (pass.stop) pass.stopHere();
    return outcome;
  }

  /** Outside code may keep a callback, so its stand-in calls the function that has taken its place in this pass. */
  #callbackFor(callback: Function): Function {
    this.#hasGivenCallback = true;
    const standIn: Function = new Proxy(callback, {
      apply: (_target, receiver: unknown, args: unknown[]) =>
        this.#request(undefined, 'callback', [receiver, ...args], ([self, ...received]) =>
          Reflect.apply((this.mirror.insideOf(standIn) as Function | undefined) ?? callback, self, received),
        ),
    });
    return standIn;
  }

  #remember(key: string, recording: Recording): Recording {
    limitCalls(this.#recordings.set(key, recording).size);
    return recording;
  }
}

/** `count` is the number of calls that are remembered for the next pass. */
export function limitCalls(count: number): void {
  if (count > LIMITS.helperCalls)
    fail('limit', `This document is over the limit of ${LIMITS.helperCalls} helper calls. Does a loop never end?`);
}

/** The promise was rejected when its call had to wait, and would be in every later pass. */
function keptPromiseError({ name, place }: Pick<OutsideCall<unknown>, 'name' | 'place'>): ReadwrightError {
  const message = `${name} keeps a promise in which it calls an asynchronous helper. Keep that helper's result instead.`;
  return new ReadwrightError({ severity: 'error', code: 'unstable', message, ...place });
}

function valueIn(outcome: Outcome): unknown {
  return 'value' in outcome ? outcome.value : undefined;
}

function attempt(work: () => unknown): Outcome {
  try {
    return { value: work() };
  } catch (error) {
    return { error };
  }
}
