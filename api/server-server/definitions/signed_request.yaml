title: Request to sign
description: The object that stands for an HTTP request when it is signed. It is never sent.
type: object
properties:
  method:
    type: string
    description: The HTTP method.
    example: GET
  uri:
    type: string
    description: The path and query exactly as sent, without the scheme or host.
    example: /_matrix/federation/v1/version
  origin:
    type: string
    format: mx-server-name
    description: The name of the server that sends the request.
    example: example.org
  destination:
    type: string
    format: mx-server-name
    description: The name of the server that the request is for.
    example: example.com
  content:
    type: object
    description: The parsed body. Left out if the request has none.
required: [method, uri, origin, destination]
