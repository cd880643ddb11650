title: Time and day condition
description: Tests when the rule is being evaluated.
type: object
properties:
  kind:
    type: string
    enum: [time_and_day, org.matrix.msc3767.time_and_day, org.matrix.msc4141.time_and_day]
    description: The stable name, or either unstable one.
  timezone:
    type: string
    default: UTC
    description: The name of a zone in the IANA time zone database. UTC if left out.
  intervals:
    type: array
    description: The periods in which the condition holds.
    items:
      title: Interval
      type: object
      properties:
        day_of_week:
          type: array
          description: The days, from 0 for Sunday to 6 for Saturday.
          items:
            type: integer
            minimum: 0
            maximum: 6
        time_of_day:
          type: array
          description: The first and last minute, each as `hh:mm`. The whole day if left out.
          minItems: 2
          maxItems: 2
          items:
            type: string
            pattern: "^([01][0-9]|2[0-3]):[0-5][0-9]$"
      required: [day_of_week]
required: [kind, intervals]
example:
  kind: time_and_day
  timezone: Europe/Lisbon
  intervals:
    - day_of_week: [1, 2, 3, 4, 5]
      time_of_day: ["12:30", "13:29"]
