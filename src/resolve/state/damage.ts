// Signs that something went wrong with a text on its way here: through Docker, Kubernetes, a template or a clipboard.
import type { Reason } from '../../../sources/contract/source.js';
import type { Scalar } from '../../../sources/contract/tree.js';
import { MASK, maskUrlPasswords } from '../../../sources/text/url-password.js';
import type { Piece } from '../../expand/evaluate.js';
import { say } from '../../messages/load.js';
import { originOf, type Candidate } from './candidate.js';
import { report } from './report.js';
import { labelOf, type Slot } from './slot.js';
import type { State } from './state.js';
import { definitionNamed } from './variables.js';

/** Each cause below shows as one of these. Nearly all texts have none, and cost one search. */
const ANY_SIGN = /["']|\$\(|<no value>|%!|\{\{|^(?:op:|@M|vault:|ref\+)|[^ -~]|[/?#][^/?#@]*@/;

interface Cause {
  readonly id:
    | 'quotes'
    | 'password'
    | 'kubernetes'
    | 'template'
    | 'reference'
    | 'ansible'
    | 'conflict'
    | 'carriage-return'
    | 'line-end'
    | 'invisible';
  readonly sign: { test(text: string): boolean };
  /** Where the sign is one of damage. Elsewhere people write such text on purpose. */
  isSuspect(layer: Candidate['layer'], slot: Slot): boolean;
}

const isSecret: Cause['isSuspect'] = (_, { secret, shown }) => secret || shown === MASK;
const isPassed: Cause['isSuspect'] = ({ kind }) => kind === 'env' || kind === 'flag';

const CAUSES: readonly Cause[] = [
  {
    // Quotes inside show that it is one text only if they are escaped, or belong to JSON.
    id: 'quotes',
    sign: { test: (text) => /^(?:"[^"]*"|'[^']*'|"[[{].*[\]}]")\r?$/s.test(text.replace(/\\"(?!\r?$)/g, '')) },
    isSuspect: ({ kind }) => kind === 'env',
  },
  {
    id: 'quotes',
    sign: { test: (text) => /^"[^"]*"\r?$/.test(text.replace(/", ?"/g, '')) },
    isSuspect: ({ kind }, { shape }) => kind === 'env' && 'item' in shape.type,
  },
  // A word in small letters alone is a command of the shell.
  { id: 'kubernetes', sign: /(?<!\$)\$\((?=[a-z\d.-]*[A-Z_])[A-Za-z_][\w.-]*\)/, isSuspect: isPassed },
  {
    // Compose or a shell has put the password in already.
    id: 'password',
    sign: {
      test: (text) => /^[^/]*\/\/[^/?#@]*[/?#]/.test(text) && /^[^/]*\/\/[^/:]*:\*\*\*@/.test(maskUrlPasswords(text)),
    },
    isSuspect: (_, { shape }) => shape.type.name === 'url',
  },
  { id: 'template', sign: /<no value>|%![a-z]\((?:<nil>|MISSING|\w+=)|%!\(EXTRA /, isSuspect: () => true },
  {
    // A file with no schema may well be a chart's own values, which hold templates for Helm's `tpl`.
    id: 'template',
    sign: /\{\{[^{}]{0,200}\.(?:Values|Release|Chart|Env)\.|\{\{-? *include "/,
    isSuspect: (layer, slot) => isPassed(layer, slot) || slot.shape.type.form !== 'any',
  },
  {
    id: 'reference',
    sign: /^(?:op:\/\/\S|@Microsoft\.(?:KeyVault|AppConfiguration)\(|vault:\S+#|ref\+\w+:\/\/)|\{\{resolve:/,
    isSuspect: isSecret,
  },
  { id: 'ansible', sign: /^\$ANSIBLE_VAULT;/, isSuspect: isSecret },
  { id: 'conflict', sign: /^<{7} [^]*^={7}\r?$/m, isSuspect: isSecret },
  // A key or a certificate has line ends of its own, so these count only at the end of a single line.
  { id: 'carriage-return', sign: /^[^\n]*\r[^\n]*\n?$/, isSuspect: isSecret },
  {
    id: 'line-end',
    sign: /^[^\n]+\n$/,
    isSuspect: (layer, slot) => layer.kind === 'env' && !layer.secret && isSecret(layer, slot),
  },
  {
    id: 'invisible',
    // eslint-disable-next-line no-control-regex
    sign: /[\0-\b\v\f\x0e-\x1f\x7f-\xa0\xad\u200b-\u200f\u2028-\u202f\u2060-\u2069\ufeff]/,
    isSuspect: isSecret,
  },
];

function causeIn(text: string, { layer }: Candidate, slot: Slot, name: string): Reason | undefined {
  const { id } = CAUSES.find(({ sign, isSuspect }) => isSuspect(layer, slot) && sign.test(text)) ?? {};
  return id && { says: say(`mangled.${id}`, { name }), hint: say(`mangled.${id}-hint`) };
}

/** Those of the pieces that were put in and show a sign, if any. */
export function suspectsAmong(pieces: readonly Piece[]): Piece[] | undefined {
  const suspects = pieces.filter(({ text, putInBy }) => putInBy && ANY_SIGN.test(text));
  return suspects.length > 0 ? suspects : undefined;
}

/** The same for what a variable or a reference put in. A setting that was put in has had its own warning. */
function damageOfPiece(
  { variables, secrets }: State,
  slot: Slot,
  own: Candidate,
  { text, putInBy }: Piece,
  whole: string,
): Reason | undefined {
  const name = putInBy!;
  const isReference = name.startsWith('$');
  const given = isReference ? own : definitionNamed(variables, name)?.candidate;
  if (!given || !(isReference || (given.node as Scalar).text === text)) return undefined;
  return causeIn(
    text,
    given,
    { ...slot, secret: slot.secret || isReference || secrets.has(name) },
    isReference ? whole : name,
  );
}

/** What has happened to the text of a candidate, or to a variable that it read. */
export function damageOf(state: State, slot: Slot, candidate: Candidate): Reason | undefined {
  const { node, layer, expanded } = candidate;
  if (node.kind !== 'scalar' || !(expanded?.suspects || ANY_SIGN.test(expanded?.text ?? node.text))) return undefined;
  const { type } = slot.shape;
  const written = expanded?.text ?? node.text;
  const text = (type.form === 'scalar' && type.tidy?.(written)) || written;
  const name = labelOf(slot) || originOf(candidate).name;
  for (const piece of expanded?.suspects ?? []) {
    const cause = damageOfPiece(state, slot, candidate, piece, name);
    if (cause) return cause;
  }
  // The program wrote its own defaults and overrides as it meant them.
  const isOwn = (layer.kind === 'default' || layer.kind === 'override') && !expanded && !candidate.whole?.expanded;
  return isOwn ? undefined : causeIn(text, candidate, slot, name);
}

/** Warns of a slot's value if its text shows damage. A text that spells a list or map is judged as a whole. */
export function warnOfDamage(state: State, slot: Slot): void {
  // That type takes quotes and line ends in any form, and refuses all other damage.
  if (slot.shape.type.name === 'pem') return;
  for (const candidate of slot.taken!) {
    const { whole, node } = candidate;
    if (whole && !slot.candidates.includes(whole) && !slot.shape.settings.compute) continue;
    // JSON has taken off the quotes of a text.
    const damage = damageOf(state, slot, whole && node.kind !== 'scalar' ? whole : candidate);
    if (damage && !(whole && slot.shape.type.name === 'json' && damage.says.id === 'mangled.quotes'))
      report(state, { code: 'mangled-value', ...damage, path: labelOf(slot) || undefined }, candidate);
  }
}
