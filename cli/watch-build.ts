/** One build of a watch, in a process of its own, since Node never reloads a module such as the configuration. */
import { Session } from 'node:inspector';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Observation } from '../core/index.ts';
import type { Invocation } from './arguments.ts';
import { runInvocation } from './commands/build.ts';
import { reportFailure } from './report.ts';
import { type Signed, signatureOf } from './signature.ts';

export interface WatchRequest {
  invocation: Invocation;
  only: string[] | undefined;
}

export interface WatchOutcome {
  completed: boolean;
  observations: Signed[];
}

async function buildOnce({ invocation, only }: WatchRequest): Promise<WatchOutcome> {
  const seen = new Map<string, Signed>();
  const observer = (observation: Observation): void => {
    const key = Object.values(observation).join('\0');
    if (!seen.has(key)) seen.set(key, { ...observation, signature: signatureOf(observation) });
  };
  const written: string[] = [];
  let completed = false;
  try {
    const { ok, documents } = await runInvocation(invocation, { only, observer });
    for (const { path: name, changed } of documents)
      if (changed) written.push(path.resolve(invocation.flags.cwd ?? '.', name));
    completed = ok;
  } catch (error) {
    reportFailure(error, invocation.flags);
  }
  for (const file of loadedModules()) observer({ path: file, aspect: 'content' });
  // What this build wrote is no change to react to.
  for (const observation of seen.values()) {
    const isOurs = written.some((file) => (file + path.sep).startsWith(path.join(observation.path, path.sep)));
    if (isOurs) observation.signature = signatureOf(observation);
  }
  return { completed, observations: [...seen.values()] };
}

/** The user's own modules that the configuration brought in. Only the inspector lists ES modules. */
function loadedModules(): string[] {
  const files = Object.keys(createRequire(__filename).cache);
  const session = new Session();
  session.connect();
  session.on(
    'Debugger.scriptParsed',
    ({ params: { url } }) => url.startsWith('file:') && files.push(fileURLToPath(url)),
  );
  session.post('Debugger.enable');
  session.disconnect();
  return files.filter(
    (file) => !file.startsWith(__dirname + path.sep) && !file.split(path.sep).includes('node_modules'),
  );
}

process.once('message', (request: WatchRequest) => {
  void buildOnce(request).then((outcome) =>
    process.send?.(outcome, () => process.stdout.write('', () => process.exit())),
  );
});
