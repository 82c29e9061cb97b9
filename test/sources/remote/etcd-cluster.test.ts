import { cpSync, rmSync } from 'node:fs';
import { expect } from 'chai';
import { etcd } from '../../../sources/index.js';
import { base64, call, needsEtcd, startEtcd } from '../../support/etcd.js';
import { cleanUp, later, observe, relay } from './servers.js';

async function start(options?) {
  const cluster = await startEtcd(options);
  later(cluster.stop);
  await cluster.put({ '/shop/a': '0' });
  return cluster;
}

/** Observes through a relay to each member, and sees to it that the watch is on `member`. */
async function observeOn(cluster, member, more = {}) {
  const gates = await Promise.all(cluster.endpoints.map(relay));
  const gate = gates[cluster.members.indexOf(member)];
  for (const other of gates) other.blocks = () => other !== gate;
  const observed = observe(etcd({ endpoints: gates.map(({ url }) => url), prefix: '/shop', ...more }));
  const watch = await gate.nextWatch();
  for (const other of gates) other.blocks = () => false;
  return { ...observed, watch, gate };
}

const failures = (seen) => seen.filter((text) => text.startsWith('failed'));

describe('etcd, when members fail', function () {
  this.timeout(60_000);
  needsEtcd();
  afterEach(cleanUp);

  it('follows writes through the death of the leader, with no failure and no step back', async () => {
    const cluster = await start({ size: 3 });
    const leader = await cluster.leader();
    const { seen, reach } = await observeOn(cluster, leader, { timeout: 15_000 });
    for (let a = 1; a <= 20; a++) {
      if (a === 10) await cluster.kill(leader);
      await cluster.put({ '/shop/a': String(a) });
    }
    await reach('a=20');
    const numbers = seen.map((text) => Number(text.slice(2)));
    expect(failures(seen)).to.eql([]);
    expect(numbers).to.eql(numbers.toSorted((a, b) => a - b));
  });

  it('leaves a member that is cut off from its leader, without waiting for a check-up', async () => {
    let peers;
    async function flags(member, members) {
      const gates = await (peers ??= Promise.all(members.map(({ peer }) => relay(peer))));
      return [
        `--initial-advertise-peer-urls=${gates[members.indexOf(member)].url}`,
        `--initial-cluster=${members.map(({ name }, index) => `${name}=${gates[index].url}`)}`,
      ];
    }
    const cluster = await start({ size: 3, flags });
    const leader = await cluster.leader();
    const lonely = cluster.members.find((member) => member !== leader);
    const { seen, reach } = await observeOn(cluster, lonely, { heartbeat: 600_000 });

    const id = BigInt((await call(lonely.url, 'maintenance/status')).header.member_id).toString(16);
    for (const [index, gate] of (await peers).entries()) {
      gate.blocks = (head) => cluster.members[index] === lonely || head.includes(`X-Server-From: ${id}`);
      for (const link of gate.links) if (gate.blocks(link.head)) link.cut();
    }
    await call(leader.url, 'kv/put', { key: base64('/shop/a'), value: base64('1') });
    await reach('a=1');
    expect(seen).to.eql(['a=0', 'a=1']);
  });

  it('leaves a member that has frozen', async () => {
    const cluster = await start({ size: 3 });
    const leader = await cluster.leader();
    const frozen = cluster.members.find((member) => member !== leader);
    const { seen, reach } = await observeOn(cluster, frozen, { heartbeat: 100, timeout: 2000 });
    frozen.child.kill('SIGSTOP');
    await call(leader.url, 'kv/put', { key: base64('/shop/a'), value: base64('1') });
    await reach('a=1');
    expect(seen).to.eql(['a=0', 'a=1']);
  });

  it('reports a lost quorum as an outage, and its end', async () => {
    const cluster = await start({ size: 2 });
    const { reach } = observe(etcd({ endpoints: [cluster.endpoints[0]], prefix: '/shop', timeout: 1000 }));
    await reach('a=0');
    await cluster.kill(cluster.members[1]);
    await reach(/^failed.*etcd answered "etcdserver: no leader"/);
    await cluster.start(cluster.members[1]);
    await reach('a=0');
  });

  it('catches up with a delete that was compacted away while it was out of reach', async () => {
    const cluster = await start();
    const { reach, watch, gate } = await observeOn(cluster, cluster.members[0]);
    gate.blocks = () => true;
    watch.cut();
    await reach(/^failed/);
    const { header } = await cluster.put({ '/shop/a': null, '/shop/b': '1' });
    await cluster.ask('kv/compaction', { revision: header.revision, physical: true });
    gate.blocks = () => false;
    expect(await reach(/^(?!failed)/)).to.equal('b=1');
  });

  it('follows a cluster that was restored to a lower revision', async () => {
    const cluster = await start();
    const [member] = cluster.members;
    await cluster.kill(member);
    cpSync(member.data, `${member.data}.backup`, { recursive: true });
    await cluster.start(member);
    for (const a of '123456') await cluster.put({ '/shop/a': a });
    const { reach } = observe(etcd({ endpoints: cluster.endpoints, prefix: '/shop' }));
    await reach('a=6');

    await cluster.kill(member);
    rmSync(member.data, { recursive: true });
    cpSync(`${member.data}.backup`, member.data, { recursive: true });
    await cluster.start(member);
    await reach('a=0');
    await cluster.put({ '/shop/a': '7' });
    await reach('a=7');
  });
});
