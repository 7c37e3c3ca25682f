import path from 'node:path';
import { section } from '../support/prose.mjs';
import { CLI, peers, times } from '../support/workplace.mjs';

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
      readwright: contender([CLI], '<!-- readwright: toc -->\n<!-- /readwright -->'),
    },
    targets: [
      { of: 'readwright', against: ['markdown-toc', 'markdown-magic', 'doctoc'], most: 0.75 },
      { of: 'readwright', against: ['node'], most: 2 },
    ],
  };
}
