import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { API_FILE, apiText } from './api.js';

describe('the public types', () => {
  it('are those in api.txt, which `npm run api` rewrites, and hold no any', function () {
    this.timeout(120_000);
    const text = apiText();
    expect(text).to.equal(readFileSync(API_FILE, 'utf8'));
    // nconf has a method of that name.
    expect(text.replace(/'[^']*'|"[^"]*"|^ +any</gm, '')).not.to.match(/\bany\b/);
  });
});
