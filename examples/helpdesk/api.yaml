openapi: 3.1.0
info: { title: Helpdesk, version: "1" }
paths:
  /tickets/{id}:
    get:
      responses:
        "200":
          description: One ticket.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Ticket" }
components:
  schemas:
    Ticket:
      type: object
      required: [id, subject]
      properties:
        id: { type: integer }
        version: { type: integer }
        subject: { type: string }
        opened_at: { type: string, format: date-time }
        assignee:
          description: An agent's id, or the agent.
          anyOf: [{ type: string }, { $ref: "#/components/schemas/Agent" }]
        votes:
          type: object
          properties:
            "+1": { type: integer }
            "-1": { type: integer }
        replies:
          type: array
          items: { $ref: "#/components/schemas/Reply" }
    Agent:
      type: object
      properties:
        id: { type: string }
        name: { type: string }
        team: { type: string }
    Reply:
      type: object
      properties:
        id: { type: integer, description: Counts from 1 in each ticket. }
        author: { $ref: "#/components/schemas/Agent" }
        text: { type: string }
