import { parseAst } from 'rolldown/parseAst';

export const parse = (code) => parseAst(code, { range: true });

/** Calls `visit` with each node and its parent, inner nodes first. */
export function walk(node, visit, parent) {
  for (const child of Object.values(node).flat()) if (child?.type) walk(child, visit, node);
  visit(node, parent);
}
