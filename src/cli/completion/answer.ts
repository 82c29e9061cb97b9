// The request that a completion script makes of the program, and the answer in the form that its shell needs.
// After the name of the shell come the words before the cursor, then the word under it. That one has a `+` before it,
// because PowerShell drops an empty argument.
import { powershellText } from '../../generate/completion/scripts.js';
import { withBuiltins } from '../../generate/model/builtin-commands.js';
import type { Builtins, Shell } from '../../generate/model/builtin-names.js';
import type { Plan } from '../../load/plan.js';
import { escapeControls } from '../../report/text.js';
import { offerAt } from './offer.js';
import { quoteFor, splitLine } from './shell-words.js';
import type { Candidate, Offer, Surroundings } from './values.js';

type Ask = (before: readonly string[], current: string) => Promise<Offer>;
type Dialect = (words: readonly string[], current: string, ask: Ask) => Promise<string[]>;

const described = (text: string, { description }: Candidate): string =>
  description ? `${text}\t${description}` : text;

const unquoted = (word: string): string => splitLine(word).current;

const DIALECTS: Readonly<Record<Shell, Dialect>> = {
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
};

/** `request` is what follows the flag of the request. No config file is read, and no handler runs. */
export async function answer(request: readonly string[], plan: Plan, builtins?: Builtins): Promise<string> {
  const { catalog, context } = plan;
  const model = withBuiltins(plan.model, builtins, catalog);
  const names = { ...context.names, root: model.root };
  const around: Surroundings = { model, names, catalog, cwd: context.cwd, env: context.env };
  const [shell = '', ...words] = request;
  const current = words.pop()?.slice(1);
  if (current === undefined || !Object.hasOwn(DIALECTS, shell)) return '';

  const ask: Ask = async (before, word) => {
    const offer = await offerAt(before, word, around);
    const typed = word.slice(offer.head.length);
    const fitting = offer.candidates
      .filter(({ value }) => value !== '' && value.startsWith(typed) && escapeControls(value) === value)
      .map(({ value, description = '' }) => ({
        value,
        description: escapeControls(description.trim().split(/\r?\n/)[0]!),
      }));
    const unique = new Map(fitting.map((candidate) => [candidate.value, candidate]));
    return { ...offer, candidates: [...unique.values()] };
  };
  const lines = await DIALECTS[shell as Shell](words, current, ask);
  return lines.map((line) => `${line}\n`).join('');
}
