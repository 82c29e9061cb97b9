// The state of a watch in the text format of Prometheus.
import type { Live } from '../live/live.js';
import { outcomeOf } from '../load/snapshot.js';
import type { History } from './history.js';
import { resourcesOf, type ResourceView } from './resources.js';
import { fingerprintOf, heldBackOf } from './view.js';

type Sample = readonly [labels: string, value: number];

const label = (name: string, value: string): string =>
  `{${name}="${value.replace(/[\\"]/g, '\\$&').replaceAll('\n', '\\n')}"}`;

const secondsOf = (time: string | undefined): number => (time ? Date.parse(time) / 1000 : 0);

export async function metricsOf(live: Live, { rejections }: History): Promise<string> {
  const [{ current, error }, resources] = [live, resourcesOf(live)];
  const [{ revision, needsRestart, warnings }, outcome] = [current, outcomeOf(current)!];
  const each = (value: (resource: ResourceView) => number): Sample[] =>
    resources.map((resource) => [label('resource', resource.name), value(resource)]);
  const metrics: [name: string, help: string, value: number | Sample[]][] = [
    ['revision', 'The revision of the settings in use.', revision],
    ['last_reload_successful', 'Whether the sources as they stand are in use.', error ? 0 : 1],
    ['reloads_total', 'Reloads that gave a new revision.', revision - 1],
    ['rejections_total', 'Reloads that were rejected.', rejections],
    ['needs_restart', 'Settings whose change waits for a restart.', needsRestart.length],
    ['held_back', 'Entries of isolated maps that have a problem.', heldBackOf(outcome).length],
    ['warnings', 'Warnings about the settings in use.', warnings.length],
    ['info', 'The fingerprint of the masked values.', [[label('fingerprint', await fingerprintOf(outcome)), 1]]],
    ['resource_start_time_seconds', 'When the current one came into use.', each(({ since }) => secondsOf(since))],
    ['resource_users', 'Calls of use that hold the current one.', each(({ users }) => users)],
    ['resource_draining', 'Replaced ones that are still open.', each(({ draining }) => draining.length)],
    ['resource_failures_total', 'Times that it could not be opened anew.', each(({ failures }) => failures)],
    [
      'resource_last_failure_time_seconds',
      'When it last failed, or 0.',
      each((one) => secondsOf(one.lastFailure?.time)),
    ],
  ];
  const lines = metrics.flatMap(([name, help, given]) => {
    const samples = typeof given === 'number' ? [['', given]] : given;
    if (samples.length === 0) return [];
    return [
      `# HELP varve_${name} ${help}`,
      `# TYPE varve_${name} ${name.endsWith('_total') ? 'counter' : 'gauge'}`,
      ...samples.map(([labels, value]) => `varve_${name}${labels} ${value}`),
    ];
  });
  return `${lines.join('\n')}\n`;
}
