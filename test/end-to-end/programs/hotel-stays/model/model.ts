export interface Stay {
  id: number;
  version: number;
  wishes?: Wishes;
  parking?: Parking;
  invoiceTo: Payer;
  wishesByNight: Record<string, Wishes>;
  meals: Set<Meal>;
}

export interface Wishes {
  floor?: number;
  pillow?: Pillow;
}

export interface Pillow {
  firm?: boolean;
  present?: string;
}

export interface Parking {
  level: number;
  cars: Cars;
}

export interface Cars {
  plates: string[];
}

export class Payer {
  name = "";
}

export class Company extends Payer {
  vat?: string;
}

export interface Meal {
  dish?: string;
  hour?: number;
}

export interface Contract {
  id: number;
  company: Company;
}
