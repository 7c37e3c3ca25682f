import path from 'node:path';
import { CLI, peers, times } from '../support/workplace.mjs';

export default function setUp(workplace) {
  const source = (file) => times(20, (line) => `export const value${file}x${line} = ${line};\n`).join('');
  const sources = Object.fromEntries(times(20, (file) => [`src/f${file}.js`, source(file)]));
  const contender = (args, blockFor) => {
    const blocks = Object.keys(sources).map((file) => `## ${file}\n\n${blockFor(file)}\n\n`);
    const readme = { 'README.md': `# Sample\n\n${blocks.join('')}` };
    const { cwd, write, read } = workplace.project({ ...sources, ...readme });
    const verify = () => Object.values(sources).every((text) => read().includes(text.trim()));
    return { cwd, args, before: () => write(readme), verify };
  };
  const bin = (spec) => path.join(peers(spec), '.bin', spec.split('@')[0]);
  return {
    work: '20 embedded files',
    contenders: {
      embedme: contender([bin('embedme@1.22.1'), 'README.md'], (file) => `\`\`\`js\n// ${file}\n\`\`\``),
      automd: contender([bin('automd@0.4.3')], (file) => `<!-- automd:file src="${file}" code -->\n<!-- /automd -->`),
      readwright: contender([CLI], (file) => `<!-- readwright: _.code('${file}') -->\n<!-- /readwright -->`),
    },
    targets: [{ of: 'readwright', against: ['embedme', 'automd'], most: 1 }],
  };
}
