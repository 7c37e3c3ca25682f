/** A response's status and body, in ohsnap's files. */
import { isUtf8 } from 'node:buffer';
import path from 'node:path';
import { parse } from 'node:querystring';
import { isDeepStrictEqual } from 'node:util';
import { type HttpResponse, LIMITS, fail, isRecord, kindOf, loadExchange, quietly } from '../../core/for-test-kit.ts';
import { differenceOf } from '../difference.ts';
import { isSet } from '../environment.ts';
import type { RunningTest } from '../runners/running-test.ts';
import type { HttpOptions, Request, Snapshot } from '../types.ts';
import { warnOfUnknown } from '../unknown-options.ts';
import { JSON_OBJECT } from './formats.ts';
import type { OpenFiles } from './open-files.ts';
import { settle } from './settle.ts';
import { storable } from './values.ts';

export async function compareResponse(
  openFiles: OpenFiles,
  test: RunningTest | undefined,
  app: unknown,
  request: Request,
  options: HttpOptions,
): Promise<Snapshot> {
  const { testFilePath = test?.file, name = test?.titles.at(-1), snapsDirectory, message, scrub } = options;
  if (!testFilePath || !name)
    fail('no-test', 'snapshotHttp was called outside a test. Under node:test, pass the context first.');
  if (!isRecord(request as unknown))
    fail('bad-argument', `snapshotHttp needs a request such as { path: '/' }, but got ${kindOf(request)}.`);
  warnOfUnknown('snapshotHttp', request, ['method', 'path', 'headers', 'body']);
  const file = `${path.basename(testFilePath).replace(/(?:\.(?:spec|test))?\.[cm]?[jt]sx?$/, '')}.snap`;
  const snapshots = openFiles.snapshots(
    path.resolve(snapsDirectory ?? path.join(path.dirname(testFilePath), '__snapshots__'), file),
    JSON_OBJECT,
  );
  const count = options.name === undefined ? (test?.count('http') ?? 1) : 1;
  const { status, isJson, body } = await responseTo(app, request, test?.timeLeft() ?? LIMITS.programMilliseconds);

  const entryLike = (stored: unknown, isSaved: boolean): unknown => {
    const old = isRecord(stored) && isRecord(stored.response) ? stored.response : stored;
    // ohsnap stored `{}` for any body that is not JSON. So a real `{}` is marked, and an old one still stands for text.
    const isOld = !isSaved && isRecord(old) && !old.json && isDeepStrictEqual(old.body, {});
    const response = {
      status,
      body: isOld && !isJson ? {} : body,
      json: (!isOld && isJson && isDeepStrictEqual(body, {})) || undefined,
    };
    return storable(
      (options.includeRequest ?? old !== stored) ? { request: storedRequest(request), response } : response,
      scrub,
    );
  };
  const difference = (expected: unknown): string | undefined => differenceOf(expected, entryLike(expected, false));
  // ohsnap has no numbers: a test's further requests were compared with its first.
  const isFirst =
    count === 1 ||
    (!snapshots.has(`${name} ${count}`) && !snapshots.isNew(name) && difference(snapshots.get(name)) === undefined);
  const key = isFirst ? name : `${name} ${count}`;
  const user = test?.identity;
  if (
    snapshots.used.has(key) &&
    snapshots.used.get(key) !== user &&
    snapshots.has(key) &&
    difference(snapshots.get(key))
  )
    fail('same-snapshot', `Another test has a different response under "${key}". Rename one, or give it a "name".`);
  const update = options.update ?? (isSet('AUTOFIX') || undefined);
  return settle({
    ...options,
    snapshots,
    key,
    user,
    value: entryLike(snapshots.get(key), true),
    update,
    difference,
    heading: message,
  });
}

async function responseTo(
  app: unknown,
  request: Request,
  timeout: number,
): Promise<{ status: number } & ReturnType<typeof bodyOf>> {
  const { exchange } = await loadExchange();
  const stop = new AbortController();
  const timer = setTimeout(() => stop.abort(new Error(`There was no response within ${timeout} ms.`)), timeout);
  // A handler's own error would otherwise be uncaught, and leave the request open.
  const guarded = async (...args: unknown[]): Promise<void> => {
    try {
      await (app as (...args: unknown[]) => unknown)(...args);
    } catch (error) {
      stop.abort(error);
    }
  };
  try {
    const response = await exchange(typeof app === 'function' ? guarded : app, request, stop.signal);
    return { status: response.status, ...bodyOf(response) };
  } catch (error) {
    throw stop.signal.aborted ? stop.signal.reason : error;
  } finally {
    clearTimeout(timer);
  }
}

function bodyOf({ headers, body }: HttpResponse): { body: unknown; isJson: boolean } {
  const type = headers.find(([name]) => name.toLowerCase() === 'content-type')?.[1] ?? '';
  const parsed: unknown = /[/+]json\b/i.test(type) ? quietly(() => JSON.parse(body.toString()) as unknown) : undefined;
  if (parsed !== undefined) return { body: parsed, isJson: true };
  return { body: isUtf8(body) ? body.toString() : `base64:${body.toString('base64')}`, isJson: false };
}

function storedRequest({ path: whole = '/', method = 'GET', body }: Request): object {
  const [pathname, query] = whole.split(/\?(.*)/s);
  return { path: pathname, method, body, query: query ? parse(query) : undefined };
}
