#!/usr/bin/env node
import { WORKLOAD, type Workload } from '../core/files/workload.ts';
import { loadWithCodeCache } from '../loader/index.ts';
import { Tuning } from '../loader/tuning.ts';

const tuning = new Tuning();
process.on(WORKLOAD, (workload: Workload) => tuning.adaptTo(workload));
loadWithCodeCache('./command.js', tuning);
