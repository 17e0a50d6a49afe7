export type ClientId = string & { readonly brand: "ClientId" };

export interface Client {
  id: ClientId;
  name: string;
}

export interface Mechanic {
  id: number;
  name: string;
}

/** @unique clientId, ticket */
export interface Repair {
  id: number;
  clientId: ClientId;
  ticket: string;
  mechanicId?: number;
  mechanic?: Mechanic;
  hourlyPrice: number;
  lines: RepairLine[];
}

export interface RepairLine {
  id: number;
  repairId: number;
  repair: Repair;
  quantity: number;
}

export type RepairSummary = Pick<Repair, "id" | "ticket">;
