openapi: 3.1.0
info:
  title: Notes API
  version: 1.0.0
servers:
  - url: https://notes.example.org/v1
paths:
  /notes/{noteId}:
    put:
      operationId: putNote
      summary: Store a note.
      description: Creates the note, or replaces the one that has this ID.
      parameters:
        - name: noteId
          in: path
          required: true
          description: An ID that the client chooses.
          schema:
            type: string
          example: garden-1
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: definitions/note.yaml
            example:
              text: Water the beans
              pinned: true
      responses:
        "200":
          description: The note was stored.
          content:
            application/json:
              schema:
                type: object
                properties:
                  revision:
                    type: integer
                    description: How many times this note has been stored.
                required: [revision]
              example:
                revision: 1
