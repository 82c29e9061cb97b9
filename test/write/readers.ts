// Other programs' readers. Each takes the texts of files and gives the data of each, in one run.
import { spawnSync } from 'node:child_process';
import { expect } from 'chai';
import { makeFolder } from '../support/folder.js';

const works = (program, ...args) => spawnSync(program, args).status === 0;

function output(program, args, options) {
  const { status, stdout, stderr } = spawnSync(program, args, { encoding: 'utf8', maxBuffer: 2 ** 26, ...options });
  expect(status, stderr).to.equal(0);
  return stdout;
}

/** A reader whose program gets the names of the files, and prints a line of JSON for each. */
const reader = (isThere, program, args, helpers = {}) => ({
  isThere,
  read(texts) {
    const files = Object.fromEntries(texts.map((text, index) => [`f${index}`, text]));
    const { dir } = makeFolder({ ...files, ...helpers });
    const lines = output(program, [...args, ...Object.keys(files)], { cwd: dir });
    return lines
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line));
  },
});

const python = (module, body) =>
  reader(() => works('python3', '-c', `import ${module}`), 'python3', [
    '-c',
    `import sys, json, ${module}
def read(file):
${body}
for name in sys.argv[1:]:
  try: print(json.dumps(read(open(name, encoding='utf-8')), default=repr))
  except Exception as error: print(json.dumps(repr(error)))`,
  ]);

export const pyYaml = python('yaml', '  return yaml.safe_load(file)');

export const configparser = python(
  'configparser',
  `  parser = configparser.RawConfigParser()
  parser.optionxform = str
  parser.read_file(file)
  return {name: dict(parser[name]) for name in parser.sections()}`,
);

export const php = reader(() => works('php', '-v'), 'php', [
  '-r',
  'foreach (array_slice($argv, 1) as $name) echo json_encode(@parse_ini_file($name, true)), "\\n";',
]);

const JAVA = `public class Read {
  static String quoted(Object text) {
    StringBuilder out = new StringBuilder("\\"");
    for (char unit : text.toString().toCharArray()) out.append("\\\\" + String.format("u%04x", (int) unit));
    return out + "\\"";
  }
  public static void main(String[] names) throws Exception {
    for (String name : names) {
      java.util.Properties read = new java.util.Properties();
      java.util.StringJoiner pairs = new java.util.StringJoiner(",", "[", "]");
      try (java.io.InputStream file = new java.io.FileInputStream(name)) {
        read.load(file);
        read.forEach((key, value) -> pairs.add("[" + quoted(key) + "," + quoted(value) + "]"));
        System.out.println(pairs);
      } catch (IllegalArgumentException error) {
        System.out.println("null");
      }
    }
  }
}`;

// It prints pairs, since `JSON.parse` of Node 26.10 takes an escaped key for a backslash once it has met that key.
const javaPairs = reader(() => works('javac', '-version'), 'java', ['Read.java'], { 'Read.java': JAVA });
export const java = {
  ...javaPairs,
  read: (texts) => javaPairs.read(texts).map((pairs) => pairs && Object.fromEntries(pairs)),
};

/** The variables `V0`, `V1` and so on of a .env file, as sh and as Node's --env-file see them. */
export function shellValues(text, count) {
  const names = Array.from({ length: count }, (_, index) => `"$V${index}"`);
  return output('sh', [], { input: `${text}printf '%s\\0' ${names.join(' ')}` }).split('\0', count);
}

export function nodeValues(text, count) {
  const code = `JSON.stringify(Array.from({ length: ${count} }, (_, index) => process.env['V' + index]))`;
  return JSON.parse(output(process.execPath, ['--env-file=e', '-p', code], { cwd: makeFolder({ e: text }).dir }));
}

/** The keys and values of a file of git's. */
export const git = {
  isThere: () => works('git', '--version'),
  read(text) {
    const entries = output('git', ['config', '--null', '--list', '--file', makeFolder({ f: text }).path('f')]);
    return Object.fromEntries(
      entries
        .split('\0')
        .slice(0, -1)
        .map((entry) => /^(.*)\n([^]*)/.exec(entry).slice(1)),
    );
  },
};
