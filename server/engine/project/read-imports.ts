import { z } from 'zod';
import { lazyPath, moduleId, text } from './graph-schema.ts';
import type { Graph } from './graph.ts';
import { Refused } from './step-errors.ts';

const importer = z.object({ import_table: z.array(z.tuple([text, moduleId])) });
const imported = z.object({ root_source_file: lazyPath });

function rootOf(graph: Graph, module: number): string | undefined {
  try {
    return graph.pathOf(graph.read(imported, graph.raw.nodes[module]).root_source_file);
  } catch (error) {
    // It is reported only if the chosen step needs the module.
    if (error instanceof Refused) return undefined;
    throw error;
  }
}

/** The file behind each name that a module imports. Where modules disagree on a name, the first decides. */
export function readImports(graph: Graph): Record<string, string> {
  const files = new Map<string, string>();
  for (const node of graph.raw.nodes) {
    for (const [name, module] of importer.safeParse(node).data?.import_table ?? []) {
      const file = files.get(name) ?? rootOf(graph, module);
      if (file) files.set(name, file);
    }
  }
  return Object.fromEntries(files);
}
