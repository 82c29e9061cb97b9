// Conditions on profiles, as Spring writes them: `prod & (eu | us) & !canary`.

const TOKEN = /[!&|()]|[^!&|()]+/g;
const OPERATORS = '!&|()';
/** More than anyone writes, and few enough for the stack. */
const MOST_TOKENS = 1000;

const tokensOf = (expression: string): string[] =>
  (expression.match(TOKEN) ?? []).map((token) => token.trim()).filter(Boolean);

export const namesIn = (expression: string): string[] =>
  tokensOf(expression).filter((token) => !OPERATORS.includes(token));

/** Whether `expression` holds. Nothing if it is malformed, as when `&` and `|` are mixed with no brackets. */
export function holds(expression: string, active: readonly string[]): boolean | undefined {
  const tokens = tokensOf(expression);
  if (tokens.length > MOST_TOKENS) return undefined;
  let isMalformed = false;

  function term(): boolean {
    const token = tokens.shift();
    if (token === '!') return !term();
    if (token === '(') {
      const inner = chain();
      if (tokens.shift() !== ')') isMalformed = true;
      return inner;
    }
    // A space stands where an operator was left out, and a placeholder would never be filled in.
    if (token === undefined || OPERATORS.includes(token) || /\s|\$[{<]/.test(token)) isMalformed = true;
    return active.includes(token!);
  }

  function chain(): boolean {
    const terms = [term()];
    const operator = tokens[0] === '|' ? '|' : '&';
    while (tokens[0] === operator) {
      tokens.shift();
      terms.push(term());
    }
    return operator === '|' ? terms.includes(true) : !terms.includes(false);
  }

  const result = chain();
  return isMalformed || tokens.length > 0 ? undefined : result;
}
