import fs from 'node:fs';
import path from 'node:path';
import { section } from '../support/prose.mjs';
import { CLI, ROOT, peers, times } from '../support/workplace.mjs';

const BLOCK = '<!-- readwright: toc -->\n<!-- /readwright -->';
const FIRST_RUN = 'readwright, first run after an install';

/** Every run is the first of a new installation, as on CI: nothing is cached, in the package or in the project. */
function afterInstall(workplace, { cwd, before, verify }) {
  const home = workplace.project({}).cwd;
  let installs = 0;
  const installed = () => path.join(home, `readwright-${installs}`);
  for (const name of ['dist', 'templates', 'package.json'])
    fs.cpSync(path.join(ROOT, name), path.join(installed(), name), { recursive: true });
  const args = [];
  const install = () => {
    const old = installed();
    installs++;
    // Node's own cache of compiled code goes by the path.
    fs.renameSync(old, installed());
    for (const folder of [installed(), cwd])
      fs.rmSync(path.join(folder, 'node_modules', '.cache'), { recursive: true, force: true });
    args[0] = path.join(installed(), path.relative(ROOT, CLI));
    before();
  };
  return { cwd, args, before: install, verify };
}

export default function setUp(workplace) {
  const body = times(80, section).join('');
  const contender = (args, markers) => {
    const files = { 'README.md': `# Sample\n\n${markers}\n\n${body}` };
    const { cwd, write, read } = workplace.project(files);
    return { cwd, args, before: () => write(files), verify: () => read().includes('[Part 80](#part-80)') };
  };
  const markdownToc = path.join(peers('markdown-toc@1.2.0'), 'markdown-toc', 'cli.js');
  const doctoc = path.join(peers('doctoc@2'), 'doctoc', 'doctoc.js');
  const magic = path.join(peers('markdown-magic@4'), '.bin', 'md-magic');
  return {
    work: 'contents of a 50 KB README',
    contenders: {
      'markdown-toc': contender([markdownToc, '-i', 'README.md'], '<!-- toc -->\n<!-- tocstop -->'),
      'markdown-magic': contender([magic, '--files', 'README.md'], '<!-- docs TOC -->\n<!-- /docs -->'),
      doctoc: contender([doctoc, 'README.md'], '<!-- START doctoc -->\n<!-- END doctoc -->'),
      readwright: contender([CLI], BLOCK),
      [FIRST_RUN]: afterInstall(workplace, contender([], BLOCK)),
    },
    targets: [
      { of: 'readwright', against: ['markdown-toc', 'markdown-magic', 'doctoc'], most: 0.75 },
      { of: 'readwright', against: ['node'], most: 2 },
      { of: FIRST_RUN, against: ['markdown-toc'], most: 0.7 },
      { of: FIRST_RUN, against: ['node'], most: 2 },
    ],
  };
}
