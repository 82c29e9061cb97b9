// The packages whose code is inside varve's own files, where `npm ls` and `npm audit` cannot see them.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The manifest and the licence's text of each package that has code in one of the bundler's output `files`. */
export function bundledPackages(files) {
  const folders = files
    .flatMap(({ modules = {} }) => Object.entries(modules))
    .filter(([, { renderedLength }]) => renderedLength > 0)
    .flatMap(([id]) => /^.*node_modules[\\/](@.+?[\\/])?[^\\/]+/.exec(id)?.[0] ?? []);
  return [...new Set(folders)].sort().map((folder) => {
    const read = (name) => readFileSync(join(folder, name), 'utf8');
    const licenceFile = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return { ...JSON.parse(read('package.json')), licenceText: read(licenceFile) };
  });
}

export const licencesText = (packages) =>
  packages.map(({ name, version, licenceText }) => `${name} ${version}\n\n${licenceText}`).join('\n\n');

function componentOf({ name, version, license }) {
  const purl = `pkg:npm/${name.replace('@', '%40')}@${version}`;
  return { type: 'library', 'bom-ref': purl, name, version, purl, licenses: [{ expression: license }] };
}

/** The list in CycloneDX 1.6. It has no time or serial number, so the same source builds the same bytes. */
export function billOfMaterials(manifest, packages) {
  const [own, components] = [componentOf(manifest), packages.map(componentOf)];
  return {
    bomFormat: 'CycloneDX',
    specVersion: '1.6',
    version: 1,
    metadata: { component: own },
    components,
    dependencies: [{ ref: own.purl, dependsOn: components.map(({ purl }) => purl) }],
  };
}
