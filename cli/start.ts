#!/usr/bin/env node
import { LARGE_JOB } from '../core/files/workload.ts';
import { loadWithCodeCache } from '../loader/index.ts';
import { Tuning } from '../loader/tuning.ts';

const tuning = new Tuning();
process.once(LARGE_JOB, () => tuning.start());
loadWithCodeCache('./command.js', tuning);
