// The state of a watch in the text format of Prometheus.
import type { Live } from '../live/live.js';
import { outcomeOf } from '../load/snapshot.js';
import type { History } from './history.js';
import { fingerprintOf, heldBackOf } from './view.js';

export async function metricsOf({ current, error }: Live, { rejections }: History): Promise<string> {
  const { revision, needsRestart, warnings } = current;
  const fingerprint = await fingerprintOf(outcomeOf(current)!);
  const metrics: [name: string, help: string, value: number, labels?: string][] = [
    ['revision', 'The revision of the settings in use.', revision],
    ['last_reload_successful', 'Whether the sources as they stand are in use.', error ? 0 : 1],
    ['reloads_total', 'Reloads that gave a new revision.', revision - 1],
    ['rejections_total', 'Reloads that were rejected.', rejections],
    ['needs_restart', 'Settings whose change waits for a restart.', needsRestart.length],
    ['held_back', 'Entries of isolated maps that have a problem.', heldBackOf(outcomeOf(current)!).length],
    ['warnings', 'Warnings about the settings in use.', warnings.length],
    ['info', 'The fingerprint of the masked values.', 1, `{fingerprint="${fingerprint}"}`],
  ];
  const lines = metrics.flatMap(([name, help, value, labels = '']) => [
    `# HELP varve_${name} ${help}`,
    `# TYPE varve_${name} ${name.endsWith('_total') ? 'counter' : 'gauge'}`,
    `varve_${name}${labels} ${value}`,
  ]);
  return `${lines.join('\n')}\n`;
}
