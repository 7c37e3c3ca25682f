#!/usr/bin/env node
import { launch } from '../launcher/index.ts';

launch('./command.js');
