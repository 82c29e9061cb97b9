import { startCluster } from '../../examples/fleet/cluster.js';
import { isInstalled } from './process.js';

export { base64, call, freePorts } from '../../examples/fleet/cluster.js';

/** Skips the suite where etcd is not installed. */
export function needsEtcd() {
  before(function () {
    if (!isInstalled('etcd')) this.skip();
  });
}

const QUICK = ['--heartbeat-interval=50', '--election-timeout=500', '--bcrypt-cost=4'];

/** A real cluster on loopback, with quick elections and sign-ins. The caller must `stop()` it. */
export const startEtcd = ({ size = 1, flags = () => [] } = {}) =>
  startCluster({ size, flags: async (...args) => [...QUICK, ...(await flags(...args))] });
