export enum Kind {
  Savings = "savings",
  Loan = "loan",
}

export interface Product {
  id: Kind;
  name: string;
}

export interface Account {
  id: number;
  branch_id: number;
  signerIds: number[];
  paid: number;
  terms: Terms;
  product?: Product;
}

export interface Terms {
  /** @decimal */
  rate: number;
  /** @decimal */
  steps: number[];
}

export interface Statement {
  id: { account: number; year: number };
  pages: number;
}

export interface Entry {
  id: number;
  type: string;
}

export interface Fee extends Entry {
  type: "fee";
}
