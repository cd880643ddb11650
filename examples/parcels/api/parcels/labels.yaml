openapi: 3.1.0
info:
  title: Parcel labels
  version: 1.0.0
servers:
  - url: https://parcels.example.org/v1
paths:
  /labels/{tracking}:
    get:
      operationId: getLabel
      summary: Look up a label.
      parameters:
        - name: tracking
          in: path
          required: true
          description: The parcel to look up.
          schema:
            type: string
            format: tracking-number
          example: P00000017
      responses:
        "200":
          description: Its label.
          content:
            application/json:
              schema:
                $ref: definitions/label.yaml
