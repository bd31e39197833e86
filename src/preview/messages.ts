// What the server tells the page. The page answers each update with the slots that it plots, and so asks for the next.

export const MAX_PLOTTED = 12;

/** What does not change while a show runs. */
export interface Scene {
  readonly title: string;
  readonly plotted: readonly number[];
  readonly fixtures: readonly {
    readonly name: string;
    readonly address: string;
    readonly position?: readonly number[];
  }[];
  readonly matrices: readonly Matrix[];
}

export interface Matrix {
  readonly name: string;
  readonly width: number;
  readonly height: number;
  /** Where each pixel is, in pixels from the top left. */
  readonly xs: readonly number[];
  readonly ys: readonly number[];
  /** The slots of red, green, blue and white (-1 if there is none) of each pixel. */
  readonly slots: readonly number[];
}

/** The light of a fixture: bytes of red, green and blue with the dimmer in them, and degrees from the centre. */
export interface Light {
  readonly rgb: readonly number[];
  readonly pan?: number;
  readonly tilt?: number;
  /** The way that it shines: x to the right, y away from the audience, z up. */
  readonly beam: readonly number[];
  /** From 0, steady, to 1. */
  readonly strobe: number;
  /** From 0, its narrowest, to 1. */
  readonly zoom?: number;
}

/** The plotted channels at one write. */
export interface Sample {
  readonly time: number;
  readonly hasEndState: boolean;
  readonly levels: readonly (readonly [slot: number, level: number])[];
}

export interface Update {
  /** In the first update, and when a save of a show file brings another. */
  readonly scene?: Scene;
  /** Milliseconds on the server's clock. */
  readonly time: number;
  /** How many writes there have been. */
  readonly writes: number;
  /** Those written since the last update. */
  readonly universes: readonly (readonly [universe: number, base64: string])[];
  readonly lights: readonly Light[];
  readonly samples: readonly Sample[];
  readonly statusLines: readonly string[];
}
