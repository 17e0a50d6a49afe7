export interface Recipe {
  id: number;
  version: number;
  method: Step;
  sauce?: Sauce;
  source?: Shop;
  suppliers: Shop[];
  courses: Course[];
  swaps: Set<Swap>;
  ratings: (number | null)[];
  timings: Record<string, number[]>;
  yields?: [number, string];
  heat?: number | "low" | "high";
  garnish?: Herb | Spice;
  notes?: unknown;
}

export interface Step {
  text: string;
  sauce?: Sauce;
}

export interface Sauce {
  name: string;
  first?: Step;
}

export interface Shop {
  name: string;
  aisles: string[];
}

export interface Course {
  title: string;
  served: Date[];
  diet?: Diet;
}

export enum Diet {
  Vegan = "vegan",
  Any = "any",
}

export interface Swap {
  from: string;
  to?: string;
}

export interface Herb {
  leaf: string;
}

export interface Spice {
  grams: number;
}
