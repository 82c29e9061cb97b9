// What each shell's script sends, and the answer in the form that it needs. After the name of the shell come the words
// before the cursor, then the word under it. That one has a `+` before it, because PowerShell drops an empty argument.
import { nushellText, powershellText } from '../../generate/completion/quote.js';
import type { Shell } from '../../generate/model/builtin-names.js';
import { nushellWord, quoteFor, splitLine } from './shell-words.js';
import type { Candidate, Offer, Surroundings } from './values.js';

export type Ask = (before: readonly string[], current: string) => Promise<Offer>;
type Dialect = (words: readonly string[], current: string, ask: Ask, env: Surroundings['env']) => Promise<string[]>;

const described = (text: string, { description }: Candidate): string =>
  description ? `${text}\t${description}` : text;

const unquoted = (word: string): string => splitLine(word).current;

/** More is likely to follow such a value, so no space does. */
const goesOn = (value: string): boolean => /[=/]$/.test(value);

const isPlain = (word: string): boolean => /^[\w./:=~,+-]+$/.test(word);

/** The offer as one line of JSON, for a shell that can read it. Each value replaces the whole word. */
function asJson({ head, candidates }: Offer, quote: (word: string) => string): string[] {
  const replies = candidates.map(({ value, description = '' }) => ({
    value: isPlain(head + value) ? head + value : quote(head + value),
    display: value,
    description,
    suffix: goesOn(value) ? '' : ' ',
  }));
  return [JSON.stringify(replies)];
}

/** Xonsh expands `$` in any string but a raw one. */
function xonshText(word: string): string {
  if (!/[$\\]/.test(word)) return JSON.stringify(word);
  return /'|\\$/.test(word) ? `@(${JSON.stringify(word)})` : `r'${word}'`;
}

export const DIALECTS: Readonly<Record<Shell, Dialect>> = {
  // Bash cuts words at `=` and `:` too. So it sends the whole line, and the piece at its end that it will replace.
  async bash([line = ''], piece, ask) {
    const { before, current, quote } = splitLine(line);
    const kept = line.endsWith(piece) ? unquoted(line.slice(0, line.length - piece.length)) : '';
    const { head, candidates, files } = await ask(before.slice(1), current);
    const replies = candidates.map(({ value }) => (head + value).slice(kept.length));
    // Readline quotes the names of files itself, and marks folders.
    if (files) return ['files', ...replies.map((reply) => reply.replace(/\/$/, ''))];
    return ['words', ...replies.map((reply) => quoteFor(quote, reply))];
  },
  async zsh(words, current, ask) {
    const { head, candidates } = await ask(words, unquoted(current));
    return [`+${head}`, ...candidates.map((candidate) => described(candidate.value, candidate))];
  },
  async fish(words, current, ask) {
    const { head, candidates } = await ask(words, unquoted(current));
    return candidates.map((candidate) => described(head + candidate.value, candidate));
  },
  async powershell(words, current, ask) {
    const { head, candidates } = await ask(words, current);
    return candidates.map(({ value, description }) => {
      const word = head + value;
      const text = /^[\w./\\:=~-]+$/.test(word) ? word : powershellText(word);
      return [text, value, description || value].join('\t');
    });
  },
  // Nushell sends the words as they were typed. It expands `~` between backticks, and in no other quotes.
  async nushell(words, current, ask) {
    const offer = await ask(words.map(nushellWord), nushellWord(current));
    return asJson(offer, (word) => (/^~\/[^`*?[]*$/.test(word) ? `\`${word}\`` : nushellText(word)));
  },
  elvish: async (words, current, ask) => asJson(await ask(words, current), (word) => word),
  xonsh: async (words, current, ask) => asJson(await ask(words, current), xonshText),
  async tcsh(_words, _current, ask, { COMMAND_LINE = '' }) {
    const { before, current } = splitLine(COMMAND_LINE);
    const { head, candidates } = await ask(before.slice(1), current);
    // tcsh cuts the answer at spaces and expands its patterns, with no way to quote either.
    const replies = candidates.map(({ value }) => head + value).filter((reply) => !/^[~=]|[\s*?[{`]/.test(reply));
    // tcsh puts a space after a lone match, so one that goes on gets a twin.
    const twins = replies.length === 1 && goesOn(replies[0]!) ? [`${replies[0]}...`] : [];
    return [...replies, ...twins];
  },
};
