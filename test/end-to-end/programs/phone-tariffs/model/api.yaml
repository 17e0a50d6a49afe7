openapi: 3.1.0
info: { title: Tariffs, version: "1" }
paths: {}
components:
  schemas:
    Tariff:
      type: object
      required: [id, schemaVersion, name, pin, created]
      properties:
        id: { type: integer, default: 0 }
        schemaVersion: { const: 2 }
        name: { type: string, default: "a \"plain\" \\u0022 one", minLength: 2, maxLength: 40, pattern: "[a-z]" }
        pin: { type: integer, writeOnly: true }
        created: { type: string, format: date-time, readOnly: true }
        fee: { type: number, format: decimal, default: 9.5, exclusiveMinimum: 0 }
        minutes: { type: integer, default: 5000000000, minimum: 0, maximum: 6000000000 }
        share: { type: number, format: float, default: 1, maximum: 1.5 }
        starts: { type: string, format: date, default: "2031-01-31" }
        offPeak: { type: string, format: time, default: "22:00:00+01:00" }
        network: { $ref: "#/components/schemas/Network" }
        zones: { type: array, items: { type: string, maxLength: 2 }, maxItems: 3, default: [NO, SE] }
        rates: { type: object, additionalProperties: { type: number }, default: { sms: 0.5 } }
        roaming: { $ref: "#/components/schemas/Roaming", default: { days: 30 } }
        extras: { default: { tags: [1, "two"] } }
        terms: { type: string, minLength: 200 }
    Network: { type: string, enum: [lte, nr], default: nr }
    Roaming:
      type: object
      properties:
        days: { type: integer, minimum: 1 }
        warn: { type: boolean, default: true }
