import { Graph, layout } from "@dagrejs/dagre";

export const CARD = { width: 206, height: 100 };
const MARGIN = 20;

interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Layout {
  readonly width: number;
  readonly height: number;
  /** The top left corner of each node's card, in the order of the nodes. */
  readonly cards: readonly Point[];
  /** SVG paths. */
  readonly edges: readonly { readonly from: number; readonly path: string }[];
}

/** Lays a plan out from left to right. `inputs` lists, for each node, the places of the nodes that it reads. */
export function layOut(inputs: readonly (readonly number[])[]): Layout {
  const graph = new Graph().setGraph({ rankdir: "LR", ranksep: 36, nodesep: 16, marginx: MARGIN, marginy: MARGIN });
  for (const id of inputs.keys()) graph.setNode(String(id), { ...CARD });
  for (const [id, own] of inputs.entries()) for (const input of own) graph.setEdge(String(input), String(id), {});
  layout(graph);

  const cards = inputs.map((_, id): Point => {
    const { x, y } = graph.node(String(id)) as Point;
    return { x: x - CARD.width / 2, y: y - CARD.height / 2 };
  });
  const edges = inputs.flatMap((own, id) =>
    own
      .toSorted((a, b) => cards[a].y - cards[b].y)
      .map((from, place) => {
        const [x1, y1] = [cards[from].x + CARD.width, cards[from].y + CARD.height / 2];
        const [x2, y2] = [cards[id].x - 2, cards[id].y + (CARD.height * (place + 1)) / (own.length + 1)];
        return { from, path: `M${x1} ${y1}H${x2 - 34}C${x2 - 20} ${y1} ${x2 - 26} ${y2} ${x2 - 6} ${y2}H${x2}` };
      }),
  );
  const extent = (of: (card: Point) => number): number =>
    cards.reduce((most, card) => Math.max(most, of(card)), 0) + MARGIN;
  return { cards, edges, width: extent(({ x }) => x + CARD.width), height: extent(({ y }) => y + CARD.height) };
}
