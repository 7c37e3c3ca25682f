// Bundles the source into dist/ as CommonJS, with its declarations and the notices of the bundled packages.
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'rolldown';
import { bundleVendored, ownBundles } from './bundles.mjs';
import { writeDeclarations } from './declarations.mjs';
import { writeNotices } from './notices.mjs';

process.chdir(path.join(import.meta.dirname, '..'));
fs.rmSync('dist', { recursive: true, force: true });
const vendored = new Set();
const own = await Promise.all(ownBundles(vendored).map((options) => build(options)));
const results = [...own, ...(await bundleVendored(vendored))];
fs.chmodSync('dist/cli.js', 0o755);
writeNotices(results.flatMap(({ output }) => output.flatMap((chunk) => chunk.moduleIds ?? [])));
writeDeclarations();
