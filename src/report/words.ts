import { phrases } from '../../sources/phrase.js';

/** The English words that frame problems and the debug report. */
export const words = {
  'report.one-problem': '1 problem',
  'report.problems': '{count} problems',
  'report.command': 'Command: {command}',
  'report.shadows': 'shadows {origin}',
  'report.via': '{origin} via {variables}',
  'report.section': '{origin} in section {section}',
  'report.default': 'default',
  'report.top': '(top level)',
  'report.not-set': 'not set',
  'report.sources': 'Sources, lowest first:',
  'report.found': 'read',
  'report.not-found': 'not found',
  'report.warnings': 'Warnings:',
} as const;

export const say = phrases(words);
