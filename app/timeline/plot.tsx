import {
  useEffect,
  useRef,
  useState,
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
  type RefObject,
} from "react";
import type { Timeline } from "../../engine/kernel/protocol";
import type { Aim } from "./draw/picture";
import type { Picked, Scene } from "./scene";
import styles from "./timeline.module.css";
import { usePicture, type Camera, type PictureProps } from "./use-picture";
import { panned, zoomed, type Viewport } from "./viewport";
import { describePicked, holders, summary } from "./words";

/** A press that moves further than this many pixels is a drag, not a click. */
const DRAG = 4;
/** A row is added at a round time: the view's height holds about this many. */
const AIM_STEPS = 60;

interface PlotProps extends Omit<PictureProps, "aim"> {
  readonly canvas: RefObject<HTMLCanvasElement | null>;
  readonly scene: RefObject<Scene | undefined>;
  /** Set while a click adds a row rather than selects. */
  readonly onAdd?: (aim: Aim) => void;
  onSelect(picked: Picked | undefined): void;
  onCamera(camera: Camera): void;
}

function aimStep({ y0, y1 }: Viewport): number {
  return [60_000, 10_000, 1000, 500, 100, 10].find((step) => step <= (y1 - y0) / AIM_STEPS) ?? 1;
}

function roundedAim({ view }: Scene, lane: number, time: number): Aim {
  return { lane, time: Math.round(time / aimStep(view)) * aimStep(view) };
}

/** Left and right walk through the rows, up and down through the windows. */
function neighbour({ marks, bands }: Timeline, from: Picked | undefined, key: string): Picked | undefined {
  const kind = key === "ArrowLeft" || key === "ArrowRight" ? "mark" : "band";
  const ids =
    kind === "mark"
      ? Array.from(marks.time, (_, i) => marks.firstId + i)
      : bands.toSorted((a, b) => a.end - b.end).map(({ id }) => id);
  const forward = key === "ArrowRight" || key === "ArrowUp";
  const at = from?.kind === kind ? ids.indexOf(from.id) : -1;
  const id: number | undefined = at === -1 ? ids.at(forward ? 0 : -1) : ids[at + (forward ? 1 : -1)];
  return id === undefined ? from : { kind, id };
}

export function Plot({ canvas, scene, onAdd, onSelect, onCamera, ...picture }: PlotProps): ReactNode {
  const { timeline, selection, height } = picture;
  const [hover, setHover] = useState<{ x: number; y: number; flipped: boolean; picked: Picked }>();
  const [aim, setAim] = useState<Aim>();
  const press = useRef<{ x: number; y: number; view: Viewport; dragged: boolean }>(undefined);
  usePicture(canvas, scene, { ...picture, aim: onAdd && aim });

  // React's own wheel listener is passive, and could not keep the page from zooming too.
  useEffect(() => {
    const element = canvas.current;
    const zoom = (event: WheelEvent): void => {
      const point = scene.current?.locate(event.offsetX, event.offsetY);
      if (!(event.ctrlKey || event.metaKey) || !point || !scene.current) return;
      event.preventDefault();
      onCamera({
        fixed: zoomed(
          scene.current.view,
          2 ** (-Math.max(-100, Math.min(100, event.deltaY)) / 200),
          point.across,
          point.up,
        ),
      });
    };
    element?.addEventListener("wheel", zoom, { passive: false });
    return () => element?.removeEventListener("wheel", zoom);
  }, [canvas, scene, onCamera]);

  function move({ nativeEvent: { offsetX: x, offsetY: y } }: PointerEvent): void {
    const drawn = scene.current;
    const held = press.current;
    if (!drawn) return;
    if (held && (held.dragged ||= Math.hypot(x - held.x, y - held.y) > DRAG)) {
      const [{ left, right, top, bottom }] = drawn.lanes;
      setHover(undefined);
      return onCamera({ fixed: panned(held.view, (held.x - x) / (right - left), (y - held.y) / (bottom - top)) });
    }
    const point = drawn.locate(x, y);
    const picked = onAdd ? undefined : drawn.pick(x, y);
    setAim(onAdd && point && roundedAim(drawn, point.lane, point.time));
    setHover(picked && { x, y, picked, flipped: x > drawn.width / 2 });
  }

  function release({ nativeEvent: { offsetX: x, offsetY: y } }: PointerEvent): void {
    const drawn = scene.current;
    const clicked = press.current?.dragged === false;
    press.current = undefined;
    if (!drawn || !clicked) return;
    const point = drawn.locate(x, y);
    if (!onAdd) onSelect(drawn.pick(x, y));
    else if (point) onAdd(roundedAim(drawn, point.lane, point.time));
  }

  function pressKey(event: KeyboardEvent): void {
    const drawn = scene.current;
    const { key } = event;
    if (!drawn || event.altKey || event.ctrlKey || event.metaKey || !/^(Arrow|Enter$|Escape$)/.test(key)) return;
    event.preventDefault();
    event.stopPropagation();
    const [across, up] = [
      Number(key === "ArrowRight") - Number(key === "ArrowLeft"),
      Number(key === "ArrowUp") - Number(key === "ArrowDown"),
    ];
    const { lane, time } = aim ?? { lane: 0, time: (drawn.view.y0 + drawn.view.y1) / 2 };
    if (key === "Escape") onSelect(undefined);
    else if (event.shiftKey) onCamera({ fixed: panned(drawn.view, across / 8, up / 8) });
    else if (!onAdd) onSelect(key === "Enter" ? selection : neighbour(timeline, selection, key));
    else if (key === "Enter") onAdd(roundedAim(drawn, lane, time));
    else
      setAim(
        roundedAim(drawn, (lane + across + drawn.lanes.length) % drawn.lanes.length, time + up * aimStep(drawn.view)),
      );
  }

  const tip = hover && describePicked(timeline, hover.picked);
  return (
    <div className={styles.plot}>
      <canvas
        ref={canvas}
        role="img"
        aria-label={`Timeline. ${summary(timeline)} ${holders(timeline)}The arrow keys select rows and windows.`}
        tabIndex={0}
        style={{ height, cursor: onAdd ? "crosshair" : tip ? "pointer" : "grab" }}
        onPointerDown={(event) => {
          const { offsetX: x, offsetY: y } = event.nativeEvent;
          press.current =
            scene.current && event.button === 0 ? { x, y, view: scene.current.view, dragged: false } : undefined;
          event.currentTarget.setPointerCapture(event.pointerId);
        }}
        onPointerMove={move}
        onPointerUp={release}
        onPointerCancel={() => (press.current = undefined)}
        onPointerLeave={() => [setHover, setAim].forEach((clear) => clear(undefined))}
        onKeyDown={pressKey}
      />
      {hover && tip && (
        <div
          role="tooltip"
          className={styles.tip}
          data-flipped={hover.flipped || undefined}
          style={{ left: hover.x, top: hover.y }}
        >
          <strong>{tip[0]}</strong>
          {tip[1]}
        </div>
      )}
    </div>
  );
}
