// Updates every package that is bundled into dist/, within its range, and builds again. Users' audits cannot see these.
import { execSync } from 'node:child_process';
import path from 'node:path';
import { bundledPackages } from './notices.mjs';

process.chdir(path.join(import.meta.dirname, '..'));
const run = (command) => execSync(command, { stdio: 'inherit' });

run('node scripts/build.mjs');
const before = new Map(bundledPackages());
run(`npm update --ignore-scripts ${[...before.keys()].join(' ')}`);
run('node scripts/build.mjs');
const changed = bundledPackages().filter(([name, version]) => before.get(name) !== version);
for (const [name, version] of changed) console.log(`${name}: ${before.get(name) ?? 'new'} → ${version}`);
console.log(`${changed.length} of ${before.size} bundled packages changed. "npm outdated" lists newer major versions.`);
