/** A project that Grunt builds has its options in the Gruntfile, which only Grunt can read. */
import path from 'node:path';
import { quietly } from '../../base/values.ts';
import type { Files } from '../../files/files.ts';
import { findPackage } from '../../package/packages.ts';

const GRUNTFILES = ['Gruntfile.js', 'Gruntfile.cjs', 'Gruntfile.coffee'];
/** A key of the configuration, or the name given to `grunt.config`. */
const CONFIGURES = /\b(?:readme|sildoc)["']?\s*:|config(?:\.\w+)?\W{1,3}(?:readme|sildoc)\b/;
/** Where load-grunt-config and its like keep each task's configuration. */
const TASK_FOLDERS = ['grunt', 'grunt/config', 'config/grunt', 'tasks/options'];

/** The Gruntfile's name and Grunt's folder, if Grunt is installed and has options for one of our tasks. */
export function findGruntfile(files: Files): { name: string; grunt: string } | undefined {
  const gruntfile = files.find('.', ...GRUNTFILES);
  const grunt = gruntfile && findPackage(files, 'grunt');
  if (!gruntfile || !grunt) return undefined;
  const isConfigured =
    CONFIGURES.test(quietly(() => files.read(gruntfile)) ?? '') ||
    TASK_FOLDERS.some((folder) => files.list(folder, /^(?:readme|sildoc)\.(?:c?js|json|ya?ml|coffee)$/).length > 0);
  return isConfigured ? { name: path.basename(gruntfile), grunt } : undefined;
}
