import { spawnSync } from 'node:child_process';

// It adds tens of milliseconds to every start of Node, which would flatter all the ratios.
const { NODE_EXTRA_CA_CERTS: _certificates, CI: _ci, ...env } = process.env;

/** Runs one contender, and throws unless it did the work. Returns the wall time in milliseconds. */
export function runOnce(name, { cwd, args, before, verify, exits = [0] }) {
  before?.();
  const start = performance.now();
  const result = spawnSync(process.execPath, args, { cwd, env, encoding: 'utf8', maxBuffer: 2 ** 28 });
  const time = performance.now() - start;
  if (!exits.includes(result.status)) throw new Error(`${name} failed:\n${result.stdout}${result.stderr}`);
  if (!verify(result)) throw new Error(`${name} did not do the work.`);
  return time;
}

/** Each contender's median. Every round runs them all, so that a busy spell slows all alike; the first only warms up. */
export function measure({ contenders, rounds = 41 }) {
  const all = Object.entries({ node: { args: ['-e', '0'], verify: () => true }, ...contenders });
  const times = all.map(() => []);
  for (let round = 0; round <= rounds; round++) {
    for (const [index, [name, contender]] of all.entries()) times[index].push(runOnce(name, contender));
  }
  const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
  return Object.fromEntries(all.map(([name], index) => [name, median(times[index].slice(1))]));
}
