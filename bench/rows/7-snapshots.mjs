import path from 'node:path';
import { ROOT, peers } from '../support/workplace.mjs';

const PEER_MOST = Number(process.env.BENCH_SNAPSHOTS ?? 1000);
const SAVED = '__snapshots__/spec.js';

export default function setUp(workplace) {
  const modules = peers('mocha@10', 'snap-shot-it@7.9.10');
  const links = { readwright: ROOT, 'snap-shot-it': path.join(modules, 'snap-shot-it') };
  const contender = (library, count) => {
    const tests = `for (let n = 0; n < ${count}; n++) it('case ' + n, () => { snapshot({ n, half: n / 2 }); });`;
    const { cwd, remove, read } = workplace.project({ 'spec.js': `const snapshot = ${library};\n${tests}` }, links);
    return {
      cwd,
      args: [path.join(modules, 'mocha', 'bin', 'mocha.js'), '--reporter', 'min', 'spec.js'],
      before: () => remove(SAVED),
      verify: () => read(SAVED).match(/^exports/gm).length === count,
    };
  };
  const [ours, theirs] = ["require('readwright/testing').snapshot", "require('snap-shot-it')"];
  return {
    work: 'new snapshots in one file, under Mocha',
    rounds: PEER_MOST > 1000 ? 1 : 3,
    contenders: {
      'snap-shot-it, 500': contender(theirs, 500),
      // Its time grows with the square of the number, so 5,000 take it minutes.
      [`snap-shot-it, ${PEER_MOST.toLocaleString('en')}`]: contender(theirs, PEER_MOST),
      'readwright, 500': contender(ours, 500),
      'readwright, 5,000': contender(ours, 5000),
    },
    targets: [{ of: 'readwright, 5,000', against: ['readwright, 500'], most: 10 }],
  };
}
