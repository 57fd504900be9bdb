import { MalformedModule } from '../../wasm/reader.ts';
import { MAX_VIEWS } from '../../artifact/value-layout.ts';
import type { Views } from '../../artifact/value-table.ts';

type View = Partial<{ [Column in Exclude<keyof Views, 'parent'>]: Views[Column][number] }>;

/** Collects views as a tree, in which the places of one function share the variables that they have in common. */
export class ViewTable {
  readonly views: Views = { parent: [], kind: [], name: [], type: [], base: [], offset: [] };
  readonly #children = new Map<object, Map<number, number>>();

  /** The view of `parent` and then `subject`, which `describe` is asked about only once for each parent. */
  extend(parent: number, subject: object, describe: () => View | undefined): number {
    if (!this.#children.has(subject)) this.#children.set(subject, new Map());
    const byParent = this.#children.get(subject)!;
    if (!byParent.has(parent)) {
      const view = describe();
      byParent.set(parent, view ? this.#add(parent, view) : parent);
    }
    return byParent.get(parent)!;
  }

  /** What two views have in common. */
  shared(a: number, b: number): number {
    while (a !== b) {
      if (a > b) a -= this.views.parent[a - 1]!;
      else b -= this.views.parent[b - 1]!;
    }
    return a;
  }

  #add(parent: number, { kind = 0, name = '', type = 0, base = 0, offset = 0 }: View): number {
    const { views } = this;
    if (views.kind.length >= MAX_VIEWS) throw new MalformedModule('it has too many variables for `values`');
    views.name.push(name);
    views.type.push(type);
    views.base.push(base);
    views.offset.push(offset);
    views.parent.push(views.kind.length + 1 - parent);
    return views.kind.push(kind);
  }
}
