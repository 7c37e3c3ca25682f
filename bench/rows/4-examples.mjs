import path from 'node:path';
import { CLI, peers, times } from '../support/workplace.mjs';

export default function setUp(workplace) {
  const examples = times(12, (n) => [`example/e${n}.js`, `console.log('result', require('..')(${n}));\n`]);
  const sources = { ...Object.fromEntries(examples), 'index.js': 'module.exports = (n) => n * 1001;\n' };
  const documentary = path.join(peers('documentary@1.38.7'), '.bin', 'doc');
  const contender = (args, template, tagFor, cache, isCold) => {
    const text = `# Sample\n\n${examples.map(([file]) => `${tagFor(file)}\n\n`).join('')}`;
    const { cwd, remove, read } = workplace.project({ ...sources, [template]: text });
    const before = () => (isCold ? ['README.md', cache] : ['README.md']).forEach((file) => remove(file));
    return {
      cwd,
      args,
      before,
      verify: () => times(12, (n) => `result ${n * 1001}`).every((line) => read().includes(line)),
    };
  };
  const contenders = (isCold) => ({
    documentary: contender(
      [documentary, 'source.md', '-o', 'README.md'],
      'source.md',
      (file) => `%FORK ${file}%`,
      '.documentary',
      isCold,
    ),
    readwright: contender(
      [CLI],
      'docs/README.tmpl.md',
      (file) => `{%= _.run('${file}') %}`,
      'node_modules/.cache',
      isCold,
    ),
  });
  const thought = contender(
    [path.join(peers('thought@4'), '.bin', 'thought'), 'run'],
    '.thought/templates/README.md.hbs',
    (file) => `{{exec 'node ${file}'}}`,
  );
  return [
    {
      work: '12 examples, cold',
      rounds: 11,
      contenders: { thought, ...contenders(true) },
      targets: [{ of: 'readwright', against: ['documentary', 'thought'], most: 0.9 }],
    },
    {
      work: '12 examples, cached',
      contenders: contenders(false),
      targets: [
        { of: 'readwright', against: ['documentary'], most: 0.75 },
        { of: 'readwright', against: ['node'], most: 2 },
      ],
    },
  ];
}
