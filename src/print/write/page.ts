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
  readonly spans?: Spans | undefined;
}
