import { use, useId, useMemo, useRef, useState, type ReactNode } from "react";
import type { PlanNodeFrame } from "../../engine/kernel/protocol";
import type { ResultViewProps } from "../extensions";
import { useView } from "../kernel/frames";
import { ResultTools } from "../results/tools";
import { useWidth } from "../timeline/use-width";
import { compact } from "../ui/format";
import { Badge, Placeholder } from "../ui/notice";
import { CARD, layOut } from "./arrange";
import { NodeDetails } from "./node-details";
import styles from "./plan.module.css";

const REFRESH_MS = 150;
const PIXELS_PER_ROW = 36;
/** A wide plan shrinks to fit for as long as it can be read, and scrolls past that. */
const LEAST_ZOOM = 0.8;

export default function PlanView(props: ResultViewProps): ReactNode {
  const nodes = useView({ kind: "plan", resultId: props.result.id }, REFRESH_MS)?.nodes;
  return nodes ? <Plan {...props} nodes={nodes} /> : <Placeholder busy>Loading…</Placeholder>;
}

function Plan({ cellId, result, nodes }: ResultViewProps & { nodes: readonly PlanNodeFrame[] }): ReactNode {
  const [selected, setSelected] = useState<number>();
  const { height } = use(ResultTools);
  const arrow = useId();
  // The counters change with every frame, and the shape never.
  const shape = JSON.stringify(inputPlaces(nodes));
  const layout = useMemo(() => layOut(JSON.parse(shape)), [shape]);
  const scroller = useRef<HTMLDivElement>(null);
  const zoom = Math.min(1, Math.max(LEAST_ZOOM, (useWidth(scroller) || Infinity) / layout.width));

  const chosen = nodes.find(({ id }) => id === selected);
  return (
    <>
      <div ref={scroller} className={styles.scroller} style={{ maxHeight: height * PIXELS_PER_ROW }}>
        <div
          role="group"
          aria-label="Plan"
          className={styles.graph}
          style={{ width: layout.width, height: layout.height, zoom }}
        >
          <svg aria-hidden style={{ width: layout.width, height: layout.height }}>
            <marker id={arrow} viewBox="0 0 8 8" refX="7" refY="4" markerWidth="5" markerHeight="5">
              <path d="M0 0L8 4L0 8Z" className={styles.arrow} />
            </marker>
            {layout.edges.map(({ from, path }, index) => (
              <path
                key={index}
                d={path}
                markerEnd={`url(#${arrow})`}
                className={styles.edge}
                data-dry={nodes[from].rowsOut === 0 || undefined}
              />
            ))}
          </svg>
          {nodes.map((node, place) => (
            <button
              key={node.id}
              type="button"
              aria-pressed={node.id === selected}
              className={styles.card}
              style={{ ...CARD, left: layout.cards[place].x, top: layout.cards[place].y }}
              onClick={() => setSelected(node.id === selected ? undefined : node.id)}
            >
              <Card node={node} />
            </button>
          ))}
        </div>
      </div>
      {chosen ? (
        <NodeDetails cellId={cellId} result={result} node={chosen} />
      ) : (
        <p className={styles.hint}>Select a step to see its SQL and what it holds.</p>
      )}
    </>
  );
}

/** A plan may be a part of its job, so a node's id is not its place in the list. */
function inputPlaces(nodes: readonly PlanNodeFrame[]): number[][] {
  const places = new Map(nodes.map(({ id }, place) => [id, place]));
  return nodes.map(({ inputs }) => inputs.flatMap((id) => places.get(id) ?? []));
}

function Card({ node }: { node: PlanNodeFrame }): ReactNode {
  const { title, detail, changelog, inputs, rowsIn, rowsOut, lateRows, stateSize, watermark } = node;
  return (
    <>
      <span className={styles.title}>
        <strong>{title}</strong>
        <Badge tone={changelog === "append" ? "info" : "warning"}>{changelog}</Badge>
      </span>
      <code>{detail}</code>
      <span className={styles.figures}>
        {inputs.length > 0 && <Figure label="in" value={rowsIn} />}
        <Figure label="out" value={rowsOut} />
        {stateSize !== undefined && <Figure label="held" value={stateSize} />}
        {lateRows > 0 && <Figure label="late" value={lateRows} />}
      </span>
      {watermark !== undefined && (
        <span className={styles.figures}>
          <span>
            watermark <b>{watermark.replace(/^\d{4}-\d\d-\d\d /, "")}</b>
          </span>
        </span>
      )}
    </>
  );
}

function Figure({ label, value }: { label: string; value: number }): ReactNode {
  return (
    <span data-figure={label}>
      <b>{compact(value)}</b> {label}
    </span>
  );
}
