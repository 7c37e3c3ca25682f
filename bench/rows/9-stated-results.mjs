import path from 'node:path';
import { CLI, peers, times } from '../support/workplace.mjs';

const BLOCKS = 60;
const OPTIONS = { strict: true, module: 'nodenext', target: 'es2022', skipLibCheck: true, types: [] };
const SOURCE = `export interface Port { name: string; range: number }
export function height(port: Port, hour: number): number {
  return port.range * Math.cos(hour / 2);
}
`;
const block = (n) =>
  `import { type Port, height } from 'sample';\n\nconst port: Port = { name: 'Port ${n}', range: ${n} };\nconsole.log([1, 2].map((hour) => height(port, hour).toFixed(1)));\n`;

/** Its README states about 60 results, of which a few are false. */
function results() {
  const cwd = path.join(peers('query-string@9.5.1'), 'query-string');
  const verify = ({ stdout }) => Number(/stated results: (\d+) true, [1-9]/.exec(stdout)?.[1]) > 50;
  return {
    work: "the stated results of query-string's README",
    rounds: 21,
    contenders: { readwright: { cwd, args: [CLI, 'test', '--results'], exits: [1], verify } },
    targets: [{ of: 'readwright', against: ['node'], most: 5 }],
  };
}

/** The last block has a wrong argument, which both must find. */
function types(workplace, version) {
  const typescript = path.join(peers(`typescript@${version}`), 'typescript');
  const blocks = times(BLOCKS, (n) => (n === BLOCKS ? block(n).replace('(port, hour)', '(hour, port)') : block(n)));
  const shared = {
    'package.json': '{ "name": "sample", "type": "module", "exports": "./src/index.ts" }',
    'src/index.ts': SOURCE,
  };
  const readme = blocks.map((code) => `\`\`\`ts\n${code}\`\`\`\n`).join('\n');
  const ours = workplace.project(
    { ...shared, 'README.md': readme, 'tsconfig.json': JSON.stringify({ compilerOptions: OPTIONS }) },
    { typescript },
  );
  const theirs = workplace.project({
    ...shared,
    ...Object.fromEntries(blocks.map((code, index) => [`blocks/${index}.ts`, code])),
    'tsconfig.json': JSON.stringify({
      compilerOptions: { ...OPTIONS, noEmit: true, paths: { sample: ['./src/index.ts'] } },
    }),
  });
  const verify = ({ stdout }) => stdout.match(/TS\d+/g)?.join() === 'TS2345';
  return {
    work: `the types of ${BLOCKS} blocks, with TypeScript ${version}`,
    rounds: 11,
    contenders: {
      tsc: { cwd: theirs.cwd, args: [path.join(typescript, 'bin', 'tsc'), '-p', '.'], exits: [1, 2], verify },
      readwright: { cwd: ours.cwd, args: [CLI, 'test', '--types'], exits: [1], verify },
    },
    targets: [{ of: 'readwright', against: ['tsc'], most: 1.3 }],
  };
}

export default function setUp(workplace) {
  return [results(), types(workplace, '5.9'), types(workplace, '7')];
}
