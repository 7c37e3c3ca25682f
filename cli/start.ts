#!/usr/bin/env node
import { MANY_FILES } from '../core/commands/many-files.ts';
import { loadWithCodeCache } from '../loader/index.ts';
import { Optimiser } from '../loader/optimiser.ts';

const optimiser = new Optimiser();
process.once(MANY_FILES, () => optimiser.delay());
loadWithCodeCache('./command.js', optimiser);
