import type { Spans } from "../spans.js";
import type { Breakers } from "../style/elements.js";
import type { Style } from "../style/style.js";
import type { PartMaker } from "./part-maker.js";

/** All that a writer works with. */
export interface Page {
  readonly style: Style;
  readonly breakers: Breakers;
  readonly maker: PartMaker;
  readonly width: number;
  /** Whether braces of several lines may hold another language, and so are copied as they are. */
  readonly keepsBraces?: boolean | undefined;
  readonly spans?: Spans | undefined;
}
