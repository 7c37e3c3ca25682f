import path from 'node:path';
import { CLI, peers, times } from '../support/workplace.mjs';

const documented = (n) => `/**
 * Works out level number ${n}.
 * @param place Where to measure.
 * @param hours How far ahead.
 * @returns The height in metres.
 */
export function level${n}(place: string, hours = 1): number {
  return place.length * hours * ${n};
}
`;

export default function setUp(workplace) {
  const modules = peers('typedoc@0.28', 'typedoc-plugin-markdown@4', 'typescript@5');
  const files = {
    'index.ts': times(200, documented).join('\n'),
    'tsconfig.json': '{ "compilerOptions": { "types": [] }, "files": ["index.ts"] }',
    'docs/README.tmpl.md': '# Sample\n\n{%= _.api("index.ts") %}\n',
  };
  const contender = (args, output) => {
    const { cwd, remove, read } = workplace.project(files);
    const verify = () => times(200, (n) => `level number ${n}.`).every((sentence) => read(output).includes(sentence));
    return { cwd, args, before: () => remove(output), verify };
  };
  const plugin = path.join(modules, 'typedoc-plugin-markdown', 'dist', 'index.js');
  const flags = ['--plugin', plugin, '--router', 'module', '--readme', 'none', '--disableSources', '--out', 'out'];
  return {
    work: 'reference of 200 exports',
    rounds: 7,
    contenders: {
      TypeDoc: contender([path.join(modules, '.bin', 'typedoc'), 'index.ts', ...flags], 'out/README.md'),
      readwright: contender([CLI], 'README.md'),
    },
    targets: [{ of: 'readwright', against: ['TypeDoc'], most: 0.1 }],
  };
}
