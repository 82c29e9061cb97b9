import { expect } from 'chai';
import { ConfigError, defineConfig, loadSync } from '../../src/index.ts';
import { makeFolder } from './folder.ts';

/** Loads a program named shop in a new folder. `disk` is the folder's files, and `argv` may be one text. */
export function loadShop(definition, { disk, argv = [], ...inputs } = {}) {
  const folder = makeFolder(disk);
  const words = typeof argv === 'string' ? argv.split(' ') : argv;
  return loadSync(defineConfig({ name: 'shop', ...definition }), folder.inputs({ ...inputs, argv: words }));
}

export const valuesOf = (options, inputs) => loadShop({ options }, inputs).values;

/** The ConfigError that `attempt` throws. */
export function errorOf(attempt) {
  try {
    attempt();
  } catch (error) {
    if (error instanceof ConfigError) return error;
    throw error;
  }
  return expect.fail('it did not throw');
}

/** Asserts that `attempt` fails with `exitCode`, in words that hold each of `texts`. */
export function refuses(attempt, exitCode, ...texts) {
  const error = errorOf(attempt);
  expect(error.exitCode, error.message).to.equal(exitCode);
  for (const text of texts) expect(error.message).to.include(text);
  return error;
}

export const yaml = (text) => ({ 'shop.yaml': text });

export const warningsOf = ({ warnings }) =>
  warnings.map(({ message, hint }) => [message, hint].filter(Boolean).join(' / '));

/** What `promise` rejects with. */
export const failureOf = (promise) =>
  promise.then(
    () => expect.fail('it did not reject'),
    (error) => error,
  );
