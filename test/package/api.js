// The public types as one text: each entry's exports, then every declaration that they reach. Run it to rewrite api.txt.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

const ROOT = join(import.meta.dirname, '../..');
export const API_FILE = join(import.meta.dirname, 'api.txt');

export function apiText() {
  const entries = Object.entries(JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).exports).filter(
    ([, { types }]) => types,
  );
  const program = ts.createProgram(
    entries.map(([, { types }]) => join(ROOT, types.default)),
    { module: ts.ModuleKind.NodeNext, types: [] },
  );
  const checker = program.getTypeChecker();
  const printer = ts.createPrinter({ removeComments: true });
  const reached = new Set();

  function reach(symbol) {
    const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    for (const declaration of target.declarations ?? []) {
      const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
      const isOurs =
        statement.getSourceFile().fileName.includes('/dist/types/') &&
        !statement.getSourceFile().fileName.includes('/rxjs/');
      if (
        !isOurs ||
        !statement.parent ||
        !ts.isSourceFile(statement.parent) ||
        ts.isImportDeclaration(statement) ||
        reached.has(statement)
      )
        continue;
      reached.add(statement);
      (function visit(node) {
        const named = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
        if (named) reach(named);
        ts.forEachChild(node, visit);
      })(statement);
    }
  }

  const heads = entries.map(([entry, { types }]) => {
    const exported = checker.getExportsOfModule(
      checker.getSymbolAtLocation(program.getSourceFile(join(ROOT, types.default))),
    );
    exported.forEach(reach);
    return `${entry.replace('.', 'varve')}: ${exported
      .map(({ name }) => name)
      .sort()
      .join(', ')}`;
  });
  const declarations = [...reached].map((node) =>
    printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()).replace(/^(export )?(declare )?/, ''),
  );
  return `${[heads.join('\n'), ...declarations.sort()].join('\n\n')}\n`;
}

if (process.argv[1] === import.meta.filename) writeFileSync(API_FILE, apiText());
