# With Depot.java, the model that gives docs/context.md its examples.
openapi: 3.1.0
info: { title: Shop, version: "1" }
components:
  schemas:
    Customer:
      description: Someone who orders.
      x-table: customer
      x-owner: sales
      type: object
      required: [id, email]
      properties:
        id: { type: integer }
        version: { type: integer }
        email: { type: string, description: Where receipts go., maxLength: 80, x-unique: true, x-sensitive: true }
        credit: { type: number, format: decimal, x-precision: 10, x-scale: 2 }
        tier: { $ref: "#/components/schemas/Tier" }
        age: { type: integer, x-transient: true }
        address: { $ref: "#/components/schemas/Address" }
        phones: { type: array, items: { type: string } }
        notes: { type: object, additionalProperties: { type: string } }
        preferences: { type: object }
        orders: { type: array, x-order-by: placed, items: { $ref: "#/components/schemas/Order" } }
    Company:
      allOf:
        - $ref: "#/components/schemas/Customer"
        - properties: { taxNumber: { type: string } }
    Tier: { type: string, enum: [BASIC, GOLD] }
    Address:
      type: object
      properties: { city: { type: string }, label: { type: string, x-transient: true } }
    Order:
      type: object
      properties:
        id: { type: integer }
        placed: { type: string, format: date }
        customer: { $ref: "#/components/schemas/Customer", x-cascade: persist }
