import { useEffect, useRef, type RefObject } from "react";
import type { Timeline } from "../../engine/kernel/protocol";
import { useTheme } from "../shell/theme";
import { readPalette, type Palette } from "./draw/pen";
import { drawPicture, type Overlays } from "./draw/picture";
import { Scene } from "./scene";
import { useWidth } from "./use-width";
import { eased, following, type Axis, type Viewport } from "./viewport";

/** Either keeps up with the run, some times closer than usual, or stays where the user has put it. */
export type Camera = { readonly zoom: number } | { readonly fixed: Viewport };

export interface PictureProps extends Overlays {
  readonly timeline: Timeline;
  readonly axis: Axis;
  readonly camera: Camera;
  readonly height: number;
}

const palettes = new Map<string, Palette>();

/** Keeps a canvas drawn. `drawn` gets the scene as it is on the screen, which is what the pointer aims at. */
export function usePicture(
  element: RefObject<HTMLCanvasElement | null>,
  drawn: RefObject<Scene | undefined>,
  props: PictureProps,
): void {
  const { timeline, axis, camera, height, clockZone, selection, aim } = props;
  const width = useWidth(element);
  const theme = useTheme();
  const request = useRef(0);

  useEffect(() => {
    const surface = element.current;
    const canvas = surface?.getContext("2d", { alpha: false });
    if (!surface || !canvas || width === 0) return undefined;
    const palette = palettes.get(theme) ?? readPalette();
    palettes.set(theme, palette);
    const target = "fixed" in camera ? camera.fixed : following(timeline, axis, camera.zoom);
    const [pixelWidth, pixelHeight] = [width, height].map((length) => Math.round(length * devicePixelRatio));
    if (surface.width !== pixelWidth || surface.height !== pixelHeight)
      Object.assign(surface, { width: pixelWidth, height: pixelHeight });

    const draw = (): void => {
      // Easing draws again for every frame, which a crowded picture is too slow for.
      const view =
        "fixed" in camera || surface.dataset.drawn === "density" ? target : eased(drawn.current?.view, target);
      const scene = (drawn.current = new Scene(timeline, axis, view, width, height));
      canvas.setTransform(pixelWidth / width, 0, 0, pixelHeight / height, 0, 0);
      surface.dataset.drawn = drawPicture({ canvas, scene, palette }, { clockZone, selection, aim })
        ? "density"
        : "marks";
      if (view !== target) request.current = requestAnimationFrame(draw);
    };
    draw();
    return () => cancelAnimationFrame(request.current);
  }, [element, drawn, timeline, axis, camera, width, height, theme, clockZone, selection, aim]);
}
