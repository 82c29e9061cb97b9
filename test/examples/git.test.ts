import { join } from 'node:path';
import { expect } from 'chai';
import { makeFolder, ROOT } from '../support/folder.js';
import { runNode } from '../support/process.js';

function project() {
  const folder = makeFolder({ '.twig/config.yaml': 'author: me@example.com\n', 'a.txt': 'one' });
  const twig = (line) => runNode(folder, [join(ROOT, 'examples/git/main.js'), ...line.split(' ')]);
  return { folder, twig };
}

describe('examples/git', () => {
  it('records files, lists the commits and tells what has changed', () => {
    const { folder, twig } = project();
    expect(twig('ci a.txt -m first')).to.eql({ status: 0, stdout: '#1 first\n', stderr: '' });
    expect(twig('diff').status).to.equal(0);
    folder.write({ 'a.txt': 'two' });
    expect(twig('commit -nm second a.txt').stdout).to.equal('would be #2 second\n');
    expect(twig('diff')).to.eql({ status: 1, stdout: 'a.txt\n', stderr: '' });
    expect(twig('-q commit -m second a.txt').stdout).to.equal('');
    expect(JSON.parse(twig('log -n1 -o json').stdout)).to.eql([{ id: 2, author: 'me@example.com', message: 'second' }]);
  });

  it('looks after remotes, and completes their names', () => {
    const { twig } = project();
    expect(twig('remote add origin https://example.com/a').status).to.equal(0);
    expect(twig('remote').stdout).to.equal('origin\thttps://example.com/a\n');
    expect(twig('--varve-complete fish remote rm +o').stdout).to.equal('origin\n');
    expect(twig('remote rm other')).to.include({ status: 1, stderr: 'twig: there is no remote other\n' });
  });

  it('says what is missing where it cannot ask', () => {
    const { status, stderr } = project().twig('commit a.txt');
    expect(status).to.equal(10);
    expect(stderr).to.include('--message');
  });
});
