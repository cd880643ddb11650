accessTokenBearer:
  type: http
  scheme: bearer
  description: The access token that the client received when it logged in.
