#!/usr/bin/env node
import module from 'node:module';

// Node 22.1 and later can keep compiled code between runs. The rest is imported afterwards, so that it is kept too.
(module as { enableCompileCache?: () => unknown }).enableCompileCache?.();

void import('./run-command.js');
