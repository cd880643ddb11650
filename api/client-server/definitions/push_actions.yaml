type: array
description: What to do about an event that the rule wins. See [Actions](/push-rules/#actions).
items:
  oneOf:
    - type: string
    - title: Tweak
      type: object
      properties:
        set_tweak:
          type: string
          description: The tweak's name, such as `sound` or `highlight`.
        value:
          type: [string, boolean, number, object, array, "null"]
          description: The tweak's value. For `highlight`, true if left out.
      required: [set_tweak]
