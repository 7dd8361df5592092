import { UPDATE_AFTER, UPDATE_BEFORE, type ChangelogMode, type Row } from "../../types/value";
import type { RowHandler } from "../operator";

export type UpdateHandler = (before: Row, after: Row) => void;

/** Sends an update as -U and +U, or as +U alone where the reader goes by upsert key. */
export function updateSender(changelog: ChangelogMode, emit: RowHandler): UpdateHandler {
  if (!changelog.updateBefore) return (_, after) => emit(UPDATE_AFTER, after);
  return (before, after) => {
    emit(UPDATE_BEFORE, before);
    emit(UPDATE_AFTER, after);
  };
}
