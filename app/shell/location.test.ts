import { expect, test } from "vitest";
import { hrefOf, parseLocation } from "./location";

test.each([
  ["#/", { kind: "example" }],
  ["#/cookbook", { kind: "cookbook" }],
  ["#/cookbook/tumble", { kind: "recipe", name: "tumble" }],
  ["#/notebook/ab12", { kind: "saved", id: "ab12" }],
  ["#/share/1.2.ab.cd", { kind: "link", token: "1.2.ab.cd" }],
  ["#/embed/1.2.ab.cd", { kind: "link", token: "1.2.ab.cd", embedded: true }],
  ["#/embed/cookbook/tumble", { kind: "recipe", name: "tumble", embedded: true }],
])("%s is read and written", (hash, place) => {
  expect(parseLocation(hash)).toEqual(place);
  expect(hrefOf(parseLocation(hash))).toBe(hash);
});

test("no fragment is the example, and an unknown one is not", () => {
  expect(parseLocation("").kind).toBe("example");
  expect(parseLocation("#/elsewhere").kind).toBe("unknown");
});
