import { useEffect, useState } from "react";
import { messageOf } from "../ui/format";

export interface Recipe {
  /** Its file's name without `.sql`, and the last part of its address. */
  readonly name: string;
  readonly title: string;
  readonly summary: string;
  /** The first is its shelf in the gallery. */
  readonly tags: readonly string[];
  readonly lesson?: number;
  readonly text: string;
}

let loading: Promise<readonly Recipe[]> | undefined;

async function fetchRecipes(): Promise<readonly Recipe[]> {
  try {
    const response = await fetch(`cookbook.json?${process.env.WEIR_BUILD}`);
    if (!response.ok) throw new Error(`The server answered ${response.status}`);
    return await response.json();
  } catch (cause) {
    loading = undefined;
    throw new Error(`The cookbook could not be loaded. ${messageOf(cause)}.`, { cause });
  }
}

export function loadRecipes(): Promise<readonly Recipe[]> {
  return (loading ??= fetchRecipes());
}

export function useRecipes(): { recipes?: readonly Recipe[]; failure?: string } {
  const [state, setState] = useState<ReturnType<typeof useRecipes>>({});
  useEffect(() => {
    loadRecipes().then(
      (recipes) => setState({ recipes }),
      (error: unknown) => setState({ failure: messageOf(error) }),
    );
  }, []);
  return state;
}
