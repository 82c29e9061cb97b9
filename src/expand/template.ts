// The grammar of placeholders.

export type Part = string | Placeholder | Scheme | { readonly unknown: string };

/** `${scheme:key}`: a reference, or a placeholder of another tool. */
export interface Scheme {
  readonly scheme: string;
  readonly key: readonly Part[];
  readonly raw: string;
}

export interface Grammar {
  readonly bare: boolean;
  readonly maxDepth: number;
  /** How many `$` one text may have. Each makes a part, which costs as much memory as a value. */
  readonly maxSigns: number;
  /** Whether `${name:` opens a scheme, and is no variable with a default. `rest` is the two characters after it. */
  isScheme(name: string, rest: string): boolean;
}

export interface Placeholder {
  /** A variable, or with a dot in it a setting. One that starts with a dot counts from the text's own group. */
  readonly name: string;
  readonly operator: '' | '-' | '=' | '?' | '+';
  /** An empty value counts as unset. */
  readonly colon: boolean;
  /** What follows the operator. */
  readonly word: readonly Part[];
  /** As written. */
  readonly raw: string;
}

type Flaw = 'unclosed' | 'too-deep' | 'too-many';

export type Template = { readonly parts: readonly Part[] } | { readonly flaw: Flaw };

// A `-` ends a variable's name, as in `${HOST-example.com}`. After a dot it is part of a setting's name.
const NAME = String.raw`[A-Za-z_]\w*(?:\.[\w-]+)*`;
const RELATIVE = String.raw`\.+[\w-]+(?:\.[\w-]+)*`;
const BRACE_HEAD = new RegExp(String.raw`\$\{(?:env:(?=${NAME}[:}]))?(${NAME}|${RELATIVE})(:?[-=?+]|:|(?=\}))`, 'y');
const ANGLE_HEAD = new RegExp(String.raw`\$<(${NAME})(:?[-=?+]|(?=>))`, 'y');
const SCHEME_HEAD = /\$\{([A-Za-z_][\w.-]*):(?![-=?+])/y;
const BARE = /\$([A-Za-z_]\w*)/y;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

class TemplateError {
  constructor(readonly flaw: Flaw) {}
}

function parse(text: string, { bare, maxDepth, maxSigns, isScheme }: Grammar, balance: boolean): Part[] {
  let at = 0;
  let signs = 0;

  /** The index after the bracket that closes the one at `from`, or -1. */
  function afterClose(from: number): number {
    const [open, close] = text[from] === '{' ? '{}' : '<>';
    for (let index = from, depth = 0; index < text.length; index++) {
      if (text[index] === close && --depth === 0) return index + 1;
      if (text[index] === open && ++depth > maxDepth) throw new TemplateError('too-deep');
    }
    return -1;
  }

  function take(end: number): string {
    const taken = text.slice(at, end);
    at = end;
    return taken;
  }

  function readPair(): string {
    // To Compose `$$` is only a `$`, so a placeholder inside the braces after it still counts.
    const isEscape = (text[at + 2] === '{' && !bare) || matchAt(ANGLE_HEAD, text, at + 1) !== null;
    if (!isEscape) return take(at + 2).slice(bare ? 1 : 0);
    return take(Math.max(afterClose(at + 2), at + 3)).slice(1);
  }

  /** Reads what starts with the `$` at `at`. */
  function readDollar(depth: number): Part {
    const start = at;
    const next = text[at + 1];
    if (next === '$') return readPair();
    const head = matchAt(next === '{' ? BRACE_HEAD : next === '<' ? ANGLE_HEAD : BARE, text, at);
    const [opening = '', scheme] = matchAt(SCHEME_HEAD, text, at) ?? [];
    // `${env:V}` is the variable itself.
    const isVariable = scheme === 'env' && head?.[1] !== scheme;
    if (scheme && !isVariable && isScheme(scheme, text.slice(at + opening.length, at + opening.length + 2))) {
      at += opening.length;
      return { scheme, key: readWord('}', depth + 1), raw: text.slice(start, at) };
    }
    if (head && (next === '{' || next === '<')) {
      const [whole, name = '', sign = ''] = head;
      at += whole.length;
      const word = readWord(next === '{' ? '}' : '>', depth + 1);
      // Spring's `${V:d}` is `${V-d}`.
      const operator = (sign === ':' ? '-' : sign.slice(-1)) as Placeholder['operator'];
      return { name, operator, colon: sign.length === 2, word, raw: text.slice(start, at) };
    }
    if (head && bare) return { name: head[1]!, operator: '', colon: false, word: [], raw: take(at + head[0].length) };
    if (next !== '{') return take(at + 1);

    const end = afterClose(at + 1);
    if (end < 0) throw new TemplateError('unclosed');
    return /[\d{]/.test(text[at + 2]!) ? take(end) : { unknown: take(end) };
  }

  /** Reads up to and past `close`, or to the end. */
  function readWord(close: string | undefined, depth: number): Part[] {
    if (depth > maxDepth) throw new TemplateError('too-deep');
    const parts: Part[] = [];
    const special = close === undefined ? /\$/g : close === '>' ? /[$>]/g : balance ? /[${}]/g : /[$}]/g;
    for (let braces = 0; ;) {
      const found = matchAt(special, text, at);
      if (!found && close !== undefined) throw new TemplateError('unclosed');
      const plain = take(found?.index ?? text.length);
      if (plain !== '') parts.push(plain);
      if (!found) return parts;
      if (found[0] !== close && ++signs > maxSigns) throw new TemplateError('too-many');
      if (found[0] === '$') parts.push(readDollar(depth));
      else if (found[0] === close && braces === 0) return (at++, parts);
      else {
        braces += found[0] === '{' ? 1 : -1;
        parts.push(take(at + 1));
      }
    }
  }

  return readWord(undefined, 0);
}

/** Braces in a default pair up, as in `${V:-{"a":1}}`. Where they cannot, the first `}` closes, as in Bash. */
export function parseTemplate(text: string, grammar: Grammar, balance = true): Template {
  try {
    return { parts: parse(text, grammar, balance) };
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    return error.flaw === 'unclosed' && balance ? parseTemplate(text, grammar, false) : error;
  }
}

/** Every name that `text` might read, whether or not its branch is taken. */
export const namesIn = (text: string): string[] =>
  text.includes('$') ? Array.from(text.matchAll(/\$(?:\{(?:env:)?|<)?([A-Za-z_]\w*)/g), (match) => match[1]!) : [];
