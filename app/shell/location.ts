// Every address of the page is a fragment, so a static host needs no rules and sees no notebook.
import type { Origin } from "../notebook/store";

export type Place = (Origin | { readonly kind: "cookbook" } | { readonly kind: "unknown" }) & {
  readonly embedded?: boolean;
};

export function parseLocation(hash: string): Place {
  const [, section = "", rest = ""] = /^#\/([^/]*)\/?(.*)$/s.exec(hash) ?? [];
  switch (section) {
    case "":
      return { kind: "example" };
    case "notebook":
      return { kind: "saved", id: rest };
    case "cookbook":
      return rest === "" ? { kind: "cookbook" } : { kind: "recipe", name: rest };
    case "share":
      return { kind: "link", token: rest };
    case "embed":
      return rest.startsWith("cookbook/")
        ? { kind: "recipe", name: rest.slice("cookbook/".length), embedded: true }
        : { kind: "link", token: rest, embedded: true };
    default:
      return { kind: "unknown" };
  }
}

export function hrefOf(place: Place): string {
  switch (place.kind) {
    case "saved":
      return `#/notebook/${place.id}`;
    case "cookbook":
      return "#/cookbook";
    case "recipe":
      return `#/${place.embedded ? "embed/" : ""}cookbook/${place.name}`;
    case "link":
      return `#/${place.embedded ? "embed" : "share"}/${place.token}`;
    default:
      return "#/";
  }
}

/** The whole address of a place, without this page's query, which may hold a server's token. */
export function urlOf(place: Place): string {
  return location.origin + location.pathname + hrefOf(place);
}

export function navigate(place: Place): void {
  location.hash = hrefOf(place);
}

/** Changes the address without opening anything. It goes around Next's router, which has no part in these routes. */
export function replaceLocation(place: Place): void {
  History.prototype.replaceState.call(history, history.state, "", hrefOf(place));
}
