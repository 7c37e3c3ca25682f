import fs from 'node:fs';
import path from 'node:path';

/** Writes the licence of every package that has code in the bundles. */
export function writeNotices(moduleIds, file) {
  const folders = [...moduleIds]
    .map((id) => /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0])
    .filter(Boolean);
  const notices = [...new Set(folders)].map((folder) => {
    const { name, version, license } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
    const licenseFile = fs.readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    const text = licenseFile ? fs.readFileSync(path.join(folder, licenseFile), 'utf8').trim() : '';
    return `${name} ${version}${license ? ` (${license})` : ''}\n\n${text}\n`;
  });
  fs.writeFileSync(file, notices.toSorted((a, b) => (a < b ? -1 : 1)).join(`\n${'-'.repeat(80)}\n\n`));
}
