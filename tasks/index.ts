import { registerReadmeAdopt } from './readme-adopt.ts';
import { registerReadmeTest } from './readme-test.ts';
import { registerReadme } from './readme.ts';
import { registerSildoc } from './sildoc.ts';

export default function register(grunt: IGrunt): void {
  registerReadme(grunt);
  registerReadmeAdopt(grunt);
  registerReadmeTest(grunt);
  registerSildoc(grunt);
}
