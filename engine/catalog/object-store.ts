import type { Namespace } from "./objects";
import type { ObjectPath } from "./table";

interface Stored {
  readonly path: ObjectPath;
  readonly temporary: boolean;
}

function keyOf({ catalog, database, name }: ObjectPath, temporary: boolean): string {
  return JSON.stringify([catalog, database, name, temporary]);
}

/** Objects by their full name. A temporary object hides a permanent one of that name until it is dropped. */
export class ObjectStore<T extends Stored> {
  constructor(private readonly objects = new Map<string, T>()) {}

  get(path: ObjectPath, temporary: boolean): T | undefined {
    return this.objects.get(keyOf(path, temporary));
  }

  /** The object that a name means. */
  find(path: ObjectPath): T | undefined {
    return this.get(path, true) ?? this.get(path, false);
  }

  put(object: T): void {
    this.objects.set(keyOf(object.path, object.temporary), object);
  }

  remove(object: T): void {
    this.objects.delete(keyOf(object.path, object.temporary));
  }

  /** Puts one object in another's place, and gives a way back that holds as long as nothing else changes them. */
  exchange(before: T | undefined, after: T | undefined): () => void {
    if (before) this.remove(before);
    if (after) this.put(after);
    return () => {
      const standing = after && this.get(after.path, after.temporary);
      if (before && standing !== after) return;
      if (standing) this.remove(standing);
      if (before && !this.get(before.path, before.temporary)) this.put(before);
    };
  }

  /** Every object, hidden ones too, in a database or catalog or anywhere. */
  all({ catalog, database }: Partial<Namespace> = {}): T[] {
    return [...this.objects.values()].filter(
      ({ path }) => path.catalog === (catalog ?? path.catalog) && path.database === (database ?? path.database),
    );
  }

  /** The objects that a name can reach. */
  visible(within: Partial<Namespace> = {}): T[] {
    return this.all(within).filter((object) => this.find(object.path) === object);
  }

  copy(): ObjectStore<T> {
    return new ObjectStore(new Map(this.objects));
  }
}
