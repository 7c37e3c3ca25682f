#!/usr/bin/env node
import { loadWithCodeCache } from '../loader/index.ts';

loadWithCodeCache('./command.js');
