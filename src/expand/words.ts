import { phrases } from '../../sources/phrase.js';

/** The English words about placeholders. */
export const words = {
  'expand.unset': 'the variable {name} is not set, so it counts as empty',
  'expand.unset-hint': 'Set it, give it a default with ${{name}:-…}, or write $${{name}} for the text itself.',
  'expand.no-setting': 'there is no setting {name}, so its placeholder is left as it is',
  'expand.unknown-form': 'a placeholder of an unknown form is left as it is',
  'expand.escape-hint': 'Write $${ for the text ${ itself.',
  'expand.unclosed': 'a placeholder is not closed',
  'expand.unclosed-hint': 'Close it, or double its $ to make it plain text.',
  'expand.required': '{name} must be set',
  'expand.required-because': '{name} must be set: {reason}',
  'expand.cycle': 'placeholders form a cycle: {chain}',
  'expand.not-text': '{name} is a list or map, and a placeholder can only put in text',
  'expand.too-deep': 'placeholders nest deeper than the limit of {limit} (limits.depth)',
  'expand.too-long': 'placeholders put in more than the limit of {limit} characters (limits.placeholderGrowth)',
} as const;

export const say = phrases(words);
