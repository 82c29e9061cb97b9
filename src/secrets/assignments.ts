// Secrets that a text gives to a name.
import { MASK } from '../../sources/text/url-password.js';
import { isSecretUnder } from './names.js';

/** `name=`, `"name":`, `--name ` and, at a line's start, `name: `. A name with no bound could overflow the matcher. */
const ASSIGNMENT =
  /(?<![\w.-])(?:([\w.-]{1,400})(?: *= *|": *)|(--[\w.-]{1,400}) +(?!-))|^[ \t-]{0,40}([\w.][\w.-]{0,400}): +/gm;

/** `text` less what it gives to a name like a secret's: `DB_PASSWORD=…`, `Server=db;Password=…;`, `"token": …`. */
export function maskAssignments(text: string): string {
  if (!/[=:]|--/.test(text)) return text;
  let masked = '';
  let done = 0;
  for (const { 0: head, 1: key, 2: flag, 3: label, index } of text.matchAll(ASSIGNMENT)) {
    const start = index + head.length;
    if (index < done) continue;
    const [, word = ''] = /^["']?([^\s"'&;,]*)/.exec(text.slice(start, start + 400))!;
    const isSwitch = word === 'true' || word === 'false';
    if (isSwitch || start === text.length || !isSecretUnder((key ?? flag ?? label)!, word || text[start])) continue;
    // Only a connection string says where its value ends.
    const end = text[index - 1] === ';' && !`"'{`.includes(text[start]!) ? text.indexOf(';', start) : -1;
    masked += text.slice(done, start) + MASK;
    done = end < 0 ? text.length : end;
  }
  return masked + text.slice(done);
}

/**
 * `text` less the value of a secret variable that ran into it. Appending to a file that has no final newline gives
 * `PORT=80SALT=…`, where nothing shows at which letter the second name starts.
 */
export function maskSwallowed(text: string, isSecretVariable: (name: string) => boolean): string {
  if (!text.includes('=')) return text;
  for (const { 0: head, index } of text.matchAll(/(?<![A-Z\d_])[A-Z\d_]+=/g)) {
    const name = head.slice(-101, -1);
    if ([...name].some((_, start) => isSecretVariable(name.slice(start))))
      return text.slice(0, index + head.length) + MASK;
  }
  return text;
}
